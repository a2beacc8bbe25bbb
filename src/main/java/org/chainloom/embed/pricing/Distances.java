package org.chainloom.embed.pricing;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.chainloom.model.Substrate;

/** Cheapest paths in the empty network under fixed weights, found on first use and shared by all threads. */
final class Distances {
    /** Nodes in all the trees kept, at 12 bytes each. Further trees are found anew whenever they are needed. */
    private static final long MAX_ENTRIES = 12_000_000;

    private final Substrate substrate;
    private final boolean manyRequests;
    private final PathTree.Traffic weightless;
    private final AtomicReferenceArray<AtomicReferenceArray<PathTree>> trees;
    private final AtomicLong entries = new AtomicLong();

    /** There are many requests if they outnumber the function offers. */
    Distances(Substrate substrate, int subgraphs, double[] weights, boolean manyRequests) {
        this.manyRequests = manyRequests;
        this.substrate = substrate;
        double[] nothing = new double[weights.length];
        this.weightless = new PathTree.Traffic(Prices.within(weights, nothing), 0, 0, nothing);
        this.trees = new AtomicReferenceArray<>(2 * subgraphs);
    }

    private PathTree tree(Subgraph subgraph, int node, boolean outward) {
        int kind = 2 * subgraph.index + (outward ? 1 : 0);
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
                    outward ? subgraph.outward : subgraph.inward,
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
    PathTree[] intoHead(IndexedRequest request, int edge) {
        return trees(request.subgraph[edge], request.hosts[request.to[edge]], false);
    }

    /** Many requests share the hosts of their functions, and few their pinned ends, so the former make the roots. */
    EdgePaths edgePaths(IndexedRequest request, int edge) {
        int[] tails = request.hosts[request.from[edge]];
        int[] heads = request.hosts[request.to[edge]];
        boolean outward =
                manyRequests && request.isFunction(request.from[edge]) && !request.isFunction(request.to[edge]);
        return new EdgePaths(
                trees(request.subgraph[edge], outward ? tails : heads, outward), outward ? heads : tails, outward);
    }

    private PathTree[] trees(Subgraph subgraph, int[] roots, boolean outward) {
        PathTree[] found = new PathTree[roots.length];
        for (int i = 0; i < roots.length; i++) {
            found[i] = tree(subgraph, roots[i], outward);
        }
        return found;
    }
}
