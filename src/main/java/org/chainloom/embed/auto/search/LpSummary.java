package org.chainloom.embed.auto.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.embed.pricing.Pricer;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;

/** What the LP's dual prices say about each resource and each request. All searches share it. */
public final class LpSummary {
    final IndexedProblem indexed;
    /** By resource. */
    final double[] dualPrices;
    /** By resource: the price at which every resource would earn the same, and all together the same as now. */
    final double[] flat;
    /** By resource: the mean bandwidth or demand that requests bring to its kind. */
    final double[] meanLoad;
    /** The price that a request pays on average. */
    final double meanPrice;

    private final PriceTables priceTables;
    private final List<IndexedRequest> ranking = new ArrayList<>();
    /** Requests, each in proportion to its weight. */
    private final int[] weightedRequests;

    private final double candidates;

    /** The scale is the size of a good plan's score, and above 0. */
    public LpSummary(IndexedProblem indexed, double[] lpPrices, double scale, Deadline deadline) {
        this.indexed = indexed;
        double[] capacities = indexed.capacities();
        double revenue = 0;
        for (int resource = 0; resource < capacities.length; resource++) {
            revenue += lpPrices[resource] * capacities[resource];
        }
        revenue = Math.max(revenue, Tuning.MIN_REVENUE * scale);
        meanLoad = meanLoads(indexed);
        dualPrices = new double[capacities.length];
        flat = new double[capacities.length];
        double[] tablePrices = new double[capacities.length];
        for (int resource = 0; resource < capacities.length; resource++) {
            double size =
                    Math.max(meanLoad[resource], Math.min(capacities[resource], meanLoad[resource] * indexed.size()));
            flat[resource] = revenue / capacities.length / size;
            dualPrices[resource] = lpPrices[resource] + Tuning.BASE_PRICE * flat[resource];
            tablePrices[resource] = Tuning.TABLE_SHARE * dualPrices[resource];
        }
        priceTables = new PriceTables(indexed, indexed.withScoredCosts(tablePrices));
        double[] weight = new double[indexed.size()];
        candidates = rank(weight, deadline);
        meanPrice = revenue / Math.max(1, candidates);
        weightedRequests = weightedRequests(weight, candidates);
    }

    private static double[] meanLoads(IndexedProblem indexed) {
        Mean bandwidth = new Mean();
        Mean demand = new Mean();
        for (Request request : indexed.problem().requests()) {
            for (RequestEdge edge : request.edges()) {
                bandwidth.add(edge.bandwidth());
            }
            for (RequestNode node : request.nodes()) {
                demand.add(node.demand());
            }
        }
        double[] meanLoads = new double[indexed.resourceCount()];
        for (int resource = 0; resource < meanLoads.length; resource++) {
            meanLoads[resource] = (indexed.substrate().isArc(resource) ? bandwidth : demand).value();
        }
        return meanLoads;
    }

    /** Fills the ranking and each request's weight, from 0 to 1, and returns the sum of those. */
    private double rank(double[] weight, Deadline deadline) {
        double[] rankKey = new double[weight.length];
        Pricer pricer = new Pricer(indexed, deadline::passed);
        double sum = 0;
        for (int index = 0; index < weight.length && !deadline.passed(); index++) {
            IndexedRequest request = indexed.request(index);
            double least =
                    pricer.price(request, priceTables, Double.POSITIVE_INFINITY).likely();
            if (least < Double.POSITIVE_INFINITY && indexed.budget(request) > 0) {
                ranking.add(request);
                rankKey[index] = indexed.isProfit() ? Tuning.TABLE_SHARE * request.profit() / least : least;
                weight[index] = indexed.isProfit() ? Math.pow(Math.min(1, rankKey[index]), Tuning.WEIGHT_EXPONENT) : 1;
                sum += weight[index];
            }
        }
        ranking.sort((a, b) -> Double.compare(rankKey[b.index()], rankKey[a.index()]));
        return sum;
    }

    private static int[] weightedRequests(double[] weight, double sum) {
        int[] slots = new int[Tuning.SLOTS_PER_REQUEST * weight.length];
        double reached = 0;
        int slot = 0;
        for (int index = 0; index < weight.length; index++) {
            reached += weight[index];
            while (slot < slots.length && (slot + 0.5) / slots.length * sum < reached) {
                slots[slot++] = index;
            }
        }
        return slots;
    }

    /** Its prices are somewhat below the dual prices, as a search's are. */
    public PriceTables priceTables() {
        return priceTables;
    }

    /** The requests worth embedding: those that earn most for their prices first or, if all must be, the dearest. */
    public List<IndexedRequest> ranking() {
        return List.copyOf(ranking);
    }

    /** About how many requests have a chance; at least 1. */
    int candidates() {
        return (int) Math.max(1, candidates);
    }

    int pick(SplittableRandom random) {
        return weightedRequests[random.nextInt(weightedRequests.length)];
    }

    /** The mean of the amounts above 0, or 1 if there are none. */
    private static final class Mean {
        private double sum;
        private int count;

        void add(double amount) {
            sum += amount;
            count += amount > 0 ? 1 : 0;
        }

        double value() {
            return count == 0 ? 1 : sum / count;
        }
    }
}
