package org.chainloom.control.plan;

import com.google.common.collect.ImmutableSet;
import java.util.Set;
import org.chainloom.network.Network;

/** What chains are planned on, besides each other: the network, the settings and what is drained. */
public final class Conditions {
    private final Network network;
    private final Settings settings;
    private final Set<String> drained;

    public Conditions(Network network, Settings settings, Set<String> drained) {
        this.network = network;
        this.settings = settings;
        this.drained = ImmutableSet.copyOf(drained);
    }

    public Network network() {
        return network;
    }

    public Settings settings() {
        return settings;
    }

    /** The ids of instances and devices. */
    public Set<String> drained() {
        return drained;
    }

    public Drains drains() {
        return new Drains(network, drained);
    }

    public Conditions with(Network other) {
        return new Conditions(other, settings, drained);
    }

    /** These, with the settings for chains whose traffic is waiting or flowing. */
    public Conditions urgent() {
        return new Conditions(network, settings.urgent(), drained);
    }
}
