package org.chainloom.planner.workload;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.chainloom.model.Substrate;

/** Paths of fewest hops in a network of full-duplex links, searched when first asked for. */
final class ShortestPaths {
    private static final int NO_ARC = -1;

    private final Substrate network;
    private final List<List<Integer>> leaving = new ArrayList<>();
    /** By source and node: the last arc of the path. */
    private final int[][] lastArc;
    /** By source: the nodes that it reaches, nearest first. */
    private final int[][] reached;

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
