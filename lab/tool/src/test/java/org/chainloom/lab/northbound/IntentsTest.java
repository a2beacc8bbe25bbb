package org.chainloom.lab.northbound;

import org.chainloom.lab.harness.InLab;

@InLab(InLab.Kind.SIM)
class IntentsTest extends IntentsContract {}
