package org.chainloom.embed;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.chainloom.model.Substrate;

/** The paths from one node whose fullest arc has the most room. Linear time, as the arcs come sorted. */
final class WidestPaths {
    private static final int NONE = -1;

    private final Substrate substrate;
    private final int source;
    private final int[] entry;
    private final int[] narrowest;

    /** Opens arcs from the roomiest down; the arc whose opening first connects a node is that node's bottleneck. */
    WidestPaths(Residual residual, int source, IntPredicate usable) {
        this.substrate = residual.substrate();
        this.source = source;
        entry = new int[substrate.nodeCount()];
        narrowest = new int[substrate.nodeCount()];
        Arrays.fill(entry, NONE);
        int[] queue = new int[substrate.nodeCount()];
        for (int opened : residual.arcsByRoom()) {
            if (!leadsOn(opened) || !usable.test(opened)) {
                continue;
            }
            int size = 0;
            queue[size++] = reach(opened, opened);
            for (int next = 0; next < size; next++) {
                for (int arc : residual.arcsFrom(queue[next])) {
                    if (residual.free(arc) >= residual.free(opened) && leadsOn(arc) && usable.test(arc)) {
                        queue[size++] = reach(arc, opened);
                    }
                }
            }
        }
    }

    private boolean leadsOn(int arc) {
        int tail = substrate.tail(arc);
        return reaches(tail)
                && !reaches(substrate.head(arc))
                && (tail == source || substrate.node(tail).transit());
    }

    private int reach(int arc, int bottleneck) {
        int node = substrate.head(arc);
        entry[node] = arc;
        narrowest[node] = bottleneck;
        return node;
    }

    boolean reaches(int node) {
        return node == source || entry[node] != NONE;
    }

    /** The fullest arc on the way to a node that is reached, and is not the source. */
    int bottleneck(int node) {
        return narrowest[node];
    }

    int[] path(int node) {
        int length = 0;
        for (int here = node; here != source; here = substrate.tail(entry[here])) {
            length++;
        }
        int[] arcs = new int[length];
        for (int here = node; here != source; here = substrate.tail(entry[here])) {
            arcs[--length] = entry[here];
        }
        return arcs;
    }
}
