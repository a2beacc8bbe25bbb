package org.chainloom.control.plan;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.chainloom.api.Hop;
import org.chainloom.model.Loads;
import org.chainloom.network.BackupPaths;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * Finds a way round each link of a mapping. Only one cable is taken to fail at a time, so a backup needs no more room
 * on a link than is already set aside there for other cables, and prefers such links.
 */
final class BackupPlanner {
    /** A link on which the whole bandwidth must be set aside costs this much more than one that has it already. */
    private static final double NEW_RESERVATION = 2;

    private final Network network;
    private final Bookings bookings;
    private final Predicate<DeviceId> avoided;

    /** The bookings are those of the other chains, and are changed. */
    BackupPlanner(Network network, Bookings bookings, Predicate<DeviceId> avoided) {
        this.network = network;
        this.bookings = bookings;
        this.avoided = avoided;
    }

    LiveMapping protect(LiveMapping mapping) {
        bookings.add(mapping.load(), 1);
        List<List<List<Hop>>> ways = new ArrayList<>();
        for (int segment = 0; segment < mapping.segments().size(); segment++) {
            List<Hop> path = mapping.hops(segment);
            double bandwidth = mapping.segments().get(segment).bandwidth();
            List<List<Hop>> ofSegment = new ArrayList<>();
            for (int hop = 0; hop < path.size(); hop++) {
                List<Hop> rest = path.subList(hop, path.size());
                List<Hop> way = cheapest(rest, bandwidth);
                way.stream()
                        .filter(link -> !rest.contains(link))
                        .flatMap(link -> Resource.of(link).stream())
                        .forEach(port -> bookings.addBackup(port, BackupPaths.cable(rest.get(0)), bandwidth));
                ofSegment.add(way);
            }
            ways.add(ofSegment);
        }
        return mapping.backedBy(ways, network);
    }

    /** By Dijkstra's method, from the start of a path to its end without its first cable; empty if there is none. */
    private List<Hop> cheapest(List<Hop> rest, double bandwidth) {
        DeviceId start = rest.get(0).src().deviceId();
        DeviceId goal = Iterables.getLast(rest).dst().deviceId();
        Map<DeviceId, Hop> reachedBy = new HashMap<>();
        Map<DeviceId, Double> costs = new HashMap<>(Map.of(start, 0.0));
        Queue<Map.Entry<DeviceId, Double>> open = new PriorityQueue<>(Map.Entry.comparingByValue());
        open.add(Map.entry(start, 0.0));
        while (!open.isEmpty() && !open.element().getKey().equals(goal)) {
            Map.Entry<DeviceId, Double> here = open.remove();
            for (Hop link :
                    here.getValue() > costs.get(here.getKey()) ? List.<Hop>of() : network.leaving(here.getKey())) {
                DeviceId next = link.dst().deviceId();
                double cost = here.getValue() + cost(link, rest, bandwidth);
                if (cost < costs.getOrDefault(next, Double.POSITIVE_INFINITY) && !avoided.test(next)) {
                    costs.put(next, cost);
                    reachedBy.put(next, link);
                    open.add(Map.entry(next, cost));
                }
            }
        }
        List<Hop> way = new ArrayList<>();
        for (Hop link = reachedBy.get(goal);
                link != null;
                link = reachedBy.get(link.src().deviceId())) {
            way.add(link);
        }
        return Lists.reverse(way);
    }

    private double cost(Hop link, List<Hop> rest, double bandwidth) {
        Set<ConnectPoint> cable = BackupPaths.cable(rest.get(0));
        if (cable.contains(link.src()) || cable.contains(link.dst())) {
            return Double.POSITIVE_INFINITY;
        }
        double more = 0;
        for (Resource port : rest.contains(link) ? List.<Resource>of() : Resource.of(link)) {
            double needed = bookings.loadWithout(cable, port) + bandwidth;
            if (!Loads.within(needed, network.available(port))) {
                return Double.POSITIVE_INFINITY;
            }
            more = Math.max(more, needed - bookings.load(port));
        }
        return 1 + (more > 0 ? NEW_RESERVATION * more / bandwidth : 0);
    }
}
