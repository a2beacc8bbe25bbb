package org.chainloom.embed.pricing;

import java.util.Arrays;
import org.chainloom.model.Substrate;

/** The cheapest paths out of, or into, one root node, by Dijkstra's algorithm. Distances are per unit of bandwidth. */
final class PathTree {
    final double[] distance;

    private final Substrate substrate;
    private final int[] via;
    private int root;
    private boolean outward;

    /** Null unless the tree was grown over them. */
    private Shortcuts shortcuts;

    PathTree(Substrate substrate) {
        this.substrate = substrate;
        this.distance = new double[substrate.nodeCount()];
        this.via = new int[substrate.nodeCount()];
    }

    /** What a path is for: a part of a request with its bandwidth, beside the load of the request's other parts. */
    static final class Traffic {
        private final Prices prices;
        private final double bandwidth;
        private final double[] own;

        Traffic(Prices prices, double bandwidth, double[] own) {
            this.prices = prices;
            this.bandwidth = bandwidth;
            this.own = own;
        }

        double rate(int arc) {
            return prices.rate(arc, bandwidth, own[arc]);
        }
    }

    /** Grows a new tree over all nodes. */
    void grow(int from, boolean outwards, Shortcuts over) {
        root = from;
        outward = outwards;
        shortcuts = over;
        over.search(root, distance, via);
    }

    /** Forgets the old tree. Nodes further away than the radius count as unreachable. */
    void grow(int from, Adjacency arcs, Traffic traffic, double radius, MinHeap heap) {
        root = from;
        outward = arcs.outward;
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[root] = 0;
        heap.clear();
        heap.push(root, 0);
        while (!heap.isEmpty()) {
            double reached = heap.leastKey();
            int node = heap.pop();
            if (reached > distance[node]) {
                continue;
            }
            for (int i = arcs.first[node]; i < arcs.first[node + 1]; i++) {
                int next = arcs.neighbour[i];
                if (distance[next] <= reached) {
                    continue;
                }
                double further = reached + traffic.rate(arcs.arc[i]);
                if (further < distance[next] && further <= radius) {
                    distance[next] = further;
                    via[next] = arcs.arc[i];
                    if (arcs.transit[next]) {
                        heap.push(next, further);
                    }
                }
            }
        }
    }

    /**
     * Forgets the old tree, and finds the path from one node to the root of a guide by A*. The guide's distances must
     * not be above this traffic's.
     *
     * @return the arcs in the direction of travel; null if no path is within the radius
     */
    int[] seek(int from, PathTree guide, Adjacency arcs, Traffic traffic, double radius, MinHeap heap) {
        root = from;
        outward = arcs.outward;
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[root] = 0;
        heap.clear();
        heap.push(root, guide.distance[root]);
        while (!heap.isEmpty()) {
            double promised = heap.leastKey();
            int node = heap.pop();
            if (node == guide.root) {
                return path(node);
            }
            for (int i = arcs.first[node];
                    i < arcs.first[node + 1] && promised <= distance[node] + guide.distance[node];
                    i++) {
                int next = arcs.neighbour[i];
                if (distance[next] > distance[node] && (arcs.transit[next] || next == guide.root)) {
                    double further = distance[node] + traffic.rate(arcs.arc[i]);
                    if (further < distance[next] && further + guide.distance[next] <= radius) {
                        distance[next] = further;
                        via[next] = arcs.arc[i];
                        heap.push(next, further + guide.distance[next]);
                    }
                }
            }
        }
        return null;
    }

    boolean isOutward() {
        return outward;
    }

    /** The arcs between the root and a node that was reached, in the direction of travel. */
    int[] path(int node) {
        if (shortcuts != null) {
            return shortcuts.path(root, node, distance, via);
        }
        int length = 0;
        for (int here = node; here != root; here = towardsRoot(here)) {
            length++;
        }
        int[] path = new int[length];
        int step = 0;
        for (int here = node; here != root; here = towardsRoot(here)) {
            path[outward ? length - 1 - step : step] = via[here];
            step++;
        }
        return path;
    }

    private int towardsRoot(int node) {
        return outward ? substrate.tail(via[node]) : substrate.head(via[node]);
    }
}
