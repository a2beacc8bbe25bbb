package org.chainloom.embed.pricing;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.chainloom.embed.Tuning;
import org.chainloom.model.Substrate;

/** Cheapest paths in the empty network under fixed weights, found on first use and shared by all threads. */
final class Distances {
    private final Substrate substrate;
    private final boolean manyRequests;
    private final double[] weights;
    private final PathTree.Traffic weightless;
    private final AtomicReferenceArray<AtomicReferenceArray<PathTree>> trees;
    private final Map<List<Object>, double[][]> matrices = new ConcurrentHashMap<>();
    private final Map<Integer, Shortcuts> shortcuts = new ConcurrentHashMap<>();
    private final AtomicLong entries = new AtomicLong();

    /** There are many requests if they outnumber the function offers. */
    Distances(Substrate substrate, int subgraphs, double[] weights, boolean manyRequests) {
        this.manyRequests = manyRequests;
        this.substrate = substrate;
        this.weights = weights;
        double[] nothing = new double[weights.length];
        this.weightless = new PathTree.Traffic(Prices.within(weights, nothing), 0, nothing);
        this.trees = new AtomicReferenceArray<>(2 * subgraphs);
    }

    PathTree tree(Subgraph subgraph, int node, boolean outward) {
        int kind = 2 * subgraph.index + (outward ? 1 : 0);
        AtomicReferenceArray<PathTree> byRoot = trees.get(kind);
        if (byRoot == null) {
            byRoot = new AtomicReferenceArray<>(substrate.nodeCount());
            trees.set(kind, byRoot);
        }
        PathTree tree = byRoot.get(node);
        if (tree == null) {
            tree = new PathTree(substrate);
            if (subgraph.isBusy()) {
                tree.grow(
                        node,
                        outward,
                        shortcuts.computeIfAbsent(
                                kind, unused -> new Shortcuts(subgraph, outward, weights, substrate)));
            } else {
                tree.grow(
                        node,
                        outward ? subgraph.outward : subgraph.inward,
                        weightless,
                        Double.POSITIVE_INFINITY,
                        new MinHeap());
            }
            if (entries.addAndGet(substrate.nodeCount()) <= Tuning.MAX_DISTANCES) {
                byRoot.set(node, tree);
            }
        }
        return tree;
    }

    /**
     * Lowers each node's entry to the least that an edge pays from there to a host of its head, plus what is to be paid
     * beyond that host. Trees for all hosts pay off only if many requests share them.
     */
    void lower(double[] least, IndexedRequest request, int edge, double bandwidth, double[] beyond) {
        int[] hosts = request.hosts[request.to[edge]];
        if (!manyRequests && hosts.length > 1) {
            lowerAtOnce(least, request.subgraph[edge].inward, hosts, bandwidth, beyond);
            return;
        }
        PathTree[] paths = trees(request.subgraph[edge], hosts, false);
        for (int i = 0; i < hosts.length; i++) {
            double[] distance = paths[i].distance;
            for (int node = 0; node < least.length; node++) {
                // No bandwidth times no path is NaN, which is never less.
                double price = bandwidth * distance[node] + beyond[i];
                if (price < least[node]) {
                    least[node] = price;
                }
            }
        }
    }

    /** Dijkstra's algorithm from all hosts. Only its own start may leave a host that carries no transit traffic. */
    private void lowerAtOnce(double[] least, Adjacency arcs, int[] hosts, double bandwidth, double[] beyond) {
        MinHeap heap = new MinHeap();
        for (int i = 0; i < hosts.length; i++) {
            least[hosts[i]] = Math.min(least[hosts[i]], beyond[i]);
            relax(least, arcs, hosts[i], beyond[i], bandwidth, heap);
        }
        while (!heap.isEmpty()) {
            double reached = heap.leastKey();
            int node = heap.pop();
            if (reached == least[node]) {
                relax(least, arcs, node, reached, bandwidth, heap);
            }
        }
    }

    private void relax(double[] least, Adjacency arcs, int node, double reached, double bandwidth, MinHeap heap) {
        for (int i = arcs.first[node]; i < arcs.first[node + 1]; i++) {
            int next = arcs.neighbour[i];
            double further = reached + bandwidth * weights[arcs.arc[i]];
            if (further < least[next]) {
                least[next] = further;
                if (arcs.transit[next]) {
                    heap.push(next, further);
                }
            }
        }
    }

    /** Many requests share the hosts of their functions, and few their pinned ends, so the former make the roots. */
    EdgePaths edgePaths(IndexedRequest request, int edge) {
        int[] tails = request.hosts[request.from[edge]];
        int[] heads = request.hosts[request.to[edge]];
        boolean outward = growsOutward(request, edge);
        return new EdgePaths(
                trees(request.subgraph[edge], outward ? tails : heads, outward), outward ? heads : tails, outward);
    }

    /** The distances of an edge by the host of its head, and then of its tail. */
    double[][] matrix(IndexedRequest request, int edge) {
        Hosts tails = request.hostSets[request.from[edge]];
        Hosts heads = request.hostSets[request.to[edge]];
        boolean shared = tails.nodes.length > 1 && heads.nodes.length > 1;
        List<Object> key = List.of(request.subgraph[edge], tails, heads);
        double[][] matrix = shared ? matrices.get(key) : null;
        if (matrix == null) {
            EdgePaths paths = edgePaths(request, edge);
            matrix = new double[heads.nodes.length][tails.nodes.length];
            for (int head = 0; head < matrix.length; head++) {
                for (int tail = 0; tail < tails.nodes.length; tail++) {
                    matrix[head][tail] = paths.distance(tail, head);
                }
            }
            if (shared && entries.addAndGet((long) matrix.length * tails.nodes.length) <= Tuning.MAX_DISTANCES) {
                matrices.put(key, matrix);
            }
        }
        return matrix;
    }

    /** The tree that {@link #edgePaths} has for an edge between two hosts. */
    PathTree treeOf(IndexedRequest request, int edge, int[] choice) {
        int root = growsOutward(request, edge) ? request.from[edge] : request.to[edge];
        return tree(request.subgraph[edge], request.hosts[root][choice[root]], growsOutward(request, edge));
    }

    private boolean growsOutward(IndexedRequest request, int edge) {
        return manyRequests && request.isFunction(request.from[edge]) && !request.isFunction(request.to[edge]);
    }

    private PathTree[] trees(Subgraph subgraph, int[] roots, boolean outward) {
        PathTree[] found = new PathTree[roots.length];
        // Threads that want the same trees start at different ones, and so share the work.
        int start = roots.length < 2 ? 0 : ThreadLocalRandom.current().nextInt(roots.length);
        for (int i = 0; i < roots.length; i++) {
            int at = (start + i) % roots.length;
            found[at] = tree(subgraph, roots[at], outward);
        }
        return found;
    }
}
