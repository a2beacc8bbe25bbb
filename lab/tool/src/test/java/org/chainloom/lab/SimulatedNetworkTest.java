package org.chainloom.lab;

import org.chainloom.lab.harness.InLab;

@InLab(InLab.Kind.SIM)
class SimulatedNetworkTest extends NetworkContract {}
