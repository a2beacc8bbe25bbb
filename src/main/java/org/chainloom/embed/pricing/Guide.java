package org.chainloom.embed.pricing;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * One set of prices, and the tables that follow from it for each request. Most guides are asked once per request, so
 * tables are kept only from their second use on. Threads may share it.
 */
public final class Guide {
    /** Chains beyond this many table entries, of 4 bytes each, have theirs made anew for every search. */
    private static final long MAX_CHAIN_ENTRIES =
            Math.min(64_000_000, Runtime.getRuntime().maxMemory() / 32);

    private final Catalog catalog;
    private final double[] prices;
    private final Distances distances;
    private final AtomicReferenceArray<Estimate> estimates;
    private final AtomicReferenceArray<ChainEstimate> chainEstimates;
    private final AtomicIntegerArray asked;
    private final AtomicLong chainEntries = new AtomicLong();

    /** Prices are per unit of load, by resource, and not negative. */
    public Guide(Catalog catalog, double[] prices) {
        this.catalog = catalog;
        this.prices = prices.clone();
        this.distances = catalog.distances(this.prices);
        this.asked = new AtomicIntegerArray(catalog.size());
        this.estimates = new AtomicReferenceArray<>(catalog.size());
        this.chainEstimates = new AtomicReferenceArray<>(catalog.size());
    }

    public double[] prices() {
        return prices.clone();
    }

    /** No mapping of the request pays less. Infinite if it has none. */
    public double least(Shape shape) {
        return estimate(shape).least();
    }

    Estimate estimate(Shape shape) {
        Estimate estimate = estimates.get(shape.index());
        if (estimate == null) {
            estimate = new Estimate(shape, prices, distances, catalog.latencyBounds(shape));
            if (isAskedAgain(shape)) {
                estimates.set(shape.index(), estimate);
            }
        }
        return estimate;
    }

    private boolean isAskedAgain(Shape shape) {
        return asked.getAndSet(shape.index(), 1) == 1;
    }

    ChainEstimate chainEstimate(Shape shape) {
        ChainEstimate estimate = chainEstimates.get(shape.index());
        if (estimate == null) {
            int nodes = catalog.substrate().nodeCount();
            estimate = new ChainEstimate(shape, prices, distances, nodes);
            if (isAskedAgain(shape) && chainEntries.addAndGet((long) nodes * shape.edgeCount()) <= MAX_CHAIN_ENTRIES) {
                chainEstimates.set(shape.index(), estimate);
            }
        }
        return estimate;
    }
}
