package org.chainloom.embed.pricing;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.chainloom.embed.Tuning;

/**
 * Chooses the hosts of a dense request by simulated annealing, as for quadratic assignment: a node goes near one of its
 * neighbours, and changes places with a node that is in its way. Edges pay the tables' distances, as if they did not
 * hinder each other, so that a step takes a few look-ups. One per thread.
 */
final class Annealer {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int NONE = DraftMapping.UNPLACED;

    /** The steps at one temperature, between two looks at the clock. */
    private static final int STAGE = 256;

    /** In hops of a mean edge: what an edge without a path pays, so that sums stay finite. */
    private static final double NO_PATH = 1e9;

    private final double[] own;
    private final BooleanSupplier stop;

    /** By substrate node, the request node that came there last; and by request node, the one before it. */
    private final int[] top;

    private int[] below;
    private int[] choice;
    private int[] at;

    /** By edge and by the host of its tail: the distances from there, once they are needed. */
    private double[][][] rows;

    private IndexedRequest request;
    private Distances distances;
    private Prices prices;
    private SplittableRandom random;
    private double far;

    Annealer(IndexedProblem indexed, BooleanSupplier stop) {
        this.stop = stop;
        own = new double[indexed.resourceCount()];
        top = new int[indexed.substrate().nodeCount()];
        Arrays.fill(top, NONE);
    }

    /** Empty if no hosts were found that have room, or the network is too large for distances between all of them. */
    Optional<int[]> anneal(
            IndexedRequest dense, PriceTables tables, Prices charges, long steps, SplittableRandom dice) {
        request = dense;
        distances = tables.distances;
        prices = charges;
        random = dice;
        choice = new int[request.nodeCount()];
        below = new int[choice.length];
        at = new int[choice.length];
        Arrays.fill(choice, NONE);
        Optional<int[]> found = (long) top.length * top.length <= Tuning.MAX_DISTANCES / 2 && scatter()
                ? Optional.of(cool(steps, tables.meanArcPrice))
                : Optional.empty();
        for (int node = 0; node < choice.length; node++) {
            if (choice[node] != NONE) {
                leave(node);
            }
        }
        return found;
    }

    private boolean scatter() {
        for (int node = 0; node < choice.length; node++) {
            int count = request.hosts[node].length;
            int start = count == 0 ? 0 : random.nextInt(count);
            for (int i = 0; i < count && choice[node] == NONE; i++) {
                if (admits(node, (start + i) % count)) {
                    enter(node, (start + i) % count);
                }
            }
            if (choice[node] == NONE) {
                return false;
            }
        }
        IdentityHashMap<Subgraph, double[][]> shared = new IdentityHashMap<>();
        rows = new double[request.edgeCount()][][];
        for (int edge = 0; edge < rows.length; edge++) {
            rows[edge] = shared.computeIfAbsent(request.subgraph[edge], first -> new double[top.length][]);
        }
        return true;
    }

    private int[] cool(long steps, double arcPrice) {
        double hop = arcPrice * Arrays.stream(request.bandwidth).average().orElse(0);
        far = NO_PATH * (arcPrice > 0 ? arcPrice : 1);
        int[] best = choice.clone();
        double aboveBest = 0;
        for (long step = 0; step < steps && !stop.getAsBoolean(); step += STAGE) {
            double temperature = hop
                    * Tuning.FIRST_HEAT
                    * Math.pow(Tuning.LAST_HEAT / Tuning.FIRST_HEAT, (step + STAGE) / (double) steps);
            for (int i = 0; i < STAGE; i++) {
                aboveBest += step(temperature);
            }
            if (aboveBest < 0) {
                aboveBest = 0;
                best = choice.clone();
            }
        }
        return best;
    }

    /** Returns the change in price. */
    private double step(double temperature) {
        int node = random.nextInt(choice.length);
        int position = propose(node);
        int from = at[node];
        int to = request.hosts[node][position];
        if (to == from) {
            return 0;
        }
        int other = top[to] != NONE && !admits(node, position) ? top[to] : NONE;
        int back = other == NONE ? 0 : request.position(other, from);
        if (back < 0) {
            return 0;
        }
        double change = shift(node, position) + (other == NONE ? 0 : shift(other, back));
        at[node] = from;
        if (other != NONE) {
            at[other] = to;
        }
        boolean taken = change <= 0
                || (change < Tuning.COLD * temperature && random.nextDouble() < Math.exp(-change / temperature));
        return taken && exchange(node, position, other, back) ? change : 0;
    }

    /** A host at the end of a short walk from a neighbour's, if that is one of the node's; else any. */
    private int propose(int node) {
        int[] edges = request.edgesOf[node];
        int hops = random.nextInt(Tuning.WALK + 1) - 1;
        if (hops >= 0 && edges.length > 0) {
            int edge = edges[random.nextInt(edges.length)];
            Adjacency arcs = request.to[edge] == node ? request.subgraph[edge].outward : request.subgraph[edge].inward;
            int here = at[request.otherEnd(edge, node)];
            for (; hops > 0 && arcs.first[here] < arcs.first[here + 1]; hops--) {
                here = arcs.neighbour[random.nextInt(arcs.first[here], arcs.first[here + 1])];
            }
            int position = request.position(node, here);
            if (position >= 0) {
                return position;
            }
        }
        return random.nextInt(request.hosts[node].length);
    }

    /** Sets only where a node's edges end, and returns the change in price. */
    private double shift(int node, int position) {
        double before = price(node, choice[node]);
        at[node] = request.hosts[node][position];
        return price(node, position) - before;
    }

    private double price(int node, int position) {
        double sum = request.isFunction(node) ? prices.hostCharge(request, node, position, 0) : 0;
        for (int edge : request.edgesOf[node]) {
            int tail = at[request.from[edge]];
            if (rows[edge][tail] == null) {
                rows[edge][tail] = distances.tree(request.subgraph[edge], tail, true).distance;
            }
            double distance = rows[edge][tail][at[request.to[edge]]];
            sum += request.bandwidth[edge] * (distance < far ? distance : far);
        }
        return sum;
    }

    private boolean exchange(int node, int position, int other, int back) {
        int mine = choice[node];
        int theirs = other == NONE ? NONE : choice[other];
        leave(node);
        if (other != NONE) {
            leave(other);
        }
        boolean fits = admits(node, position);
        enter(node, position);
        fits &= other == NONE || admits(other, back);
        if (!fits) {
            leave(node);
            enter(node, mine);
        }
        if (other != NONE) {
            enter(other, fits ? back : theirs);
        }
        return fits;
    }

    private boolean admits(int node, int position) {
        return (!request.isFunction(node)
                        || prices.hostCharge(request, node, position, own[request.offers[node][position]]) < NEVER)
                && request.isApart(node, request.hosts[node][position], choice);
    }

    private void enter(int node, int position) {
        choice[node] = position;
        at[node] = request.hosts[node][position];
        below[node] = top[at[node]];
        top[at[node]] = node;
        if (request.isFunction(node)) {
            own[request.offers[node][position]] += request.demand[node];
        }
    }

    private void leave(int node) {
        if (top[at[node]] == node) {
            top[at[node]] = below[node];
        } else {
            int above = top[at[node]];
            while (below[above] != node) {
                above = below[above];
            }
            below[above] = below[node];
        }
        if (request.isFunction(node)) {
            int offer = request.offers[node][choice[node]];
            own[offer] = top[at[node]] == NONE ? 0 : own[offer] - request.demand[node];
        }
        choice[node] = NONE;
    }
}
