package org.chainloom.embed.auto.bound;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.MinHeap;
import org.chainloom.model.RequestNode;

/**
 * The relaxation in which links are free and all instances of a function type are one: a fractional knapsack with a row
 * for each type. It needs no paths, so it bounds the profit at once. Its prices are found one type at a time.
 */
public final class PooledBound {
    private final IndexedProblem indexed;
    private final Map<String, Pool> pools = new LinkedHashMap<>();

    /** By request: its profit less what it pays. */
    private final double[] surplus;

    /** One function type. */
    private static final class Pool {
        private final Map<Integer, Double> demands = new LinkedHashMap<>();
        private double capacity;
        private double price;
    }

    /** Under the cost objective all prices are 0, and the bound says nothing. */
    public PooledBound(IndexedProblem indexed, Deadline deadline) {
        this.indexed = indexed;
        surplus = new double[indexed.size()];
        for (int request = 0; request < surplus.length && indexed.isProfit(); request++) {
            surplus[request] = indexed.request(request).profit();
            for (RequestNode node : indexed.request(request).source().nodes()) {
                if (node.type().isPresent() && node.demand() > 0) {
                    Map<Integer, Double> demands = pool(node.type().get()).demands;
                    demands.put(request, demands.getOrDefault(request, 0.0) + node.demand());
                }
            }
        }
        double[] capacities = indexed.capacities();
        for (int offer = indexed.substrate().arcCount(); offer < capacities.length; offer++) {
            pool(indexed.substrate().type(offer)).capacity += capacities[offer];
        }
        double before = Double.POSITIVE_INFINITY;
        for (int pass = 0; bound() < before * (1 - Tuning.POOL_GAIN) && !deadline.passed(); pass++) {
            before = bound();
            for (Pool pool : pools.values()) {
                move(pool, Math.min(1, (pass + 1.0) / Math.min(pools.size(), Tuning.POOL_STEPS)));
            }
        }
    }

    private Pool pool(String type) {
        if (!pools.containsKey(type)) {
            pools.put(type, new Pool());
        }
        return pools.get(type);
    }

    /** Goes a share of the way to the price at which those who can still pay just fill the pool. */
    private void move(Pool pool, double share) {
        int[] requests = Ints.toArray(pool.demands.keySet());
        double[] demands = Doubles.toArray(pool.demands.values());
        double[] bids = new double[requests.length];
        for (int i = 0; i < bids.length; i++) {
            bids[i] = surplus[requests[i]] / demands[i] + pool.price;
        }
        double change = share * (clearingPrice(bids, demands, pool.capacity) - pool.price);
        pool.price += change;
        for (int i = 0; i < bids.length; i++) {
            surplus[requests[i]] -= change * demands[i];
        }
    }

    private static double clearingPrice(double[] bids, double[] demands, double capacity) {
        MinHeap highest = new MinHeap();
        for (int i = 0; i < bids.length; i++) {
            highest.push(i, -bids[i]);
        }
        for (double left = capacity; !highest.isEmpty(); ) {
            int next = highest.pop();
            left -= demands[next];
            if (left < 0) {
                return Math.max(0, bids[next]);
            }
        }
        return 0;
    }

    /** The requests, those first that earn most for what they pay; of those that pay nothing, the most profitable. */
    public List<IndexedRequest> ranking() {
        double[] paid = new double[surplus.length];
        pools.values().forEach(pool -> pool.demands.forEach((request, demand) -> paid[request] += pool.price * demand));
        List<IndexedRequest> ranking = new ArrayList<>(indexed.byProfit());
        ranking.sort(Comparator.comparingDouble(
                request -> paid[request.index()] > 0 ? paid[request.index()] / request.profit() : 0));
        return ranking;
    }

    /** No plan earns more. */
    public double bound() {
        double bound = 0;
        for (Pool pool : pools.values()) {
            bound += pool.price * pool.capacity;
        }
        for (double left : surplus) {
            bound += Math.max(0, left);
        }
        return indexed.isProfit() ? bound : Double.POSITIVE_INFINITY;
    }
}
