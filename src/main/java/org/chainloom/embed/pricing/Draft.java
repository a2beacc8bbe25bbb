package org.chainloom.embed.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The partial mapping of a {@link GraphRouter}, with the load that it puts on each resource and a way back. */
final class Draft {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    int[] choice;
    /** By edge, for those that have a path. */
    double[] latency;

    private final Catalog catalog;
    private final double[] own;
    private final double[] scratch;
    private final MinHeap heap = new MinHeap();
    /** By edge: its cheapest paths from the end that was placed first. */
    private final List<PathTree> explored = new ArrayList<>();

    private final PathTree detour;
    private int[] trailResource = new int[64];
    private double[] trailLoad = new double[64];
    private int trailSize;

    private Shape shape;
    private Tariff tariff;
    private int[][] paths;

    Draft(Catalog catalog) {
        this.catalog = catalog;
        own = new double[catalog.resourceCount()];
        scratch = new double[catalog.resourceCount()];
        detour = new PathTree(catalog.substrate());
    }

    void start(Shape request, Tariff charges) {
        shape = request;
        tariff = charges;
        choice = new int[shape.nodeCount()];
        latency = new double[shape.edgeCount()];
        paths = new int[shape.edgeCount()][];
        Arrays.fill(paths, new int[0]);
        while (explored.size() < paths.length) {
            explored.add(new PathTree(catalog.substrate()));
        }
    }

    /** What a node would pay on its chosen host. */
    double hostCharge(int node) {
        if (!shape.isFunction(node)) {
            return 0;
        }
        int offer = shape.offers[node][choice[node]];
        double rate = tariff.rate(shape.edgeCount() + node, offer, shape.demand[node], own[offer]);
        return Tariff.times(shape.demand[node], rate);
    }

    void place(int node) {
        if (shape.isFunction(node)) {
            load(shape.offers[node][choice[node]], shape.demand[node]);
        }
    }

    /** The rates at which an edge reaches every place for one of its ends, as far as it can afford. */
    double[] explore(int edge, int node, double affordable) {
        double radius = shape.bandwidth[edge] > 0 ? affordable / shape.bandwidth[edge] : NEVER;
        grow(explored.get(edge), edge, node, tariff, radius);
        return explored.get(edge).distance;
    }

    /** Gives an explored edge its cheapest path, and returns what that costs beyond the explored rate. */
    double layCheapest(int edge, int node) {
        int[] path = explored.get(edge).path(host(node));
        double promised = explored.get(edge).distance[host(node)];
        double rate = rate(edge, path);
        // Edges laid since the exploration may have filled the path. The sum's order alone changes its last digits.
        return rate <= promised * (1 + 1e-12) ? lay(edge, path, 0) : layAnew(edge, node, tariff);
    }

    /** As {@link #layCheapest}, with the fastest path that is free. */
    double layFastest(int edge, int node) {
        return layAnew(edge, node, tariff.withPrices(catalog.latencies));
    }

    private double layAnew(int edge, int node, Tariff weights) {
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
            load(arc, shape.bandwidth[edge]);
            latency[edge] += catalog.latencies[arc];
        }
        return Tariff.times(shape.bandwidth[edge], extraRate);
    }

    private void grow(PathTree tree, int edge, int towards, Tariff weights, double radius) {
        Adjacency arcs = shape.to[edge] == towards ? shape.subnet[edge].outward : shape.subnet[edge].inward;
        PathTree.Traffic traffic = new PathTree.Traffic(weights, edge, shape.bandwidth[edge], own);
        tree.grow(host(shape.otherEnd(edge, towards)), arcs, traffic, radius, heap);
    }

    private double rate(int edge, int[] path) {
        double sum = 0;
        for (int arc : path) {
            sum += tariff.rate(edge, arc, shape.bandwidth[edge], own[arc]);
        }
        return sum;
    }

    private int host(int node) {
        return shape.hosts[node][choice[node]];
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
        return new Column(shape, choice.clone(), paths.clone(), catalog.substrate(), scratch);
    }
}
