package org.chainloom.steer;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chainloom.api.ChainNode;
import org.chainloom.model.Direction;
import org.chainloom.network.Berth;
import org.chainloom.network.Leg;
import org.chainloom.network.Site;
import org.onosproject.net.ConnectPoint;

/**
 * Decides whether a chain can change from one placement to another under traffic.
 *
 * <p>A packet carries nothing through a function, so at an instance that both placements use it may change from one to
 * the other. That is harmless if the two agree on what lies before the instance, or on what lies after it: the packet
 * then passes the functions of one version or the other. If not, as when two functions swap places, it could skip one.
 */
public final class Handover {
    /** Numbers the distinct parts of graphs, so that they compare cheaply however much they branch. */
    private final Map<Object, Integer> parts = new HashMap<>();

    private final Set<Berth> shared;

    /** Without matches on edges, every rule repeats the chain's match and so takes only its own version's packets. */
    private final boolean edgesMatch;

    private Handover(Placement old, Placement next) {
        shared = new HashSet<>(old.itinerary().berths());
        shared.retainAll(next.itinerary().berths());
        edgesMatch = Stream.of(old, next)
                .flatMap(version -> version.chain().edges().stream())
                .anyMatch(edge -> edge.match().isPresent());
    }

    public static boolean isSafe(Placement old, Placement next) {
        Handover handover = new Handover(old, next);
        Version one = handover.new Version(old);
        Version two = handover.new Version(next);
        return Sets.intersection(one.otherPorts(), two.otherPorts()).isEmpty()
                && handover.shared.stream()
                        .filter(berth -> berth.instance().isPresent())
                        .allMatch(berth -> one.before(one.node(berth)) == two.before(two.node(berth))
                                || one.after(one.node(berth)) == two.after(two.node(berth)));
    }

    /** One placement's graph, as seen from each node. */
    private final class Version {
        private final Placement placement;
        private final Traffic traffic;
        private final List<Berth> berths;
        private final Map<Integer, Integer> before = new HashMap<>();
        private final Map<Integer, Integer> after = new HashMap<>();

        Version(Placement placement) {
            this.placement = placement;
            this.traffic = placement.traffic();
            this.berths = placement.itinerary().berths();
        }

        int node(Berth berth) {
            return berths.indexOf(berth);
        }

        /** The ports of the berths that the other version lacks. It has them only if functions were declared anew. */
        Set<ConnectPoint> otherPorts() {
            Set<ConnectPoint> ports = new HashSet<>();
            berths.stream()
                    .filter(berth -> !shared.contains(berth))
                    .forEach(berth -> ports.addAll(List.of(berth.in(), berth.out())));
            return ports;
        }

        int before(int node) {
            if (!before.containsKey(node)) {
                ImmutableMultiset.Builder<Object> edges = ImmutableMultiset.builder();
                for (int index : traffic.feeding(node, Direction.FORWARD)) {
                    Leg leg = traffic.legs().get(index);
                    edges.add(List.of(label(leg), Set.copyOf(traffic.narrowerThan(index)), before(leg.from())));
                }
                Object entering =
                        edgesMatch && traffic.isEnd(node) ? placement.chain().match() : "";
                before.put(node, number(List.of(label(node), entering, edges.build())));
            }
            return before.get(node);
        }

        int after(int node) {
            if (!after.containsKey(node)) {
                ImmutableMultiset.Builder<Object> edges = ImmutableMultiset.builder();
                for (int index : traffic.isEnd(node) ? List.<Integer>of() : traffic.leaving(node, Direction.FORWARD)) {
                    Leg leg = traffic.legs().get(index);
                    edges.add(List.of(label(leg), after(leg.to())));
                }
                after.put(node, number(List.of(label(node), edges.build())));
            }
            return after.get(node);
        }

        private int number(Object part) {
            return parts.computeIfAbsent(part, first -> parts.size());
        }

        private Object label(Leg leg) {
            return List.of(leg.edge().match(), leg.edge().copy());
        }

        /** Instances of one type are alike, but for the shared ones: a packet may change versions at each of those. */
        private Object label(int node) {
            ChainNode own = placement.chain().nodes().get(node);
            Berth berth = berths.get(node);
            return List.of(
                    own.at(),
                    own.type().map(Site::typeKey),
                    shared.contains(berth) ? berth.instance() : Optional.empty());
        }
    }
}
