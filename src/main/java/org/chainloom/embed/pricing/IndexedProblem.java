package org.chainloom.embed.pricing;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.chainloom.embed.Tuning;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;

/** A problem indexed for pricing: everything that does not depend on prices. Threads may share it. */
public final class IndexedProblem {
    /** The share of the mean cost that every hop pays on top, so that the shortest of equally cheap paths wins. */
    private static final double HOP_SHARE = 1e-12;

    final double[] latencies;

    /** Whether it would take too long to give every chain a table over the whole network. */
    final boolean large;

    private final Problem problem;
    private final List<IndexedRequest> requests = new ArrayList<>();
    private final int subgraphCount;
    final Distances fastest;
    private final AtomicReferenceArray<LatencyBounds> latencyBounds;
    private final PriceTables delays;

    public IndexedProblem(Problem problem) {
        this.problem = problem;
        Subgraphs subgraphs = new Subgraphs(problem);
        Hosts.Finder finder = new Hosts.Finder(problem);
        long cells = 0;
        for (int index = 0; index < problem.requests().size(); index++) {
            IndexedRequest request = new IndexedRequest(index, problem, subgraphs, finder);
            requests.add(request);
            for (int step = 0; step < request.chain.length; step++) {
                cells += (long) request.hosts[request.nodeAt(step + 1)].length
                        * substrate().nodeCount();
            }
        }
        large = cells > Tuning.MAX_LAYERED_STEPS;
        subgraphCount = subgraphs.count();
        latencies = new double[resourceCount()];
        for (int arc = 0; arc < substrate().arcCount(); arc++) {
            latencies[arc] = substrate().link(arc).latency();
        }

        latencyBounds = new AtomicReferenceArray<>(requests.size());
        delays = new PriceTables(this, latencies);
        fastest = delays.distances;
    }

    public Problem problem() {
        return problem;
    }

    public Substrate substrate() {
        return problem.substrate();
    }

    public int resourceCount() {
        return substrate().resourceCount();
    }

    public int size() {
        return requests.size();
    }

    public IndexedRequest request(int index) {
        return requests.get(index);
    }

    /** The most profitable first, and in the problem's order where equal. */
    public List<IndexedRequest> byProfit() {
        List<IndexedRequest> sorted = new ArrayList<>(requests);
        sorted.sort((a, b) -> Double.compare(b.profit(), a.profit()));
        return sorted;
    }

    /** A new array of the capacities, each with the room for rounding errors that the verifier grants. */
    public double[] capacities() {
        double[] capacities = new double[resourceCount()];
        for (int resource = 0; resource < capacities.length; resource++) {
            capacities[resource] = substrate().capacity(resource) * (1 + Loads.TOLERANCE);
        }
        return capacities;
    }

    /** The resources' costs as prices, each raised by a trifle that breaks ties in favour of fewer hops. */
    public double[] costs() {
        double[] costs = new double[resourceCount()];
        double sum = 0;
        for (int resource = 0; resource < costs.length; resource++) {
            sum += substrate().cost(resource);
        }
        double hop = HOP_SHARE * (sum > 0 ? sum / costs.length : 1);
        for (int resource = 0; resource < costs.length; resource++) {
            costs[resource] = substrate().cost(resource) + hop;
        }
        return costs;
    }

    public boolean hasDenseRequests() {
        return requests.stream().anyMatch(IndexedRequest::isDense);
    }

    public boolean isProfit() {
        return problem.objective() == Objective.PROFIT;
    }

    /** What a mapping adds to the <em>score</em>, which both objectives maximise: its profit, or minus its cost. */
    public double score(Column column) {
        return isProfit() ? column.request().profit() : -column.cost();
    }

    /** What a unit of load takes from the score. */
    public double scoredCost(int resource) {
        return isProfit() ? 0 : substrate().cost(resource);
    }

    /** A new array of prices: the dual prices, plus the costs if those are the objective. */
    public double[] withScoredCosts(double[] dualPrices) {
        double[] prices = dualPrices.clone();
        for (int resource = 0; resource < prices.length; resource++) {
            prices[resource] += scoredCost(resource);
        }
        return prices;
    }

    /** The most that a request pays for a mapping before it stays out. */
    public double budget(IndexedRequest request) {
        return isProfit() ? request.profit() : Double.POSITIVE_INFINITY;
    }

    /** What a request adds to the score, after paying, if its cheapest mapping has this price. */
    public double surplus(IndexedRequest request, double price) {
        return isProfit() ? Math.max(0, request.profit() - price) : -price;
    }

    /** The columns of valid mappings of this problem's requests. */
    public List<Column> columns(List<Mapping> mappings) {
        Map<String, Mapping> byRequest =
                Maps.uniqueIndex(mappings, mapping -> mapping.request().id());
        double[] scratch = new double[resourceCount()];
        List<Column> columns = new ArrayList<>();
        for (IndexedRequest request : requests) {
            Mapping mapping = byRequest.get(request.source().id());
            if (mapping != null) {
                int[] choice = new int[request.nodeCount()];
                int[][] paths = new int[request.edgeCount()][];
                Arrays.setAll(choice, node -> Arrays.binarySearch(request.hosts[node], mapping.host(node)));
                Arrays.setAll(paths, mapping::path);
                columns.add(new Column(request, choice, paths, substrate(), scratch));
            }
        }
        return columns;
    }

    Distances distances(double[] weights) {
        return new Distances(
                substrate(),
                subgraphCount,
                weights,
                size() > resourceCount() - substrate().arcCount());
    }

    /** By layer and node, the least latency of the rest of a chain. */
    float[] delayToGo(IndexedRequest chain) {
        return delays.chainEstimate(chain, true).toGo;
    }

    LatencyBounds latencyBounds(IndexedRequest request) {
        if (!request.isTimed()) {
            return LatencyBounds.UNLIMITED;
        }
        return latencyBounds.updateAndGet(
                request.index(), known -> known != null ? known : new LatencyBounds(request, fastest));
    }
}
