package org.chainloom.embed.pricing;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.chainloom.model.Substrate;

/** Some of a substrate's arcs, listed by the node that they leave or by the node that they enter. */
final class Adjacency {
    /** Node {@code n} owns the positions from {@code first[n]} up to {@code first[n + 1]} in the next two arrays. */
    final int[] first;

    final int[] arc;
    final int[] neighbour;

    /** Whether a simple path can pass through a node: it carries transit traffic, and is no dead end. */
    final boolean[] transit;

    final boolean outward;

    Adjacency(Substrate substrate, IntPredicate open, boolean outward) {
        this.outward = outward;
        int nodes = substrate.nodeCount();
        first = new int[nodes + 1];
        transit = new boolean[nodes];
        boolean[] listed = new boolean[substrate.arcCount()];
        int[] someNeighbour = new int[nodes];
        Arrays.fill(someNeighbour, -1);
        for (int a = 0; a < listed.length; a++) {
            listed[a] = open.test(a);
            meet(substrate.tail(a), substrate.head(a), someNeighbour);
            meet(substrate.head(a), substrate.tail(a), someNeighbour);
            first[outward ? substrate.tail(a) : substrate.head(a)] += listed[a] ? 1 : 0;
        }
        for (int node = 0; node < nodes; node++) {
            first[node + 1] += first[node];
            transit[node] &= substrate.node(node).transit();
        }
        arc = new int[first[nodes]];
        neighbour = new int[arc.length];
        for (int a = listed.length - 1; a >= 0; a--) {
            if (listed[a]) {
                int position = --first[outward ? substrate.tail(a) : substrate.head(a)];
                arc[position] = a;
                neighbour[position] = outward ? substrate.head(a) : substrate.tail(a);
            }
        }
    }

    private void meet(int node, int other, int[] someNeighbour) {
        transit[node] |= someNeighbour[node] >= 0 && someNeighbour[node] != other;
        someNeighbour[node] = other;
    }
}
