package org.chainloom.model;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.Map;
import java.util.Set;

/** A place in the network: it forwards traffic, hosts functions, or both. */
public final class SubstrateNode {
    private final String id;
    private final ImmutableMap<String, Offer> functions;
    private final boolean transit;
    private final ImmutableSet<String> devices;

    /** A node that is a device of its own, and that paths may cross. */
    public SubstrateNode(String id, Map<String, Offer> functions) {
        this(id, functions, true, Set.of(id));
    }

    public SubstrateNode(String id, Map<String, Offer> functions, boolean transit, Set<String> devices) {
        this.id = id;
        this.functions = ImmutableMap.copyOf(functions);
        this.transit = transit;
        this.devices = ImmutableSet.copyOf(devices);
    }

    public String id() {
        return id;
    }

    /** The offers, by function type. */
    public ImmutableMap<String, Offer> functions() {
        return functions;
    }

    /** Whether a path may pass through. If not, paths only start or end here, as at a function instance. */
    public boolean transit() {
        return transit;
    }

    /** The devices that this node is, or is plugged into. */
    public ImmutableSet<String> devices() {
        return devices;
    }
}
