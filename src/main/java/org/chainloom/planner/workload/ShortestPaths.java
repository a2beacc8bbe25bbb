package org.chainloom.planner.workload;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.chainloom.model.Substrate;

/** Paths of fewest hops, or least latency, in a network of full-duplex links, searched when first asked for. */
final class ShortestPaths {
    private static final int NO_ARC = -1;

    private final Substrate network;
    private final List<List<Integer>> leaving = new ArrayList<>();
    /** By source and node: the last arc of the path. */
    private final int[][] lastArc;
    /** By source: the nodes that it reaches, nearest first. */
    private final int[][] reached;

    private final Map<Integer, double[]> latencies = new HashMap<>();

    ShortestPaths(Substrate network) {
        this.network = network;
        network.nodes().forEach(node -> leaving.add(new ArrayList<>()));
        for (int arc = 0; arc < network.arcCount(); arc++) {
            leaving.get(network.tail(arc)).add(arc);
        }
        lastArc = new int[network.nodeCount()][];
        reached = new int[network.nodeCount()][];
    }

    /** The nodes of the largest connected part. */
    List<Integer> largestComponent() {
        List<Integer> largest = List.of();
        boolean[] seen = new boolean[network.nodeCount()];
        for (int node = 0; node < seen.length; node++) {
            if (!seen[node]) {
                List<Integer> part = nearest(node, seen.length);
                part.forEach(member -> seen[member] = true);
                largest = part.size() > largest.size() ? part : largest;
            }
        }
        return largest;
    }

    /** Up to {@code count} nodes, starting with the centre. */
    List<Integer> nearest(int centre, int count) {
        search(centre);
        return Ints.asList(reached[centre]).subList(0, Math.min(count, reached[centre].length));
    }

    /** The arcs between two connected nodes. */
    int[] path(int from, int to) {
        search(from);
        List<Integer> arcs = new ArrayList<>();
        for (int node = to; node != from; node = network.tail(lastArc[from][node])) {
            arcs.add(lastArc[from][node]);
        }
        Collections.reverse(arcs);
        return Ints.toArray(arcs);
    }

    /** Of the fastest way that passes one node of each stop, in order. There is at least one stop. */
    double leastLatency(int from, List<List<Integer>> stops, int to) {
        Map<Integer, Double> reachedAt = Map.of(from, 0.0);
        for (List<Integer> stop : stops) {
            Map<Integer, Double> before = reachedAt;
            reachedAt = Maps.toMap(stop, node -> soonest(before, other -> latenciesFrom(node)[other]));
        }
        return soonest(reachedAt, node -> latenciesFrom(node)[to]);
    }

    private static double soonest(Map<Integer, Double> reachedAt, IntToDoubleFunction onward) {
        return reachedAt.entrySet().stream()
                .mapToDouble(at -> at.getValue() + onward.applyAsDouble(at.getKey()))
                .min()
                .orElseThrow();
    }

    private double[] latenciesFrom(int source) {
        return latencies.computeIfAbsent(source, unused -> {
            double[] least = new double[network.nodeCount()];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            least[source] = 0;
            for (Deque<Integer> lowered = new ArrayDeque<>(List.of(source)); !lowered.isEmpty(); ) {
                for (int arc : leaving.get(lowered.remove())) {
                    double latency =
                            least[network.tail(arc)] + network.link(arc).latency();
                    if (latency < least[network.head(arc)]) {
                        least[network.head(arc)] = latency;
                        lowered.add(network.head(arc));
                    }
                }
            }
            return least;
        });
    }

    private void search(int source) {
        if (lastArc[source] != null) {
            return;
        }
        int[] last = new int[network.nodeCount()];
        Arrays.fill(last, NO_ARC);
        int[] queue = new int[last.length];
        queue[0] = source;
        int count = 1;
        for (int next = 0; next < count; next++) {
            List<Integer> arcs = leaving.get(queue[next]);
            for (int i = 0; i < arcs.size(); i++) {
                // Each source breaks ties in its own way, which spreads the paths over equal links.
                int arc = arcs.get((i + source) % arcs.size());
                int head = network.head(arc);
                if (head != source && last[head] == NO_ARC) {
                    last[head] = arc;
                    queue[count++] = head;
                }
            }
        }
        lastArc[source] = last;
        reached[source] = Arrays.copyOf(queue, count);
    }
}
