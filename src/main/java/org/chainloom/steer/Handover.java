package org.chainloom.steer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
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
    /** Numbers the distinct sequences of functions, so that they compare cheaply however much the graph branches. */
    private final Map<String, Integer> sequences = new HashMap<>();

    private Handover() {}

    public static boolean isSafe(Placement old, Placement next) {
        Handover handover = new Handover();
        Map<ConnectPoint, Integer> before = handover.byPort(old, true);
        Map<ConnectPoint, Integer> after = handover.byPort(old, false);
        Map<ConnectPoint, Integer> nextAfter = handover.byPort(next, false);
        return handover.byPort(next, true).entrySet().stream()
                .filter(port -> before.containsKey(port.getKey()))
                .allMatch(port -> port.getValue().equals(before.get(port.getKey()))
                        || nextAfter.get(port.getKey()).equals(after.get(port.getKey())));
    }

    private Map<ConnectPoint, Integer> byPort(Placement placement, boolean upstream) {
        Map<ConnectPoint, Integer> found = new HashMap<>();
        List<Berth> berths = placement.itinerary().berths();
        Map<Integer, Integer> known = new HashMap<>();
        for (int node = 0; node < berths.size(); node++) {
            if (berths.get(node).instance().isPresent()) {
                // The way back mirrors the way out, so one verdict on an instance serves both directions.
                found.put(berths.get(node).departure(Direction.FORWARD), sequence(placement, node, upstream, known));
            }
        }
        return found;
    }

    private int sequence(Placement placement, int node, boolean upstream, Map<Integer, Integer> known) {
        if (!known.containsKey(node)) {
            ToIntFunction<Leg> near = upstream ? Leg::to : Leg::from;
            ToIntFunction<Leg> far = upstream ? Leg::from : Leg::to;
            String text = placement
                    .chain()
                    .nodes()
                    .get(node)
                    .type()
                    .map(type -> Site.typeKey(type)
                            + placement.itinerary().legs().stream()
                                    .filter(leg -> !leg.reverse() && !leg.copy() && near.applyAsInt(leg) == node)
                                    .map(leg -> "\n" + leg.edge().match()
                                            + sequence(placement, far.applyAsInt(leg), upstream, known))
                                    .sorted()
                                    .collect(Collectors.joining()))
                    .orElse("");
            known.put(node, sequences.computeIfAbsent(text, first -> sequences.size()));
        }
        return known.get(node);
    }
}
