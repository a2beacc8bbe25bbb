package org.chainloom.embed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chainloom.model.Loads;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.Substrate;

/** What some loads leave of a substrate, with the searches that explain a rejection. Not thread-safe. */
final class Residual {
    /** How many nodes the remembered trees may hold in all: 64 MB. */
    private static final long REMEMBERED_NODES = 8_000_000;

    private final Substrate substrate;
    private final double[] free;
    private final int[] arcsByRoom;
    private final int[][] arcsFrom;
    private final Map<List<Object>, WidestPaths[]> trees = new HashMap<>();
    private long remembered;
    private BooleanSupplier overdue = () -> false;

    /** Ends a search whose time is up. */
    static final class Overdue extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    Residual(Substrate substrate, Loads loads) {
        this.substrate = substrate;
        free = new double[substrate.resourceCount()];
        Arrays.setAll(free, loads::free);
        arcsByRoom = IntStream.range(0, substrate.arcCount())
                .boxed()
                .sorted(Comparator.comparingDouble(arc -> -free[arc]))
                .mapToInt(Integer::intValue)
                .toArray();
        List<List<Integer>> leaving = new ArrayList<>();
        substrate.nodes().forEach(node -> leaving.add(new ArrayList<>()));
        for (int arc : arcsByRoom) {
            leaving.get(substrate.tail(arc)).add(arc);
        }
        arcsFrom = leaving.stream()
                .map(arcs -> arcs.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    /** From now on, searches throw {@link Overdue} once this is true. */
    void stopWhen(BooleanSupplier late) {
        overdue = late;
    }

    void checkTime() {
        if (overdue.getAsBoolean()) {
            throw new Overdue();
        }
    }

    Substrate substrate() {
        return substrate;
    }

    double free(int resource) {
        return free[resource];
    }

    boolean hasRoom(int resource, double amount) {
        return amount <= free[resource] + Loads.TOLERANCE * substrate.capacity(resource);
    }

    int[] arcsByRoom() {
        return arcsByRoom;
    }

    int[] arcsFrom(int node) {
        return arcsFrom[node];
    }

    /** The widest paths that a request edge may take, by the node they start from. */
    IntFunction<WidestPaths> widest(Request request, RequestEdge edge) {
        if (remembered > REMEMBERED_NODES) {
            // Many requests share the hosts of their functions, and few their ends.
            remembered = 0;
            for (WidestPaths[] some : trees.values()) {
                for (int node = 0; node < some.length; node++) {
                    some[node] = remembered > REMEMBERED_NODES / 2
                                    || substrate.node(node).functions().isEmpty()
                            ? null
                            : some[node];
                    remembered += some[node] == null ? 0 : some.length;
                }
            }
        }
        WidestPaths[] bySource = trees.computeIfAbsent(
                List.of(edge.direction(), request.constraints().avoid()),
                key -> new WidestPaths[substrate.nodeCount()]);
        return source -> {
            if (bySource[source] == null) {
                checkTime();
                bySource[source] = new WidestPaths(this, source, usable(request, edge));
                remembered += substrate.nodeCount();
            }
            return bySource[source];
        };
    }

    private IntPredicate usable(Request request, RequestEdge edge) {
        return arc ->
                edge.mayUse(substrate.link(arc)) && !request.constraints().avoids(substrate.node(substrate.head(arc)));
    }

    /** The least latency of one of a request's walks, over arcs with room for it and the hosts given by node. */
    double leastLatency(Request request, List<Integer> walk, int[][] hosts) {
        double[] at = new double[substrate.nodeCount()];
        int[] last = {};
        for (int index : walk) {
            RequestEdge edge = request.edges().get(index);
            at = fastest(hosts[edge.from()], at, usable(request, edge).and(arc -> hasRoom(arc, edge.bandwidth())));
            last = hosts[edge.to()];
        }
        double least = Double.POSITIVE_INFINITY;
        for (int host : last) {
            least = Math.min(least, at[host]);
        }
        return least;
    }

    private double[] fastest(int[] sources, double[] start, IntPredicate usable) {
        checkTime();
        double[] best = new double[substrate.nodeCount()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        PriorityQueue<Map.Entry<Double, Integer>> queue = new PriorityQueue<>(Map.Entry.comparingByKey());
        for (int source : sources) {
            best[source] = start[source];
            queue.add(Map.entry(start[source], source));
        }
        while (!queue.isEmpty()) {
            Map.Entry<Double, Integer> next = queue.remove();
            if (next.getKey() > best[next.getValue()]
                    && substrate.node(next.getValue()).transit()) {
                continue;
            }
            for (int arc : arcsFrom[next.getValue()]) {
                int head = substrate.head(arc);
                double latency = next.getKey() + substrate.link(arc).latency();
                if (latency < best[head] && usable.test(arc)) {
                    best[head] = latency;
                    if (substrate.node(head).transit()) {
                        queue.add(Map.entry(latency, head));
                    }
                }
            }
        }
        return best;
    }
}
