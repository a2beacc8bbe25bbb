package org.chainloom.embed.pricing;

import java.util.Optional;
import org.chainloom.embed.Tuning;

/**
 * Routes a chain by A* through the paper's layered graph, which has a copy of the substrate for each of the chain's
 * edges. A label counts the load that its own way there has put on a resource, so the result never collides with
 * itself. Under a latency limit a state keeps every label that is faster than all cheaper ones, which makes the search
 * an exact one for the cheapest path within the limit.
 *
 * <p>Each layer has two states per substrate node: <em>travelling</em>, reached by an arc, and <em>placed</em>, where
 * the layer's edge starts. Only the second may leave a node that carries no transit traffic.
 */
final class ChainRouter {
    private static final int NONE = -1;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** What the rounding errors of the tables, which hold floats, leave of a sum. */
    private static final double SURELY = 1 - 1e-6;

    private final IndexedProblem indexed;
    private final int nodes;
    private final double[] scratch;
    private final MinHeap heap = new MinHeap();
    private final Labels labels = new Labels();

    // By state. The other two hold only if the stamp is that of this search.
    private int[] stamp = new int[0];
    private int[] cheapest;
    /** The least latency of a label that has been expanded. */
    private double[] fastest;

    /** By layer and node: 1 + the position among the hosts of the function that starts the layer, or 0. */
    private int[] hostPosition;

    private int search;
    private IndexedRequest request;
    private Prices prices;
    private float[] toGo;
    /** Null without a latency limit. */
    private float[] delayToGo;

    private double cutoff;
    private int layers;
    private int firstPlaced;

    /** All that the chain can put on one resource; a resource with more free cannot make it collide. */
    private double heaviest;

    private boolean blockedItself;
    private double least;

    ChainRouter(IndexedProblem indexed) {
        this.indexed = indexed;
        nodes = indexed.substrate().nodeCount();
        scratch = new double[indexed.resourceCount()];
    }

    Optional<Column> route(IndexedRequest chain, PriceTables tables, Prices charges, double limit) {
        request = chain;
        prices = charges;
        toGo = tables.chainEstimate(chain, false).toGo;
        delayToGo = chain.isTimed() ? indexed.delayToGo(chain) : null;
        cutoff = limit;
        prepare();
        markHosts(true);
        for (int host : request.hosts[request.nodeAt(0)]) {
            place(NONE, 0, host);
        }
        Optional<Column> found = Optional.empty();
        int maxLabels =
                Math.max(Tuning.MAX_LABELS, layers * (indexed.substrate().arcCount() + 2 * nodes) * 2);
        while (found.isEmpty() && !heap.isEmpty() && labels.size < maxLabels) {
            least = heap.leastKey();
            int label = heap.pop();
            int state = labels.state[label];
            if (state >= firstPlaced + layers * nodes) {
                found = Optional.of(column(label));
            } else if (labels.delay[label] < fastest[state]) {
                expand(label, state);
            }
        }
        least = found.isEmpty() && heap.isEmpty() ? cutoff : least;
        markHosts(false);
        return found;
    }

    /** Whether the last search gave up a step because of the chain's own load. */
    boolean blockedItself() {
        return blockedItself;
    }

    /** If the last search priced each part by itself, no mapping pays less. */
    double least() {
        return least * SURELY;
    }

    private void prepare() {
        layers = request.chain.length;
        firstPlaced = layers * nodes;
        int states = (2 * layers + 1) * nodes;
        if (stamp.length < states || search == Integer.MAX_VALUE) {
            stamp = new int[states];
            cheapest = new int[states];
            fastest = new double[states];
            hostPosition = new int[(layers + 1) * nodes];
            search = 0;
        }
        search++;
        heap.clear();
        labels.size = 0;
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
            int[] hosts = request.hosts[request.nodeAt(layer)];
            for (int i = 0; i < hosts.length; i++) {
                hostPosition[layer * nodes + hosts[i]] = on ? i + 1 : 0;
            }
        }
    }

    private void expand(int label, int state) {
        boolean placed = state >= firstPlaced;
        int cell = placed ? state - firstPlaced : state;
        int layer = cell / nodes;
        int base = layer * nodes;
        int node = cell - base;
        double delay = labels.delay[label];
        fastest[state] = delay;
        // A path must not return to where it started.
        touch(cell);
        fastest[cell] = Math.min(fastest[cell], delay);
        if (hostPosition[cell + nodes] > 0) {
            place(label, layer + 1, node);
        }
        int edge = request.chain[layer];
        Adjacency arcs = request.subgraph[edge].outward;
        if (!placed && !arcs.transit[node]) {
            return;
        }
        for (int i = arcs.first[node]; i < arcs.first[node + 1]; i++) {
            int next = base + arcs.neighbour[i];
            double later = delayToGo == null ? 0 : delay + indexed.latencies[arcs.arc[i]];
            if ((stamp[next] != search || later < fastest[next])
                    && (arcs.transit[next - base] || hostPosition[next + nodes] > 0)) {
                double price = labels.paid[label] + charge(label, arcs.arc[i], request.bandwidth[edge]);
                offer(next, next, label, arcs.arc[i], price, later);
            }
        }
    }

    private void place(int label, int layer, int host) {
        int node = request.nodeAt(layer);
        int cell = layer * nodes + host;
        double price = label == NONE ? 0 : labels.paid[label];
        int resource = NONE;
        if (request.isFunction(node)) {
            resource = request.offers[node][hostPosition[cell] - 1];
            price += charge(label, resource, request.demand[node]);
        }
        offer(firstPlaced + cell, cell, label, resource, price, label == NONE ? 0 : labels.delay[label]);
    }

    private double charge(int label, int resource, double amount) {
        double own = label != NONE && (labels.scarce[label] & 1L << resource) != 0 ? ownLoad(label, resource) : 0;
        double rate = prices.rate(resource, amount, own);
        blockedItself |= own > 0 && rate == NEVER;
        return Prices.times(amount, rate);
    }

    private double ownLoad(int label, int resource) {
        double load = 0;
        for (int at = label; at != NONE; at = labels.parent[at]) {
            if (labels.via[at] == resource) {
                int state = labels.state[at];
                load += state < firstPlaced
                        ? request.bandwidth[request.chain[state / nodes]]
                        : request.demand[request.nodeAt((state - firstPlaced) / nodes)];
            }
        }
        return load;
    }

    private void touch(int state) {
        if (stamp[state] != search) {
            stamp[state] = search;
            cheapest[state] = NONE;
            fastest[state] = NEVER;
        }
    }

    private void offer(int state, int cell, int from, int resource, double price, double delay) {
        boolean last = cell >= firstPlaced;
        double promise = last ? price : price + toGo[cell];
        if (!(promise < cutoff)
                || (delayToGo != null && delay + (last ? 0 : delayToGo[cell] * SURELY) > request.maxLatency)) {
            return;
        }
        touch(state);
        int rival = cheapest[state];
        boolean cheaper = rival == NONE || price < labels.paid[rival];
        if (delay < fastest[state] && (cheaper || delay < labels.delay[rival])) {
            long mark = resource != NONE && prices.free(resource) < heaviest ? 1L << resource : 0;
            int label =
                    labels.add(state, from, resource, price, delay, from == NONE ? mark : labels.scarce[from] | mark);
            cheapest[state] = cheaper ? label : rival;
            heap.push(label, promise);
        }
    }

    private Column column(int end) {
        int[] choice = new int[request.nodeCount()];
        int[][] paths = new int[layers][];
        int label = end;
        for (int layer = layers; layer > 0; layer--) {
            choice[request.nodeAt(layer)] = hostPosition[labels.state[label] - firstPlaced] - 1;
            int hops = 0;
            for (int at = labels.parent[label]; labels.state[at] < firstPlaced; at = labels.parent[at]) {
                hops++;
            }
            int[] path = new int[hops];
            for (label = labels.parent[label]; labels.state[label] < firstPlaced; label = labels.parent[label]) {
                path[--hops] = labels.via[label];
            }
            paths[request.chain[layer - 1]] = path;
        }
        choice[request.nodeAt(0)] = hostPosition[labels.state[label] - firstPlaced] - 1;
        return new Column(request, choice, paths, indexed.substrate(), scratch);
    }
}
