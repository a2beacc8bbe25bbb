package org.chainloom.embed.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The partial mapping of a {@link GraphRouter}, with the load that it puts on each resource and a way back. */
final class PartialMapping {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    int[] choice;
    /** By edge, for those that have a path. */
    double[] latency;

    private final IndexedProblem indexed;
    private final double[] own;
    private final double[] scratch;
    private final MinHeap heap = new MinHeap();
    /** By edge: its cheapest paths from the end that was placed first. */
    private final List<PathTree> explored = new ArrayList<>();

    private final PathTree detour;
    private int[] trailResource = new int[64];
    private double[] trailLoad = new double[64];
    private int trailSize;

    private IndexedRequest request;
    private Prices prices;
    private int[][] paths;

    PartialMapping(IndexedProblem indexed) {
        this.indexed = indexed;
        own = new double[indexed.resourceCount()];
        scratch = new double[indexed.resourceCount()];
        detour = new PathTree(indexed.substrate());
    }

    void start(IndexedRequest request, Prices charges) {
        this.request = request;
        prices = charges;
        choice = new int[request.nodeCount()];
        latency = new double[request.edgeCount()];
        paths = new int[request.edgeCount()][];
        Arrays.fill(paths, new int[0]);
        while (explored.size() < paths.length) {
            explored.add(new PathTree(indexed.substrate()));
        }
    }

    /** What a node would pay on its chosen host. */
    double hostCharge(int node) {
        return request.isFunction(node)
                ? prices.hostCharge(request, node, choice[node], own[request.offers[node][choice[node]]])
                : 0;
    }

    void place(int node) {
        if (request.isFunction(node)) {
            load(request.offers[node][choice[node]], request.demand[node]);
        }
    }

    /** The rates at which an edge reaches every place for one of its ends, as far as it can afford. */
    double[] explore(int edge, int node, double affordable) {
        double radius = request.bandwidth[edge] > 0 ? affordable / request.bandwidth[edge] : NEVER;
        grow(explored.get(edge), edge, node, prices, radius);
        return explored.get(edge).distance;
    }

    /** Gives an explored edge its cheapest path, and returns what that costs beyond the explored rate. */
    double layCheapest(int edge, int node) {
        int[] path = explored.get(edge).path(host(node));
        double promised = explored.get(edge).distance[host(node)];
        double rate = rate(edge, path);
        // Edges laid since the exploration may have filled the path. The sum's order alone changes its last digits.
        return rate <= promised * (1 + 1e-12) ? lay(edge, path, 0) : layAnew(edge, node, prices);
    }

    /** As {@link #layCheapest}, with the fastest path that is free. */
    double layFastest(int edge, int node) {
        return layAnew(edge, node, prices.withPrices(indexed.latencies));
    }

    private double layAnew(int edge, int node, Prices weights) {
        grow(detour, edge, node, weights, NEVER);
        if (detour.distance[host(node)] == NEVER) {
            return NEVER;
        }
        int[] path = detour.path(host(node));
        return lay(edge, path, rate(edge, path) - explored.get(edge).distance[host(node)]);
    }

    private double lay(int edge, int[] path, double extraRate) {
        paths[edge] = path;
        latency[edge] = 0;
        for (int arc : path) {
            load(arc, request.bandwidth[edge]);
            latency[edge] += indexed.latencies[arc];
        }
        return Prices.times(request.bandwidth[edge], extraRate);
    }

    private void grow(PathTree tree, int edge, int towards, Prices weights, double radius) {
        Adjacency arcs = request.to[edge] == towards ? request.subgraph[edge].outward : request.subgraph[edge].inward;
        PathTree.Traffic traffic = new PathTree.Traffic(weights, request.bandwidth[edge], own);
        tree.grow(host(request.otherEnd(edge, towards)), arcs, traffic, radius, heap);
    }

    private double rate(int edge, int[] path) {
        double sum = 0;
        for (int arc : path) {
            sum += prices.rate(arc, request.bandwidth[edge], own[arc]);
        }
        return sum;
    }

    private int host(int node) {
        return request.hosts[node][choice[node]];
    }

    private void load(int resource, double amount) {
        if (trailSize == trailResource.length) {
            trailResource = Arrays.copyOf(trailResource, 2 * trailSize);
            trailLoad = Arrays.copyOf(trailLoad, 2 * trailSize);
        }
        trailResource[trailSize] = resource;
        trailLoad[trailSize++] = own[resource];
        own[resource] += amount;
    }

    int mark() {
        return trailSize;
    }

    /** Takes back all load since a mark. */
    void undo(int mark) {
        while (trailSize > mark) {
            trailSize--;
            own[trailResource[trailSize]] = trailLoad[trailSize];
        }
    }

    Column column() {
        return new Column(request, choice.clone(), paths.clone(), indexed.substrate(), scratch);
    }
}
