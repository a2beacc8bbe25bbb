package org.chainloom.embed.pricing;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.chainloom.model.Substrate;

/**
 * One set of prices, and the tables that follow from it for each request. Most sets are asked once per request, so
 * tables are kept only from their second use on. Threads may share it.
 */
public final class PriceTables {
    /** Chains beyond this many table entries, of 4 bytes each, have theirs made anew for every search. */
    private static final long MAX_CHAIN_ENTRIES =
            Math.min(64_000_000, Runtime.getRuntime().maxMemory() / 32);

    final double[] prices;
    final Distances distances;

    /** By substrate node: the least price of an arc that leaves it, and of one that enters it. */
    final double[] cheapestOut;

    final double[] cheapestIn;
    final double meanArcPrice;

    private final IndexedProblem indexed;

    private final AtomicReferenceArray<Estimate> estimates;
    private final AtomicReferenceArray<ChainEstimate> chainEstimates;
    private final AtomicIntegerArray asked;
    private final AtomicLong chainEntries = new AtomicLong();

    /** Prices are per unit of load, by resource, and not negative. */
    public PriceTables(IndexedProblem indexed, double[] prices) {
        this.indexed = indexed;
        this.prices = prices.clone();
        this.distances = indexed.distances(this.prices);
        Substrate substrate = indexed.substrate();
        cheapestOut = new double[substrate.nodeCount()];
        Arrays.fill(cheapestOut, Double.POSITIVE_INFINITY);
        cheapestIn = cheapestOut.clone();
        double sum = 0;
        for (int arc = 0; arc < substrate.arcCount(); arc++) {
            cheapestOut[substrate.tail(arc)] = Math.min(cheapestOut[substrate.tail(arc)], prices[arc]);
            cheapestIn[substrate.head(arc)] = Math.min(cheapestIn[substrate.head(arc)], prices[arc]);
            sum += prices[arc];
        }
        meanArcPrice = sum / Math.max(1, substrate.arcCount());
        this.asked = new AtomicIntegerArray(indexed.size());
        this.estimates = new AtomicReferenceArray<>(indexed.size());
        this.chainEstimates = new AtomicReferenceArray<>(indexed.size());
    }

    public double[] prices() {
        return prices.clone();
    }

    Estimate estimate(IndexedRequest request) {
        Estimate estimate = estimates.get(request.index());
        if (estimate == null) {
            estimate = new Estimate(request, prices, distances, indexed.latencyBounds(request));
            if (isAskedAgain(request)) {
                estimates.set(request.index(), estimate);
            }
        }
        return estimate;
    }

    private boolean isAskedAgain(IndexedRequest request) {
        return asked.getAndSet(request.index(), 1) == 1;
    }

    /** One set of tables is always asked with the same {@code unit}. */
    ChainEstimate chainEstimate(IndexedRequest request, boolean unit) {
        ChainEstimate estimate = chainEstimates.get(request.index());
        if (estimate == null) {
            int nodes = indexed.substrate().nodeCount();
            estimate = new ChainEstimate(request, prices, distances, nodes, unit);
            if (isAskedAgain(request)
                    && chainEntries.addAndGet((long) nodes * request.edgeCount()) <= MAX_CHAIN_ENTRIES) {
                chainEstimates.set(request.index(), estimate);
            }
        }
        return estimate;
    }
}
