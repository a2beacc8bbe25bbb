package org.chainloom.embed.pricing;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.chainloom.model.Substrate;

/** Cheapest paths in the empty network under fixed weights, found on first use and shared by all threads. */
final class Distances {
    /** Nodes in all the trees kept, at 12 bytes each. Further trees are found anew whenever they are needed. */
    private static final long MAX_ENTRIES = 12_000_000;

    private final Substrate substrate;
    private final PathTree.Traffic weightless;
    private final AtomicReferenceArray<AtomicReferenceArray<PathTree>> trees;
    private final AtomicLong entries = new AtomicLong();

    Distances(Substrate substrate, int subnets, double[] weights) {
        this.substrate = substrate;
        double[] nothing = new double[weights.length];
        this.weightless = new PathTree.Traffic(Tariff.within(weights, nothing), 0, 0, nothing);
        this.trees = new AtomicReferenceArray<>(subnets);
    }

    /** The paths from everywhere to a node. */
    PathTree into(Subnet subnet, int node) {
        AtomicReferenceArray<PathTree> byRoot = trees.get(subnet.index);
        if (byRoot == null) {
            byRoot = new AtomicReferenceArray<>(substrate.nodeCount());
            trees.set(subnet.index, byRoot);
        }
        PathTree tree = byRoot.get(node);
        if (tree == null) {
            tree = new PathTree(substrate);
            tree.grow(node, subnet.inward, weightless, Double.POSITIVE_INFINITY, new MinHeap());
            if (entries.addAndGet(substrate.nodeCount()) <= MAX_ENTRIES) {
                byRoot.set(node, tree);
            }
        }
        return tree;
    }

    /** For each host of an edge's head, the paths to it. */
    PathTree[] intoHead(Shape shape, int edge) {
        int[] heads = shape.hosts[shape.to[edge]];
        PathTree[] found = new PathTree[heads.length];
        for (int i = 0; i < heads.length; i++) {
            found[i] = into(shape.subnet[edge], heads[i]);
        }
        return found;
    }
}
