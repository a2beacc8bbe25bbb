package org.chainloom.embed.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.chainloom.embed.Tuning;

/**
 * A tree decomposition of a request, as the order in which dynamic programming eliminates its nodes: always the one
 * with the smallest table next. Searches place the nodes in the opposite order, by ascending <em>level</em>. Nodes with
 * a single host come first and are constants, so they add nothing to the width.
 *
 * <p>Where a table would exceed {@link Tuning#MAX_TABLE}, the node's terms are split over several buckets that each
 * choose its host for themselves (Dechter and Rish's mini-buckets). The result is then a lower bound.
 */
final class Elimination {
    /** The node at each level. */
    final int[] order;
    /** By level: the edges whose other end is on a lower one. */
    final int[][] edgesAt;
    /** By level. */
    final Bucket[][] buckets;

    private final int[][] hosts;
    private final int[] level;
    private int bucketCount;

    /** Some edges of a node and tables of later nodes, minimised together over that node's hosts. */
    static final class Bucket {
        final int index;
        final List<Integer> edges = new ArrayList<>(2);
        final List<Bucket> inputs = new ArrayList<>(2);
        /** The levels, ascending, of the nodes on which the minimum depends. The last varies fastest in its table. */
        int[] scope;

        private final BitSet levels = new BitSet();

        private Bucket(int index) {
            this.index = index;
        }
    }

    Elimination(int[][] hosts, int[] from, int[] to) {
        this.hosts = hosts;
        order = new int[hosts.length];
        level = new int[hosts.length];
        chooseOrder(from, to);
        edgesAt = new int[hosts.length][0];
        for (int edge = 0; edge < from.length; edge++) {
            if (from[edge] != to[edge]) {
                int at = level[later(from[edge], to[edge])];
                edgesAt[at] = Arrays.copyOf(edgesAt[at], edgesAt[at].length + 1);
                edgesAt[at][edgesAt[at].length - 1] = edge;
            }
        }
        buckets = new Bucket[hosts.length][];
        for (int at = hosts.length - 1; at >= 0; at--) {
            fillBuckets(at, from, to);
        }
    }

    int level(int node) {
        return level[node];
    }

    int later(int a, int b) {
        return level[a] > level[b] ? a : b;
    }

    boolean isSplit() {
        return bucketCount > order.length;
    }

    int bucketCount() {
        return bucketCount;
    }

    private void chooseOrder(int[] from, int[] to) {
        BitSet[] neighbours = new BitSet[hosts.length];
        BitSet open = new BitSet();
        int constants = 0;
        for (int node = 0; node < hosts.length; node++) {
            neighbours[node] = new BitSet();
            if (hosts[node].length > 1) {
                open.set(node);
            } else {
                put(node, constants++);
            }
        }
        for (int edge = 0; edge < from.length; edge++) {
            neighbours[from[edge]].set(to[edge]);
            neighbours[to[edge]].set(from[edge]);
        }
        for (int at = hosts.length - 1; at >= constants; at--) {
            int next = smallestTable(open, neighbours);
            put(next, at);
            open.clear(next);
            BitSet joined = neighbours[next];
            for (int node = joined.nextSetBit(0); node >= 0; node = joined.nextSetBit(node + 1)) {
                neighbours[node].or(joined);
            }
        }
    }

    private int smallestTable(BitSet open, BitSet[] neighbours) {
        int best = open.nextSetBit(0);
        double least = Double.POSITIVE_INFINITY;
        for (int node = best; node >= 0; node = open.nextSetBit(node + 1)) {
            BitSet around = neighbours[node];
            around.and(open);
            around.clear(node);
            double size = 1;
            for (int other = around.nextSetBit(0); other >= 0; other = around.nextSetBit(other + 1)) {
                size *= hosts[other].length;
            }
            if (size <= least) {
                least = size;
                best = node;
            }
        }
        return best;
    }

    private void put(int node, int at) {
        order[at] = node;
        level[node] = at;
    }

    private void fillBuckets(int at, int[] from, int[] to) {
        List<Bucket> here = new ArrayList<>(1);
        here.add(new Bucket(bucketCount++));
        for (int above = at + 1; above < hosts.length; above++) {
            for (Bucket input : buckets[above]) {
                if (input.levels.length() - 1 == at) {
                    withRoomFor(input.levels.get(0, at), at, here).inputs.add(input);
                }
            }
        }
        for (int edge : edgesAt[at]) {
            int other = from[edge] == order[at] ? to[edge] : from[edge];
            BitSet levels = new BitSet();
            levels.set(level[other], hosts[other].length > 1);
            withRoomFor(levels, at, here).edges.add(edge);
        }
        for (Bucket bucket : here) {
            bucket.scope = new int[bucket.levels.cardinality()];
            for (int i = 0; i < bucket.scope.length; i++) {
                bucket.scope[i] = bucket.levels.nextSetBit(i == 0 ? 0 : bucket.scope[i - 1] + 1);
            }
        }
        buckets[at] = here.toArray(new Bucket[0]);
    }

    private Bucket withRoomFor(BitSet levels, int at, List<Bucket> here) {
        for (Bucket bucket : here) {
            BitSet joined = (BitSet) levels.clone();
            joined.or(bucket.levels);
            double size = hosts[order[at]].length;
            for (int other = joined.nextSetBit(0); other >= 0; other = joined.nextSetBit(other + 1)) {
                size *= hosts[order[other]].length;
            }
            if (size <= Tuning.MAX_TABLE || joined.equals(bucket.levels) || joined.equals(levels)) {
                bucket.levels.or(levels);
                return bucket;
            }
        }
        Bucket another = new Bucket(bucketCount++);
        another.levels.or(levels);
        here.add(another);
        return another;
    }
}
