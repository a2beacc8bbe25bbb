package org.chainloom.embed.pricing;

import java.util.Arrays;
import org.chainloom.model.Substrate;

/**
 * A {@link Contraction} under fixed weights, for paths out of a root or into it. A tree takes a search of the core and
 * one pass over the other nodes, as in Delling and others' PHAST. Threads may share it.
 */
final class Shortcuts {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int NONE = -1;

    private final Contraction graph;
    private final Adjacency arcs;
    private final Substrate substrate;

    /** Turns a shortcut that leads away from the root into the one that traffic takes. */
    private final int turn;

    /** By shortcut. It stands for two others, or else for no first one and an arc as the second. */
    private final double[] weight;

    private final int[] first;
    private final int[] second;

    /** The steps of the descent, in order. */
    private final int[] upper;

    private final int[] lower;
    private final double[] step;
    private int steps;

    Shortcuts(Subgraph subgraph, boolean outward, double[] weights, Substrate substrate) {
        this.substrate = substrate;
        graph = subgraph.contraction();
        arcs = subgraph.outward;
        turn = outward ? 0 : 1;
        weight = new double[graph.head.length];
        first = new int[weight.length];
        second = new int[weight.length];
        Arrays.fill(weight, NEVER);
        for (int i = 0; i < graph.direct.length; i++) {
            offer(graph.direct[i], weights[arcs.arc[i]], NONE, arcs.arc[i]);
        }
        int[] triangles = graph.triangles;
        for (int i = 0; i < triangles.length; i += 3) {
            offer(
                    triangles[i],
                    weight[triangles[i + 1]] + weight[triangles[i + 2]],
                    triangles[i + 1],
                    triangles[i + 2]);
        }
        upper = new int[weight.length / 2];
        lower = new int[upper.length];
        step = new double[upper.length];
        for (int i = graph.order.length - 1; i >= 0; i--) {
            addSteps(graph.order[i]);
        }
    }

    private void offer(int shortcut, double sum, int one, int other) {
        if (sum < weight[shortcut]) {
            weight[shortcut] = sum;
            first[shortcut] = one;
            second[shortcut] = other;
        }
    }

    private void addSteps(int node) {
        for (int i = 0; i < graph.above[node].length; i++) {
            if (arcs.transit[graph.above[node][i]]) {
                upper[steps] = graph.above[node][i];
                lower[steps] = node;
                step[steps++] = weight[graph.upward[node][i] ^ 1 ^ turn];
            }
        }
    }

    /** Fills in every distance, and for the nodes of the climb the shortcut that led there. */
    void search(int root, double[] distance, int[] via) {
        Arrays.fill(distance, NEVER);
        distance[root] = 0;
        MinHeap heap = new MinHeap();
        heap.push(root, 0);
        while (!heap.isEmpty()) {
            double reached = heap.leastKey();
            int node = heap.pop();
            int[] above = graph.above[node];
            for (int i = 0; i < above.length && reached == distance[node]; i++) {
                double further = reached + weight[graph.upward[node][i] ^ turn];
                if (further < distance[above[i]]) {
                    distance[above[i]] = further;
                    via[above[i]] = graph.upward[node][i];
                    if (arcs.transit[above[i]]) {
                        heap.push(above[i], further);
                    }
                }
            }
        }
        descend(distance);
    }

    private void descend(double[] distance) {
        for (int i = 0; i < steps; i++) {
            distance[lower[i]] = Math.min(distance[lower[i]], distance[upper[i]] + step[i]);
        }
    }

    /** The arcs between the root of a {@link #search} and a node that it reached, in the direction of travel. */
    int[] path(int root, int node, double[] distance, int[] via) {
        Walk walk = new Walk(node);
        int here = node;
        boolean descended = true;
        while (here != root) {
            int shortcut = descended ? descentTo(here, distance) : NONE;
            descended = shortcut != NONE;
            shortcut = descended ? shortcut : via[here];
            walk.take(shortcut ^ turn);
            here = graph.head[shortcut ^ 1];
        }
        int[] path = new int[walk.length];
        for (int i = 0; i < path.length; i++) {
            path[i] = walk.taken[turn == 0 ? path.length - 1 - i : i];
        }
        return path;
    }

    private int descentTo(int node, double[] distance) {
        for (int i = 0; !graph.inCore[node] && i < graph.above[node].length; i++) {
            int from = graph.above[node][i];
            int shortcut = graph.upward[node][i] ^ 1;
            if (arcs.transit[from] && distance[from] + weight[shortcut ^ turn] == distance[node]) {
                return shortcut;
            }
        }
        return NONE;
    }

    /** Arcs towards the root. Where they cost nothing, shortcuts can lead in a circle, which is then left out. */
    private final class Walk {
        private final long[] visited = new long[graph.above.length / Long.SIZE + 1];
        private int[] taken = new int[32];
        private int length;

        Walk(int start) {
            visited[start / Long.SIZE] = 1L << start;
        }

        void take(int shortcut) {
            if (first[shortcut] != NONE) {
                take(turn == 0 ? second[shortcut] : first[shortcut]);
                take(turn == 0 ? first[shortcut] : second[shortcut]);
                return;
            }
            int node = graph.head[shortcut ^ 1 ^ turn];
            if ((visited[node / Long.SIZE] & 1L << node) != 0) {
                backTo(node);
                return;
            }
            visited[node / Long.SIZE] |= 1L << node;
            taken = length < taken.length ? taken : Arrays.copyOf(taken, 2 * length);
            taken[length++] = second[shortcut];
        }

        private void backTo(int node) {
            for (; length > 0; length--) {
                int last = turn == 0 ? substrate.tail(taken[length - 1]) : substrate.head(taken[length - 1]);
                if (last == node) {
                    return;
                }
                visited[last / Long.SIZE] &= ~(1L << last);
            }
        }
    }
}
