package org.chainloom.control.plan;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.Reason;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Refusal;
import org.onosproject.net.DeviceId;

/** A chain that needs a place, and what is known from earlier tries. */
public final class PlacementRequest {
    private final Chain chain;
    private final Optional<Placement> before;
    private final Map<DeviceId, Reason> faults;
    private final boolean keepsInstances;
    private final Optional<Refusal> outOfTags;
    private final int setbacks;

    /**
     * Makes a first try.
     *
     * @param before where the chain is now; it keeps those instances if it can, since functions hold state
     * @param faults switches that did not take this chain's rules
     */
    public PlacementRequest(Chain chain, Optional<Placement> before, Map<DeviceId, Reason> faults) {
        this(chain, before, ImmutableMap.copyOf(faults), before.isPresent(), Optional.empty(), 0);
    }

    private PlacementRequest(
            Chain chain,
            Optional<Placement> before,
            Map<DeviceId, Reason> faults,
            boolean keepsInstances,
            Optional<Refusal> outOfTags,
            int setbacks) {
        this.chain = chain;
        this.before = before;
        this.faults = faults;
        this.keepsInstances = keepsInstances;
        this.outOfTags = outOfTags;
        this.setbacks = setbacks;
    }

    public static PlacementRequest fresh(Chain chain) {
        return new PlacementRequest(chain, Optional.empty(), Map.of());
    }

    public Chain chain() {
        return chain;
    }

    public String name() {
        return chain.name();
    }

    Optional<Placement> before() {
        return before;
    }

    Map<DeviceId, Reason> faults() {
        return faults;
    }

    boolean keepsInstances() {
        return keepsInstances;
    }

    Optional<Refusal> outOfTags() {
        return outOfTags;
    }

    /** How often a place was found and could then not be taken. */
    int setbacks() {
        return setbacks;
    }

    PlacementRequest onAnyInstances() {
        return new PlacementRequest(chain, before, faults, false, outOfTags, setbacks);
    }

    PlacementRequest after(Refusal setback) {
        Optional<Refusal> tags = setback.exhausted().isPresent() ? Optional.of(setback) : outOfTags;
        return new PlacementRequest(chain, before, faults, keepsInstances, tags, setbacks + 1);
    }
}
