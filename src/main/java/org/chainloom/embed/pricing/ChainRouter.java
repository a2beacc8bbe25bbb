package org.chainloom.embed.pricing;

import java.util.Optional;
import org.chainloom.model.Substrate;

/**
 * Routes a plain chain by A* through the paper's layered graph, which has a copy of the substrate for each of the
 * chain's edges. A label counts the load that its own way there has put on a resource, so the result never collides
 * with itself.
 *
 * <p>Each layer has two states per substrate node: <em>travelling</em>, reached by an arc, and <em>placed</em>, where
 * the layer's edge starts. Only the second may leave a node that carries no transit traffic.
 */
final class ChainRouter {
    private static final int NONE = -1;

    private final Substrate substrate;
    private final int nodes;
    private final double[] scratch;
    private final MinHeap heap = new MinHeap();

    // By state. A state holds a label of this search if its stamp is the current one, and is closed if the negative.
    private int[] stamp = new int[0];
    private double[] paid;
    private int[] parent;
    /** The arc or offer by which the state was entered. */
    private int[] via;
    /** A Bloom filter of the scarce resources on the way to the state. */
    private long[] scarce;
    /** By layer and node: 1 + the position among the hosts of the function that starts the layer, or 0. */
    private int[] hostPosition;

    private int search;
    private IndexedRequest request;
    private Prices prices;
    private float[] toGo;
    private double cutoff;
    private int layers;
    private int firstPlaced;
    /** All that the chain can put on one resource; a resource with more free cannot make it collide. */
    private double heaviest;

    private boolean blockedItself;

    ChainRouter(IndexedProblem indexed) {
        substrate = indexed.substrate();
        nodes = substrate.nodeCount();
        scratch = new double[indexed.resourceCount()];
    }

    Optional<Column> route(IndexedRequest chain, ChainEstimate estimate, Prices charges, double limit) {
        request = chain;
        prices = charges;
        toGo = estimate.toGo;
        cutoff = limit;
        prepare();
        markHosts(true);
        for (int host : request.hosts[nodeAt(0)]) {
            place(NONE, 0, host);
        }
        Optional<Column> found = Optional.empty();
        while (found.isEmpty() && !heap.isEmpty()) {
            int state = heap.pop();
            if (state >= firstPlaced + layers * nodes) {
                found = Optional.of(column(state));
            } else if (stamp[state] == search) {
                stamp[state] = -search;
                expand(state);
            }
        }
        markHosts(false);
        return found;
    }

    /** Whether the last search gave up a step because of the chain's own load. */
    boolean blockedItself() {
        return blockedItself;
    }

    private void prepare() {
        layers = request.chain.length;
        firstPlaced = layers * nodes;
        int states = (2 * layers + 1) * nodes;
        if (stamp.length < states || search == Integer.MAX_VALUE) {
            stamp = new int[states];
            paid = new double[states];
            parent = new int[states];
            via = new int[states];
            scarce = new long[states];
            hostPosition = new int[(layers + 1) * nodes];
            search = 0;
        }
        search++;
        heap.clear();
        blockedItself = false;
        heaviest = Math.max(sum(request.bandwidth), sum(request.demand));
    }

    private static double sum(double[] amounts) {
        double sum = 0;
        for (double amount : amounts) {
            sum += amount;
        }
        return sum;
    }

    private void markHosts(boolean on) {
        for (int layer = 0; layer <= layers; layer++) {
            int[] hosts = request.hosts[nodeAt(layer)];
            for (int i = 0; i < hosts.length; i++) {
                hostPosition[layer * nodes + hosts[i]] = on ? i + 1 : 0;
            }
        }
    }

    /** The request node at which a layer starts; the one past the last layer is the chain's end. */
    private int nodeAt(int layer) {
        return layer < layers ? request.from[request.chain[layer]] : request.to[request.chain[layers - 1]];
    }

    private void expand(int state) {
        boolean placed = state >= firstPlaced;
        int cell = placed ? state - firstPlaced : state;
        int layer = cell / nodes;
        int base = layer * nodes;
        int node = cell - base;
        if (hostPosition[cell + nodes] > 0) {
            place(state, layer + 1, node);
        }
        int edge = request.chain[layer];
        Adjacency arcs = request.subgraph[edge].outward;
        if (!placed && !arcs.transit[node]) {
            return;
        }
        for (int i = arcs.first[node]; i < arcs.first[node + 1]; i++) {
            int next = base + arcs.neighbour[i];
            if (stamp[next] != -search && (arcs.transit[next - base] || hostPosition[next + nodes] > 0)) {
                double price = paid[state] + charge(state, edge, arcs.arc[i], request.bandwidth[edge]);
                label(next, state, arcs.arc[i], price, toGo[next]);
            }
        }
    }

    private void place(int state, int layer, int host) {
        int node = nodeAt(layer);
        int cell = layer * nodes + host;
        double price = state == NONE ? 0 : paid[state];
        int offer = NONE;
        if (request.isFunction(node)) {
            offer = request.offers[node][hostPosition[cell] - 1];
            price += charge(state, layers + node, offer, request.demand[node]);
        }
        if (stamp[firstPlaced + cell] != -search) {
            label(firstPlaced + cell, state, offer, price, layer < layers ? toGo[cell] : 0);
        }
    }

    private double charge(int state, int part, int resource, double amount) {
        double own = state != NONE && (scarce[state] & 1L << resource) != 0 ? ownLoad(state, resource) : 0;
        double rate = prices.rate(part, resource, amount, own);
        blockedItself |= own > 0 && rate == Double.POSITIVE_INFINITY;
        return Prices.times(amount, rate);
    }

    private double ownLoad(int state, int resource) {
        double load = 0;
        for (int at = state; at != NONE; at = parent[at]) {
            if (via[at] == resource) {
                load += at < firstPlaced
                        ? request.bandwidth[request.chain[at / nodes]]
                        : request.demand[nodeAt((at - firstPlaced) / nodes)];
            }
        }
        return load;
    }

    private void label(int state, int from, int resource, double price, double rest) {
        if (price + rest < cutoff && (stamp[state] != search || price < paid[state])) {
            stamp[state] = search;
            paid[state] = price;
            parent[state] = from;
            via[state] = resource;
            long mark = resource != NONE && prices.free(resource) < heaviest ? 1L << resource : 0;
            scarce[state] = from == NONE ? mark : scarce[from] | mark;
            heap.push(state, price + rest);
        }
    }

    private Column column(int end) {
        int[] choice = new int[request.nodeCount()];
        int[][] paths = new int[layers][];
        int state = end;
        for (int layer = layers; layer > 0; layer--) {
            choice[nodeAt(layer)] = hostPosition[state - firstPlaced] - 1;
            int hops = 0;
            for (int at = parent[state]; at < firstPlaced; at = parent[at]) {
                hops++;
            }
            int[] path = new int[hops];
            for (state = parent[state]; state < firstPlaced; state = parent[state]) {
                path[--hops] = via[state];
            }
            paths[request.chain[layer - 1]] = path;
        }
        choice[nodeAt(0)] = hostPosition[state - firstPlaced] - 1;
        return new Column(request, choice, paths, substrate, scratch);
    }
}
