package org.chainloom.embed.pricing;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.chainloom.embed.Tuning;

/**
 * The part of a contraction hierarchy that no price changes (Dibbelt, Strasser and Wagner's customizable kind). Nodes
 * with few neighbours are taken out one by one, and a <em>shortcut</em> joins each two of those neighbours. What is
 * left is the core. Every cheapest path then climbs from its start, crosses the core, and descends to its end.
 *
 * <p>A shortcut's number differs from that of its opposite in the lowest bit.
 */
final class Contraction {
    /** By node: its neighbours when it was taken out, or in the core; and the shortcuts to them. */
    final int[][] above;

    final int[][] upward;

    final boolean[] inCore;

    /** The nodes outside the core, in the order in which they were taken out. */
    final int[] order;

    /** By position in the {@link Adjacency}: the shortcut between the arc's ends. */
    final int[] direct;

    /** The head of each shortcut. */
    final int[] head;

    /** Triples of a shortcut and two that may stand for it, each after all triples that lead to those two. */
    final int[] triangles;

    private final List<Map<Integer, Integer>> neighbours = new ArrayList<>();
    private final List<Integer> heads = new ArrayList<>();
    private final List<Integer> taken = new ArrayList<>();
    private final ImmutableIntArray.Builder triples = ImmutableIntArray.builder();

    Contraction(Adjacency outward) {
        int nodes = outward.transit.length;
        above = new int[nodes][];
        upward = new int[nodes][];
        inCore = new boolean[nodes];
        direct = new int[outward.arc.length];
        for (int node = 0; node < nodes; node++) {
            neighbours.add(new LinkedHashMap<>());
        }
        for (int node = 0; node < nodes; node++) {
            for (int i = outward.first[node]; i < outward.first[node + 1]; i++) {
                direct[i] = shortcut(node, outward.neighbour[i]);
            }
        }
        for (int node = 0; node < nodes; node++) {
            // No path leads through such a node, so its neighbours need no shortcuts.
            if (!outward.transit[node]) {
                takeOut(node, other -> outward.transit[other]);
            }
        }
        for (int degree = 2; degree <= Tuning.CONTRACTED_DEGREE; ) {
            degree += contractSome(degree) ? 0 : 1;
        }
        for (int node = 0; node < nodes; node++) {
            if (above[node] == null) {
                list(node);
                inCore[node] = true;
            }
        }
        order = Ints.toArray(taken);
        head = Ints.toArray(heads);
        triangles = triples.build().toArray();
        neighbours.clear();
    }

    private int shortcut(int from, int to) {
        Integer known = neighbours.get(from).get(to);
        if (known != null) {
            return known;
        }
        int shortcut = heads.size();
        heads.add(to);
        heads.add(from);
        neighbours.get(to).put(from, shortcut + 1);
        neighbours.get(from).put(to, shortcut);
        return shortcut;
    }

    /** Takes out no two neighbours in one pass, which keeps every climb short. Says whether it took any. */
    private boolean contractSome(int degree) {
        int before = taken.size();
        boolean[] spared = new boolean[above.length];
        for (int node = 0; node < above.length; node++) {
            if (above[node] == null && !spared[node] && neighbours.get(node).size() <= degree && addsLittle(node)) {
                takeOut(node, other -> true);
                for (int i = 0; i < above[node].length; i++) {
                    spared[above[node][i]] = true;
                    bridge(node, i);
                }
            }
        }
        return taken.size() > before;
    }

    /** Whether the core would get hardly more shortcuts than it loses. */
    private boolean addsLittle(int node) {
        Set<Integer> around = neighbours.get(node).keySet();
        int added = 0;
        for (int one : around) {
            for (int other : around) {
                added += one < other && !neighbours.get(one).containsKey(other) ? 1 : 0;
            }
        }
        return added <= around.size() + 1;
    }

    private void takeOut(int node, IntPredicate forgets) {
        list(node);
        taken.add(node);
        for (int other : above[node]) {
            if (forgets.test(other)) {
                neighbours.get(other).remove(node);
            }
        }
    }

    private void list(int node) {
        above[node] = Ints.toArray(neighbours.get(node).keySet());
        upward[node] = Ints.toArray(neighbours.get(node).values());
    }

    private void bridge(int node, int from) {
        for (int to = 0; to < above[node].length; to++) {
            if (to != from) {
                triples.add(shortcut(above[node][from], above[node][to]))
                        .add(upward[node][from] ^ 1)
                        .add(upward[node][to]);
            }
        }
    }
}
