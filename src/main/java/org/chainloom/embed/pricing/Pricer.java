package org.chainloom.embed.pricing;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.chainloom.embed.Tuning;

/**
 * The LP's pricing problem: the cheapest mapping of a request in which each part, taken alone, fits the empty network.
 * One per thread.
 *
 * <p>A chain is priced exactly, within its latency limit too. A dense request gets a {@link DenseBound}, and its column
 * from the {@link Annealer}. For any other, this branches and bounds on the hosts; where the {@link Estimate} is exact,
 * that is one straight descent. Hosts that cannot meet a latency limit are ruled out, but paths are the cheapest
 * whatever their latency, which relaxes the problem.
 */
public final class Pricer {
    /** Branches that promise less than this relative gain are rounding noise. */
    private static final double NOISE = 1e-13;

    private final IndexedProblem indexed;
    private final double[] scratch;
    private final double[] capacities;
    private final ChainHosts chainHosts = new ChainHosts();
    private final ChainRouter chains;
    private final Annealer annealer;
    private final Candidates candidates = new Candidates();

    private IndexedRequest request;
    private Estimate estimate;
    private LatencyBounds latency;
    private int[] choice;
    private double[] edgeLatency;
    private int[] best;
    private double bestPrice;
    private int nodesLeft;

    /** A long search ends, with a weaker answer, once it is told to stop. */
    public Pricer(IndexedProblem indexed, BooleanSupplier stop) {
        this.capacities = indexed.capacities();
        this.chains = new ChainRouter(indexed);
        this.annealer = new Annealer(indexed, stop);
        this.indexed = indexed;
        this.scratch = new double[indexed.resourceCount()];
    }

    /** Looks only for mappings that pay less than the cutoff, which may be infinite. */
    public PricingResult price(IndexedRequest request, PriceTables priceTables, double cutoff) {
        this.request = request;
        if (request.chain.length > 0) {
            return priceChain(priceTables, cutoff);
        }
        return request.isDense() ? priceDense(priceTables, cutoff) : priceGraph(priceTables, cutoff);
    }

    private PricingResult priceChain(PriceTables tables, double cutoff) {
        Prices alone = Prices.partByPart(tables.prices, capacities);
        double least = chainHosts.search(request, tables.distances, alone, cutoff);
        if (least >= cutoff) {
            return new PricingResult(least, Optional.empty());
        }
        Column cheapest = column(chainHosts.choice, tables);
        if (cheapest.meetsLatency(indexed.substrate())) {
            return new PricingResult(least, Optional.of(cheapest));
        }
        Optional<Column> inTime = chains.route(request, tables, alone, cutoff);
        return new PricingResult(Math.max(least, chains.least()), inTime);
    }

    private PricingResult priceDense(PriceTables tables, double cutoff) {
        double least = DenseBound.of(request, tables, capacities);
        if (least >= cutoff) {
            return new PricingResult(least, Optional.empty());
        }
        // Which thread prices a request must not matter.
        SplittableRandom random = new SplittableRandom(request.index() + Double.doubleToLongBits(tables.meanArcPrice));
        Optional<Column> found = annealer.anneal(
                        request,
                        tables,
                        Prices.within(tables.prices, capacities),
                        Tuning.PRICING_STEPS * request.nodeCount(),
                        random)
                .filter(hosts -> isConnected(hosts, tables))
                .map(hosts -> column(hosts, tables));
        double likely = found.map(column -> column.price(tables.prices)).orElse(least);
        return new PricingResult(least, likely, found.filter(any -> likely < cutoff));
    }

    private boolean isConnected(int[] hosts, PriceTables tables) {
        return IntStream.range(0, request.edgeCount())
                .allMatch(edge -> tables.distances.treeOf(request, edge, hosts).distance[leaf(edge, hosts, tables)]
                        < Double.POSITIVE_INFINITY);
    }

    private int leaf(int edge, int[] hosts, PriceTables tables) {
        int node = tables.distances.treeOf(request, edge, hosts).isOutward() ? request.to[edge] : request.from[edge];
        return request.hosts[node][hosts[node]];
    }

    private PricingResult priceGraph(PriceTables priceTables, double cutoff) {
        estimate = priceTables.estimate(request);
        if (estimate.least() >= cutoff) {
            return new PricingResult(estimate.least(), Optional.empty());
        }
        latency = indexed.latencyBounds(request);
        candidates.prepare(request);
        choice = new int[request.nodeCount()];
        edgeLatency = new double[request.edgeCount()];
        best = null;
        bestPrice = cutoff;
        nodesLeft = Tuning.PRICING_BRANCHES + request.nodeCount();
        descend(0, estimate.least());
        return new PricingResult(
                nodesLeft > 0 ? bestPrice : estimate.least(),
                best == null ? Optional.empty() : Optional.of(column(best, priceTables)));
    }

    private void descend(int level, double bound) {
        if (level == choice.length) {
            best = choice.clone();
            bestPrice = bound * (1 - NOISE);
            return;
        }
        nodesLeft--;
        int node = request.elimination().order[level];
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

    private Column column(int[] hosts, PriceTables tables) {
        int[][] paths = new int[request.edgeCount()][];
        for (int edge = 0; edge < paths.length; edge++) {
            paths[edge] = tables.distances.treeOf(request, edge, hosts).path(leaf(edge, hosts, tables));
        }
        return new Column(request, hosts, paths, indexed.substrate(), scratch);
    }
}
