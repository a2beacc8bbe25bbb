package org.chainloom.embed.pricing;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.chainloom.model.Substrate;

/** Cheapest paths in the empty network under fixed weights, found on first use and shared by all threads. */
final class Distances {
    /** Nodes in all the trees kept, at 12 bytes each. Further trees are found anew whenever they are needed. */
    private static final long MAX_ENTRIES = 12_000_000;

    private final Substrate substrate;
    private final boolean crowded;
    private final PathTree.Traffic weightless;
    private final AtomicReferenceArray<AtomicReferenceArray<PathTree>> trees;
    private final AtomicLong entries = new AtomicLong();

    /** It is crowded if there are more requests than function offers. */
    Distances(Substrate substrate, int subnets, double[] weights, boolean crowded) {
        this.crowded = crowded;
        this.substrate = substrate;
        double[] nothing = new double[weights.length];
        this.weightless = new PathTree.Traffic(Tariff.within(weights, nothing), 0, 0, nothing);
        this.trees = new AtomicReferenceArray<>(2 * subnets);
    }

    private PathTree tree(Subnet subnet, int node, boolean outward) {
        int kind = 2 * subnet.index + (outward ? 1 : 0);
        AtomicReferenceArray<PathTree> byRoot = trees.get(kind);
        if (byRoot == null) {
            byRoot = new AtomicReferenceArray<>(substrate.nodeCount());
            trees.set(kind, byRoot);
        }
        PathTree tree = byRoot.get(node);
        if (tree == null) {
            tree = new PathTree(substrate);
            tree.grow(
                    node,
                    outward ? subnet.outward : subnet.inward,
                    weightless,
                    Double.POSITIVE_INFINITY,
                    new MinHeap());
            if (entries.addAndGet(substrate.nodeCount()) <= MAX_ENTRIES) {
                byRoot.set(node, tree);
            }
        }
        return tree;
    }

    /** For each host of an edge's head, the paths to it from everywhere. */
    PathTree[] intoHead(Shape shape, int edge) {
        return trees(shape.subnet[edge], shape.hosts[shape.to[edge]], false);
    }

    /** Many requests share the hosts of their functions, and few their pinned ends, so the former make the roots. */
    Spans spans(Shape shape, int edge) {
        int[] tails = shape.hosts[shape.from[edge]];
        int[] heads = shape.hosts[shape.to[edge]];
        boolean outward = crowded && shape.isFunction(shape.from[edge]) && !shape.isFunction(shape.to[edge]);
        return new Spans(trees(shape.subnet[edge], outward ? tails : heads, outward), outward ? heads : tails, outward);
    }

    private PathTree[] trees(Subnet subnet, int[] roots, boolean outward) {
        PathTree[] found = new PathTree[roots.length];
        for (int i = 0; i < roots.length; i++) {
            found[i] = tree(subnet, roots[i], outward);
        }
        return found;
    }
}
