package org.chainloom.embed.pricing;

import java.util.Optional;

/**
 * The LP's pricing problem: the cheapest mapping of a request in which each part, taken alone, fits the empty network.
 * It branches and bounds on the hosts; where the {@link Estimate} is exact, that is one straight descent. Hosts that
 * cannot meet a latency limit are ruled out, but paths are the cheapest whatever their latency, which relaxes the
 * problem. One per thread.
 */
public final class Pricer {
    /** Past this many search nodes the estimate stands in for the proved minimum. */
    private static final int MAX_NODES = 5_000;
    /** Branches that promise less than this relative gain are rounding noise. */
    private static final double NOISE = 1e-13;

    private final IndexedProblem indexed;
    private final double[] scratch;
    private final Candidates candidates = new Candidates();

    private IndexedRequest request;
    private Estimate estimate;
    private LatencyBounds latency;
    private int[] choice;
    private double[] edgeLatency;
    private int[] best;
    private double bestPrice;
    private int nodesLeft;

    public Pricer(IndexedProblem indexed) {
        this.indexed = indexed;
        this.scratch = new double[indexed.resourceCount()];
    }

    /** Looks only for mappings that pay less than the cutoff, which may be infinite. */
    public PricingResult price(IndexedRequest request, PriceTables priceTables, double cutoff) {
        estimate = priceTables.estimate(request);
        if (estimate.least() >= cutoff) {
            return new PricingResult(estimate.least(), Optional.empty());
        }
        this.request = request;
        latency = indexed.latencyBounds(request);
        candidates.prepare(request);
        choice = new int[request.nodeCount()];
        edgeLatency = new double[request.edgeCount()];
        best = null;
        bestPrice = cutoff;
        nodesLeft = MAX_NODES + request.nodeCount();
        descend(0, estimate.least());
        return new PricingResult(
                nodesLeft > 0 ? bestPrice : estimate.least(), best == null ? Optional.empty() : Optional.of(column()));
    }

    private void descend(int level, double bound) {
        if (level == choice.length) {
            best = choice.clone();
            bestPrice = bound * (1 - NOISE);
            return;
        }
        nodesLeft--;
        int node = request.elimination.order[level];
        double[] regret = candidates.at(level);
        estimate.regrets(level, choice, regret);
        while (nodesLeft > 0) {
            choice[node] = Candidates.least(regret, request.hosts[node].length);
            double raised = bound + Math.max(0, regret[choice[node]]);
            if (raised >= bestPrice) {
                return;
            }
            regret[choice[node]] = Double.POSITIVE_INFINITY;
            if (latency.allowsAtBest(level, choice, edgeLatency)) {
                descend(level + 1, raised);
            }
        }
    }

    private Column column() {
        int[][] paths = new int[request.edgeCount()][];
        for (int edge = 0; edge < paths.length; edge++) {
            paths[edge] = estimate.path(edge, best);
        }
        return new Column(request, best, paths, indexed.substrate(), scratch);
    }
}
