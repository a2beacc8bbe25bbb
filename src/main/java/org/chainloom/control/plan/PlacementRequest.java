package org.chainloom.control.plan;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.Chain;
import org.chainloom.api.Reason;
import org.chainloom.network.Network;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Refusal;
import org.onosproject.net.DeviceId;

/** A chain that needs a place, and what is known from earlier tries. */
public final class PlacementRequest {
    /** How much less than it asks for a chain will take of a spread function. */
    public enum Need {
        /** Nothing less: it is new. */
        ALL,
        /** Fewer instances, if they hold its bandwidth. */
        BANDWIDTH,
        /** Whatever there is, since its traffic would else be dropped. */
        ANY
    }

    private final Chain chain;
    private final Optional<Placement> before;
    private final Map<DeviceId, Reason> faults;
    private final Need need;
    private final List<Attempt> attempts;
    private final Optional<Refusal> setback;
    private final int setbacks;

    /**
     * Makes a first try.
     *
     * @param before where the chain is now; it keeps those instances if it can, since functions hold state
     * @param faults switches that did not take this chain's rules
     */
    public PlacementRequest(Chain chain, Optional<Placement> before, Map<DeviceId, Reason> faults, Need need) {
        this(
                chain,
                before,
                ImmutableMap.copyOf(faults),
                need,
                Attempt.all(chain, before.isPresent()),
                Optional.empty(),
                0);
    }

    private PlacementRequest(
            Chain chain,
            Optional<Placement> before,
            Map<DeviceId, Reason> faults,
            Need need,
            List<Attempt> attempts,
            Optional<Refusal> setback,
            int setbacks) {
        this.chain = chain;
        this.before = before;
        this.faults = faults;
        this.need = need;
        this.attempts = attempts;
        this.setback = setback;
        this.setbacks = setbacks;
    }

    public static PlacementRequest fresh(Chain chain) {
        return new PlacementRequest(chain, Optional.empty(), Map.of(), Need.ALL);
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

    Need need() {
        return need;
    }

    Attempt attempt() {
        return attempts.get(0);
    }

    /**
     * The ids of the switches that it must keep off: those that it avoids, that are drained, or that have failed it.
     */
    Set<String> avoided(Network network, Drains drains) {
        Set<String> devices = new LinkedHashSet<>();
        if (!chain.avoid().isEmpty()) {
            network.devices().stream()
                    .map(Object::toString)
                    .filter(device -> chain.avoid().stream().anyMatch(device::equalsIgnoreCase))
                    .forEach(devices::add);
        }
        drains.devicesClosedTo(chain).forEach(device -> devices.add(device.toString()));
        faults.keySet().forEach(device -> devices.add(device.toString()));
        return devices;
    }

    /** The last lack of tags or of room for rules that kept it from a place. */
    Optional<Refusal> setback() {
        return setback;
    }

    /** How often a place was found and could then not be taken. */
    int setbacks() {
        return setbacks;
    }

    /** The next try, which insists on less, if there is one. */
    Optional<PlacementRequest> relaxed() {
        return Optional.of(attempts.subList(1, attempts.size()))
                .filter(rest -> !rest.isEmpty())
                .map(rest -> new PlacementRequest(chain, before, faults, need, rest, setback, setbacks));
    }

    PlacementRequest after(Refusal refusal) {
        boolean lasting = refusal.exhausted().isPresent() || !refusal.full().isEmpty();
        Map<DeviceId, Reason> more = new LinkedHashMap<>(faults);
        more.putAll(refusal.full());
        return new PlacementRequest(
                chain, before, more, need, attempts, lasting ? Optional.of(refusal) : setback, setbacks + 1);
    }
}
