package org.chainloom.control.lead;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.chainloom.api.Hop;
import org.chainloom.control.install.Loop;
import org.chainloom.control.plan.Round;
import org.chainloom.network.Network;
import org.chainloom.steer.Gates;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** The network as the leader plans on it: less what other applications have reserved, and less the links that flap. */
final class StableNetwork {
    private static final int FLAPS = 3;
    private static final long FLAP_WINDOW_MILLIS = 10_000;

    /** How long a link that flaps must stay up before it is used again. */
    private static final long PROBATION_MILLIS = 2000;

    private final Services services;
    private final Loop loop;
    private final Supplier<List<Gates>> gates;
    private final Map<Hop, Deque<Long>> downs = new HashMap<>();
    private final Map<Hop, Long> barredUntil = new HashMap<>();
    private Network reported = Network.builder().build();
    private Map<ConnectPoint, Double> reserved = Map.of();
    private Network network = reported;
    private long version;

    StableNetwork(Services services, Loop loop, Supplier<List<Gates>> gates) {
        this.gates = gates;
        this.services = services;
        this.loop = loop;
    }

    Network network() {
        return network;
    }

    /** Grows whenever the network changes. */
    long version() {
        return version;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing two snapshots in full is the work that this saves.
    void refresh() {
        Network now = services.network();
        Map<ConnectPoint, Double> foreign = services.bandwidth().foreign();
        boolean pardoned = barredUntil.values().removeIf(until -> until <= loop.now());
        if (now == reported && foreign.equals(reserved) && !pardoned) {
            return;
        }
        countFlaps(now);
        reported = now;
        reserved = foreign;
        Network next = now;
        Map<HostId, ConnectPoint> lastSeen = Gates.unreported(gates.get(), now);
        if (!foreign.isEmpty() || !barredUntil.isEmpty() || !lastSeen.isEmpty()) {
            Network.Builder less = now.toBuilder().reserved(foreign).lastSeen(lastSeen);
            barredUntil.keySet().forEach(less::linkDown);
            next = less.build();
        }
        if (!next.equals(network)) {
            network = next;
            version++;
        }
    }

    /** Learns what other applications hold of the ports that a round means to use. */
    void check(Round round) {
        services.bandwidth().check(round.ports());
        refresh();
    }

    private void countFlaps(Network now) {
        long time = loop.now();
        downs.values().forEach(times -> times.removeIf(down -> down < time - FLAP_WINDOW_MILLIS));
        downs.values().removeIf(Deque::isEmpty);
        for (Hop hop : Sets.difference(reported.links().keySet(), now.links().keySet())) {
            downs.computeIfAbsent(hop, first -> new ArrayDeque<>()).add(time);
        }
        for (Hop hop : Sets.difference(now.links().keySet(), reported.links().keySet())) {
            if (downs.containsKey(hop) && downs.get(hop).size() >= FLAPS) {
                barredUntil.put(hop, time + PROBATION_MILLIS);
            }
        }
    }
}
