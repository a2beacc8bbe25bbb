package org.chainloom.control.lead;

import com.google.common.collect.Collections2;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.chainloom.api.Hop;
import org.chainloom.control.decide.ManagedChain;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.plan.Conditions;
import org.chainloom.network.Network;
import org.chainloom.steer.Gates;
import org.onosproject.net.ConnectPoint;

/**
 * The conditions as the leader plans on them: less what other applications have reserved and the links that flap, and
 * with the hosts that ONOS has forgotten where they were last seen.
 */
final class StableNetwork {
    private static final int FLAPS = 3;
    private static final long FLAP_WINDOW_MILLIS = 10_000;

    /** How long a link that flaps must stay up before it is used again. */
    private static final long PROBATION_MILLIS = 2000;

    /** Discovery is taken to be complete when the network has not changed for this long. */
    private static final long QUIET_MILLIS = 15_000;

    private static final long MAX_DISCOVERY_MILLIS = 90_000;

    private final Supplier<Conditions> source;
    private final Bandwidth bandwidth;
    private final long started;
    private final Map<Hop, Deque<Long>> downs = new HashMap<>();
    private final Map<Hop, Long> barredUntil = new HashMap<>();
    private Network reported = Network.builder().build();
    private Map<ConnectPoint, Double> reserved = Map.of();
    private Optional<Conditions> conditions = Optional.empty();
    private long lastChange;
    private boolean discovering = true;

    StableNetwork(Supplier<Conditions> source, Bandwidth bandwidth, long now) {
        this.source = source;
        this.bandwidth = bandwidth;
        this.started = now;
    }

    Conditions conditions() {
        return conditions.orElseThrow();
    }

    /** Whether ONOS may not have found all of the network yet. */
    boolean isDiscovering() {
        return discovering;
    }

    /** Looks again, and says whether anything has changed. */
    @SuppressWarnings("ReferenceEquality") // Snapshots and settings are replaced only when something happens to them.
    boolean refresh(Collection<ManagedChain> chains, long now) {
        Conditions read = source.get();
        Map<ConnectPoint, Double> foreign = bandwidth.foreign();
        boolean pardoned = barredUntil.values().removeIf(until -> until <= now);
        Network next;
        if (conditions.isPresent() && read.network() == reported && foreign.equals(reserved) && !pardoned) {
            next = conditions().network();
        } else {
            countFlaps(read.network(), now);
            reported = read.network();
            reserved = foreign;
            next = Gates.withLostHosts(
                    stabilised(),
                    Collections2.transform(chains, chain -> chain.record().gates()));
        }
        if (conditions.isEmpty()
                || (next != conditions().network() && !next.equals(conditions().network()))
                || read.settings() != conditions().settings()
                || !read.drained().equals(conditions().drained())) {
            conditions = Optional.of(read.with(next));
            lastChange = now;
            return true;
        }
        boolean quiet = now >= lastChange + QUIET_MILLIS && !next.devices().isEmpty();
        boolean discovered = discovering && (quiet || now >= started + MAX_DISCOVERY_MILLIS);
        discovering &= !discovered;
        return discovered;
    }

    private Network stabilised() {
        if (reserved.isEmpty() && barredUntil.isEmpty()) {
            return reported;
        }
        Network.Builder network = reported.toBuilder().reserved(reserved);
        barredUntil.keySet().forEach(network::linkDown);
        return network.build();
    }

    private void countFlaps(Network next, long now) {
        downs.values().forEach(times -> times.removeIf(down -> down < now - FLAP_WINDOW_MILLIS));
        downs.values().removeIf(Deque::isEmpty);
        for (Hop hop : Sets.difference(reported.links().keySet(), next.links().keySet())) {
            downs.computeIfAbsent(hop, first -> new ArrayDeque<>()).add(now);
        }
        for (Hop hop : Sets.difference(next.links().keySet(), reported.links().keySet())) {
            if (downs.containsKey(hop) && downs.get(hop).size() >= FLAPS) {
                barredUntil.put(hop, now + PROBATION_MILLIS);
            }
        }
    }
}
