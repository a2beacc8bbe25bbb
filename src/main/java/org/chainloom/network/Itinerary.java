package org.chainloom.network;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.Hop;
import org.chainloom.model.Direction;
import org.chainloom.model.Verifier;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Where a chain runs, in ports: a berth for each of its nodes, and the hops of each of its legs. */
public final class Itinerary {
    private final Chain chain;
    private final List<Leg> legs;
    private final List<Berth> berths;
    private final List<List<Hop>> hops;
    private final double latency;
    private final Supplier<Map<Resource, Double>> load = Suppliers.memoize(this::sumLoad);

    public Itinerary(Chain chain, List<Berth> berths, List<List<Hop>> hops, double latency) {
        this.chain = chain;
        this.legs = Leg.of(chain);
        this.berths = List.copyOf(berths);
        this.hops = hops.stream().map(List::copyOf).collect(Collectors.toUnmodifiableList());
        this.latency = latency;
        if (berths.size() != chain.nodes().size() || hops.size() != legs.size()) {
            throw new IllegalArgumentException(
                    "chain " + chain + " needs a berth for each node and a path for each leg");
        }
    }

    /** With the latency that it has in a network, which must have all its hops. */
    static Itinerary on(Network network, Chain chain, List<Berth> berths, List<List<Hop>> hops) {
        return new Itinerary(chain, berths, hops, new Itinerary(chain, berths, hops, 0).latencyIn(network));
    }

    public Chain chain() {
        return chain;
    }

    public List<Leg> legs() {
        return legs;
    }

    public List<Berth> berths() {
        return berths;
    }

    public List<Hop> hops(int leg) {
        return hops.get(leg);
    }

    /** The port on which a leg's traffic reaches its first switch. */
    public ConnectPoint entry(int leg) {
        return berths.get(legs.get(leg).from()).departure(legs.get(leg).direction());
    }

    /** The port by which a leg's traffic leaves its last switch. */
    public ConnectPoint exit(int leg) {
        return berths.get(legs.get(leg).to()).arrival(legs.get(leg).direction());
    }

    /** In milliseconds, as it was when this was planned. */
    public double latency() {
        return latency;
    }

    /** What the chain takes of each resource. */
    public Map<Resource, Double> load() {
        return load.get();
    }

    private Map<Resource, Double> sumLoad() {
        Map<Resource, Double> sum = new HashMap<>();
        for (int node = 0; node < berths.size(); node++) {
            double demand = Requests.demand(chain, legs, node);
            berths.get(node).instance().ifPresent(id -> sum.merge(Resource.function(id), demand, Double::sum));
        }
        for (int leg = 0; leg < legs.size(); leg++) {
            double bandwidth = legs.get(leg).bandwidth();
            sum.merge(Resource.inbound(entry(leg)), bandwidth, Double::sum);
            sum.merge(Resource.outbound(exit(leg)), bandwidth, Double::sum);
            for (Hop hop : hops(leg)) {
                sum.merge(Resource.outbound(hop.src()), bandwidth, Double::sum);
                sum.merge(Resource.inbound(hop.dst()), bandwidth, Double::sum);
            }
        }
        return Collections.unmodifiableMap(sum);
    }

    /** As the planner counts it: each Mbit/s costs 1 on each link, and each function its own cost. */
    public double cost(Network network) {
        double cost = 0;
        for (int leg = 0; leg < legs.size(); leg++) {
            cost += legs.get(leg).bandwidth() * hops(leg).size() * LiveSubstrate.LINK_COST;
        }
        for (int node = 0; node < berths.size(); node++) {
            Optional<Site> site = berths.get(node).instance().flatMap(network::site);
            cost += site.isPresent() ? site.get().instance().cost() * Requests.demand(chain, legs, node) : 0;
        }
        return cost;
    }

    public boolean crosses(DeviceId device) {
        return berths.stream().anyMatch(berth -> berth.touches(device))
                || hops.stream()
                        .flatMap(List::stream)
                        .anyMatch(hop -> hop.src().deviceId().equals(device));
    }

    /** The instance that serves the node with this id, if the chain has such a function. */
    public Optional<String> instanceOf(String nodeId) {
        for (int node = 0; node < berths.size(); node++) {
            if (chain.nodes().get(node).id().equals(nodeId)) {
                return berths.get(node).instance();
            }
        }
        return Optional.empty();
    }

    /** Why the network can no longer carry this, capacity aside, as a clause. */
    public Optional<String> damage(Network network) {
        for (int node = 0; node < berths.size(); node++) {
            Optional<String> damage = damage(network, chain.nodes().get(node), berths.get(node));
            if (damage.isPresent()) {
                return damage;
            }
        }
        for (List<Hop> path : hops) {
            for (Hop hop : path) {
                if (!network.links().containsKey(hop)) {
                    return Optional.of("link " + hop + " is down");
                }
            }
        }
        double limit = chain.maxLatency().orElse(Double.POSITIVE_INFINITY);
        return chain.maxLatency().isPresent() && latencyIn(network) > limit * (1 + Verifier.TOLERANCE)
                ? Optional.of("its links have become slower than maxLatency allows")
                : Optional.empty();
    }

    private static Optional<String> damage(Network network, ChainNode node, Berth berth) {
        if (node.at().isPresent()) {
            if (!network.locations(node.at().get()).contains(berth.in())) {
                return Optional.of("host " + node.at().get() + " is no longer at " + berth.in());
            }
            return network.portFault(berth.in()).or(() -> network.notAnEdge(berth.in()));
        }
        String id = berth.instance().orElseThrow();
        Optional<Site> site = network.site(id)
                .filter(found -> found.type().equals(Site.typeKey(node.type().get())));
        if (site.isEmpty()) {
            return Optional.of("function " + id + " is no longer declared");
        }
        if (!site.get().usable()) {
            return site.get().fault().map(fault -> "function " + id + " is out of use because " + fault);
        }
        return site.get().berth().equals(Optional.of(berth))
                ? Optional.empty()
                : Optional.of("function " + id + " has moved");
    }

    private double latencyIn(Network network) {
        double slowest = 0;
        for (Direction direction : Direction.values()) {
            Map<Integer, Double> known = new HashMap<>();
            for (int node = 0; node < berths.size(); node++) {
                slowest = Math.max(slowest, latencyFrom(node, direction, network, known));
            }
        }
        return slowest;
    }

    private double latencyFrom(int node, Direction direction, Network network, Map<Integer, Double> known) {
        if (!known.containsKey(node)) {
            double slowest = 0;
            for (int i = 0; i < legs.size(); i++) {
                Leg leg = legs.get(i);
                if (leg.from() == node && leg.direction() == direction && !leg.copy()) {
                    double here = hops(i).stream()
                            .mapToDouble(hop -> network.links().get(hop).latency())
                            .sum();
                    boolean goesOn = berths.get(leg.to()).instance().isPresent();
                    slowest = Math.max(slowest, here + (goesOn ? latencyFrom(leg.to(), direction, network, known) : 0));
                }
            }
            known.put(node, slowest);
        }
        return known.get(node);
    }

    /** Whether the other runs through the same berths and hops. */
    public boolean sameWay(Itinerary other) {
        return berths.equals(other.berths) && hops.equals(other.hops);
    }
}
