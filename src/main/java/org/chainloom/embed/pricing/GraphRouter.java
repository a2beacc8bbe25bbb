package org.chainloom.embed.pricing;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Routes any request by branch and bound: its nodes are placed in the order of its tree decomposition, each edge gets
 * its path as soon as both its ends have a host, and the {@link Estimate} bounds what the rest will pay. What is placed
 * counts as load, so the result never collides with itself.
 *
 * <p>Under a latency limit an edge takes its cheapest path if the limit can still be met, and else its fastest. If that
 * finds nothing, the search is repeated on fastest paths alone.
 */
final class GraphRouter {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    /** Branches that promise less than this relative gain are not worth their time. */
    private static final double NOISE = 1e-13;
    /** In branches. */
    private static final int CLOCK_PERIOD = 32;

    private final IndexedProblem indexed;
    private final BooleanSupplier stop;
    private final Candidates candidates = new Candidates();
    private final PartialMapping partial;

    private IndexedRequest request;
    private Estimate estimate;
    private LatencyBounds latency;
    private boolean fastestOnly;
    private Column best;
    private double bestPrice;
    private int branchesLeft;

    GraphRouter(IndexedProblem indexed, BooleanSupplier stop) {
        this.stop = stop;
        this.indexed = indexed;
        this.partial = new PartialMapping(indexed);
    }

    Optional<Column> route(IndexedRequest request, Estimate tables, Prices prices, double cutoff, int effort) {
        if (tables.least() >= cutoff) {
            return Optional.empty();
        }
        this.request = request;
        estimate = tables;
        latency = indexed.latencyBounds(request);
        candidates.prepare(request);
        partial.start(request, prices);
        best = null;
        bestPrice = cutoff;
        search(false, effort);
        if (best == null && latency.limited()) {
            search(true, effort);
        }
        return Optional.ofNullable(best);
    }

    private void search(boolean fastestOnly, int effort) {
        this.fastestOnly = fastestOnly;
        branchesLeft = effort * request.nodeCount();
        descend(0, estimate.least());
    }

    private void descend(int level, double bound) {
        if (level == request.nodeCount()) {
            best = partial.column();
            bestPrice = bound * (1 - NOISE);
            return;
        }
        if (branchesLeft-- <= 0 || (branchesLeft % CLOCK_PERIOD == 0 && stop.getAsBoolean())) {
            branchesLeft = 0;
            return;
        }
        int node = request.elimination().order[level];
        double[] score = candidates.at(level);
        score(level, score, bestPrice - bound);
        do {
            int position = Candidates.least(score, request.hosts[node].length);
            double raised = bound + Math.max(0, score[position]);
            if (raised >= bestPrice) {
                return;
            }
            score[position] = NEVER;
            partial.choice[node] = position;
            branch(level, raised);
        } while (branchesLeft > 0);
    }

    /** By how much each host raises the bound, at the prices, if this level's edges do not hinder each other. */
    private void score(int level, double[] score, double slack) {
        int node = request.elimination().order[level];
        int[] hosts = request.hosts[node];
        estimate.regrets(level, partial.choice, score);
        for (int i = 0; i < hosts.length; i++) {
            partial.choice[node] = i;
            boolean open = score[i] < slack && latency.allowsAtBest(level, partial.choice, partial.latency);
            score[i] = open ? score[i] + partial.hostCharge(node) - estimate.hostPrice(node, i) : NEVER;
        }
        for (int edge : request.elimination().edgesAt[level]) {
            double affordable = -1;
            for (int i = 0; i < hosts.length; i++) {
                if (score[i] < slack) {
                    partial.choice[node] = i;
                    score[i] -= estimate.edgePrice(edge, partial.choice);
                    affordable = Math.max(affordable, slack - score[i]);
                }
            }
            if (affordable < 0) {
                Arrays.fill(score, NEVER);
                return;
            }
            double[] distance = partial.explore(edge, node, affordable);
            for (int i = 0; i < hosts.length; i++) {
                score[i] += Prices.times(request.bandwidth[edge], distance[hosts[i]]);
            }
        }
    }

    private void branch(int level, double bound) {
        int node = request.elimination().order[level];
        int mark = partial.mark();
        double surcharge = fastestOnly ? NEVER : lay(level, node, false);
        if (surcharge == NEVER && latency.limited()) {
            partial.undo(mark);
            surcharge = lay(level, node, true);
        }
        if (bound + surcharge < bestPrice) {
            descend(level + 1, bound + surcharge);
        }
        partial.undo(mark);
    }

    /** Places a node and its edges, and says how much more they pay than their score promised. */
    private double lay(int level, int node, boolean fastest) {
        partial.place(node);
        double surcharge = 0;
        for (int edge : request.elimination().edgesAt[level]) {
            surcharge += fastest ? partial.layFastest(edge, node) : partial.layCheapest(edge, node);
            if (surcharge == NEVER) {
                return NEVER;
            }
        }
        return latency.allows(level, partial.choice, partial.latency) ? surcharge : NEVER;
    }
}
