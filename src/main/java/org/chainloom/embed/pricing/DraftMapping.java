package org.chainloom.embed.pricing;

import java.util.Arrays;

/** A mapping whose nodes and edges come and go in any order, with the load that it puts on each resource. */
final class DraftMapping {
    static final int UNPLACED = -1;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Sums of the same rates differ by this factor, by their order alone. */
    private static final double SAME = 1 + 1e-12;

    int[] choice = {};

    /** By edge; null for one that is not laid. */
    int[][] paths = {};

    private final IndexedProblem indexed;
    private final double[] own;
    private final double[] scratch;
    private final MinHeap heap = new MinHeap();
    private final PathTree detour;
    private IndexedRequest request;
    private Prices prices;
    private Distances distances;

    DraftMapping(IndexedProblem indexed) {
        this.indexed = indexed;
        own = new double[indexed.resourceCount()];
        scratch = new double[indexed.resourceCount()];
        detour = new PathTree(indexed.substrate());
    }

    /** Starts with nothing placed. */
    void start(IndexedRequest next, PriceTables tables, Prices charges) {
        for (int node = 0; node < choice.length; node++) {
            lift(node);
        }
        request = next;
        prices = charges;
        distances = tables.distances;
        choice = new int[request.nodeCount()];
        Arrays.fill(choice, UNPLACED);
        paths = new int[request.edgeCount()][];
        for (int edge = 0; edge < paths.length; edge++) {
            paths[edge] = request.from[edge] == request.to[edge] ? new int[0] : null;
        }
    }

    int host(int node) {
        return request.hosts[node][choice[node]];
    }

    /** What a node that is not placed would pay on a host. */
    double hostCharge(int node, int position) {
        return request.isFunction(node)
                ? prices.hostCharge(request, node, position, own[request.offers[node][position]])
                : 0;
    }

    /** Returns what the node pays. */
    double place(int node, int position) {
        double charge = hostCharge(node, position);
        choice[node] = position;
        if (request.isFunction(node)) {
            own[request.offers[node][position]] += request.demand[node];
        }
        return charge;
    }

    /** Takes a node and its edges away, and returns what that saves. */
    double lift(int node) {
        int position = choice[node];
        if (position == UNPLACED) {
            return 0;
        }
        double saved = 0;
        for (int edge : request.edgesOf[node]) {
            if (paths[edge] != null) {
                for (int arc : paths[edge]) {
                    unload(arc, request.bandwidth[edge]);
                }
                saved += Prices.times(request.bandwidth[edge], rate(edge, paths[edge]));
                paths[edge] = null;
            }
        }
        if (request.isFunction(node)) {
            unload(request.offers[node][position], request.demand[node]);
        }
        choice[node] = UNPLACED;
        return saved + hostCharge(node, position);
    }

    private void unload(int resource, double amount) {
        own[resource] = own[resource] <= amount * SAME ? 0 : own[resource] - amount;
    }

    /** Returns what the edge pays. */
    double lay(int edge, int[] path) {
        double charge = Prices.times(request.bandwidth[edge], rate(edge, path));
        paths[edge] = path;
        for (int arc : path) {
            own[arc] += request.bandwidth[edge];
        }
        return charge;
    }

    /**
     * Lays an edge on the path that a tree has to one of its ends, if that costs what the tree says; else seeks one.
     */
    double layCheapest(int edge, PathTree tree, double affordable) {
        int end = host(tree.isOutward() ? request.to[edge] : request.from[edge]);
        if (tree.distance[end] == NEVER) {
            return NEVER;
        }
        int[] path = tree.path(end);
        if (rate(edge, path) > tree.distance[end] * SAME) {
            Subgraph subgraph = request.subgraph[edge];
            path = detour.seek(
                    end,
                    tree,
                    tree.isOutward() ? subgraph.inward : subgraph.outward,
                    traffic(edge),
                    radius(edge, affordable),
                    heap);
        }
        return path == null ? NEVER : lay(edge, path);
    }

    /** Places every node as a choice says, and lays the edges. Gives up, with infinity, at the cutoff. */
    double layOut(int[] hosts, double cutoff) {
        double paid = 0;
        for (int node = 0; node < hosts.length; node++) {
            paid += place(node, hosts[node]);
        }
        for (int edge = 0; edge < paths.length && paid < cutoff; edge++) {
            paid += paths[edge] != null ? 0 : layCheapest(edge, distances.treeOf(request, edge, choice), cutoff - paid);
        }
        return paid < cutoff ? paid : NEVER;
    }

    /**
     * Grows the tree of an edge's paths from its other end towards every place for one end, as far as it can afford.
     */
    void explore(PathTree tree, int edge, int node, double affordable) {
        Adjacency arcs = request.to[edge] == node ? request.subgraph[edge].outward : request.subgraph[edge].inward;
        tree.grow(host(request.otherEnd(edge, node)), arcs, traffic(edge), radius(edge, affordable), heap);
    }

    private double radius(int edge, double affordable) {
        return request.bandwidth[edge] > 0 ? affordable / request.bandwidth[edge] : NEVER;
    }

    private PathTree.Traffic traffic(int edge) {
        return new PathTree.Traffic(prices, request.bandwidth[edge], own);
    }

    private double rate(int edge, int[] path) {
        double sum = 0;
        for (int arc : path) {
            sum += prices.rate(arc, request.bandwidth[edge], own[arc]);
        }
        return sum;
    }

    Column column() {
        return new Column(request, choice.clone(), paths.clone(), indexed.substrate(), scratch);
    }
}
