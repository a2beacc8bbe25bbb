package org.chainloom.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/** What a request asks of its mapping beyond hosts and capacity. */
public final class Constraints {
    public static final Constraints NONE = new Constraints(OptionalDouble.empty(), List.of(), List.of());

    private final OptionalDouble maxLatency;
    private final ImmutableSet<String> avoid;
    private final ImmutableList<Separation> apart;

    public Constraints(OptionalDouble maxLatency, Collection<String> avoid, List<Separation> apart) {
        maxLatency.ifPresent(limit -> Checks.amount(limit, "maxLatency"));
        this.maxLatency = maxLatency;
        this.avoid = ImmutableSet.copyOf(avoid);
        this.apart = ImmutableList.copyOf(apart);
    }

    /** In milliseconds: the most that the links along any one of {@link Request#walks()} may add up to. */
    public OptionalDouble maxLatency() {
        return maxLatency;
    }

    /** Ids of nodes or devices that neither host a node of the request nor carry its traffic. */
    public ImmutableSet<String> avoid() {
        return avoid;
    }

    public ImmutableList<Separation> apart() {
        return apart;
    }

    public boolean avoids(SubstrateNode node) {
        return !avoid.isEmpty() && (avoid.contains(node.id()) || !Collections.disjoint(node.devices(), avoid));
    }
}
