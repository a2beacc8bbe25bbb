package org.chainloom.steer;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.Route;
import org.chainloom.api.Segment;
import org.chainloom.api.Stop;
import org.chainloom.network.Berth;
import org.chainloom.network.Itinerary;
import org.chainloom.network.Leg;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;

/** Everything that a chain's rules follow from. It needs no network, so rules can be adopted before one is known. */
public final class Placement {
    private final Itinerary itinerary;
    private final Scheme scheme;
    private final List<List<Lane>> lanes;
    private final Set<ConnectPoint> flipped;
    private final Map<ConnectPoint, Policer> policers;
    private final Supplier<List<Claim>> claims = Suppliers.memoize(() -> Claims.of(itinerary(), traffic()));

    /**
     * Holds the parts as they are.
     *
     * @param lanes for each leg; none for a leg without hops
     * @param flipped the ports whose classification rules take the upper of their two priorities
     * @param policers by the port where traffic enters
     */
    public Placement(
            Itinerary itinerary,
            Scheme scheme,
            List<List<Lane>> lanes,
            Set<ConnectPoint> flipped,
            Map<ConnectPoint, Policer> policers) {
        this.itinerary = itinerary;
        this.scheme = scheme;
        this.lanes = lanes.stream().map(List::copyOf).collect(Collectors.toUnmodifiableList());
        this.flipped = Set.copyOf(flipped);
        this.policers = Map.copyOf(policers);
    }

    static Traffic traffic(Itinerary itinerary) {
        return new Traffic(
                itinerary.chain(), node -> itinerary.berths().get(node).routed());
    }

    Traffic traffic() {
        return traffic(itinerary);
    }

    public Chain chain() {
        return itinerary.chain();
    }

    public Itinerary itinerary() {
        return itinerary;
    }

    public Scheme scheme() {
        return scheme;
    }

    public List<Lane> lanes(int leg) {
        return lanes.get(leg);
    }

    public Set<ConnectPoint> flipped() {
        return flipped;
    }

    public Map<ConnectPoint, Policer> policers() {
        return policers;
    }

    /** What it classifies, at its ends and behind its functions. */
    public List<Claim> claims() {
        return claims.get();
    }

    /** Whether the rules behind one of its nodes lie above ONOS's own, so that nothing from there reaches ONOS. */
    boolean seals(Berth berth) {
        return scheme.layout() != RuleLayout.V1 && berth.inline();
    }

    /** Whether its tags, layout and priorities are such as a scheme would give it now. */
    public boolean follows(Scheme wanted, Network network) {
        return scheme.encapsulation() == wanted.encapsulation()
                && scheme.basePriority() == wanted.basePriority()
                && scheme.layout() == wanted.layout()
                && lanes.stream().flatMap(List::stream).allMatch(lane -> lane.within(wanted, network));
    }

    /** This, with the rules of some ports at the other of their two priorities. */
    public Placement flipping(Set<ConnectPoint> ports) {
        Set<ConnectPoint> toggled = new HashSet<>(flipped);
        ports.stream().filter(port -> !toggled.remove(port)).forEach(toggled::add);
        return new Placement(itinerary, scheme, lanes, toggled, policers);
    }

    public Placement policedBy(Map<ConnectPoint, Policer> meters) {
        return new Placement(itinerary, scheme, lanes, flipped, meters);
    }

    /** The Mbit/s to hold traffic to, by the port where it enters; empty unless the chain asks for policing. */
    public Map<ConnectPoint, Double> rates() {
        Map<ConnectPoint, Double> rates = new HashMap<>();
        for (int i = 0; chain().police() && i < itinerary.legs().size(); i++) {
            Leg leg = itinerary.legs().get(i);
            if (itinerary.berths().get(leg.from()).instance().isEmpty()) {
                rates.merge(itinerary.entry(i), leg.copy() ? 0 : leg.bandwidth(), Double::sum);
            }
        }
        rates.values().removeIf(rate -> rate == 0);
        return rates;
    }

    /** This placement as the API shows it. */
    public Route route() {
        List<Stop> stops = new ArrayList<>();
        for (int node = 0; node < itinerary.berths().size(); node++) {
            Berth berth = itinerary.berths().get(node);
            stops.add(new Stop(chain().nodes().get(node).id(), berth.instance(), berth.in(), berth.out()));
        }
        List<Segment> segments = new ArrayList<>();
        for (int i = 0; i < lanes.size(); i++) {
            Leg leg = itinerary.legs().get(i);
            segments.add(new Segment(
                    stops.get(leg.from()).node(),
                    stops.get(leg.to()).node(),
                    leg.reverse(),
                    leg.copy(),
                    leg.bandwidth(),
                    itinerary.hops(i),
                    lanes(i).isEmpty() ? List.of() : lanes(i).get(0).tags()));
        }
        return new Route(stops, segments, itinerary.latency());
    }
}
