package org.chainloom.embed.pricing;

import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Finds a cheap, valid mapping of a request under a {@link Tariff}, beside the requests that are already placed. The
 * guide's prices must not be above the tariff's. One per thread.
 */
public final class Router {
    /** An effort at which a mapping is all but certain to be found if there is one. */
    public static final int THOROUGH = 400;

    private final ChainRouter chains;
    private final GraphRouter graphs;

    /** A long search ends, with the best mapping so far, once it is told to stop. */
    public Router(Catalog catalog, BooleanSupplier stop) {
        chains = new ChainRouter(catalog);
        graphs = new GraphRouter(catalog, stop);
    }

    /**
     * Looks for the cheapest mapping that pays less than the cutoff.
     *
     * @param effort the branches that may be tried per node of a request that is no plain chain
     */
    public Optional<Column> route(Shape shape, Guide guide, Tariff tariff, double cutoff, int effort) {
        if (shape.chain.length > 0) {
            Optional<Column> column = chains.route(shape, guide.chainEstimate(shape), tariff, cutoff);
            // Only a chain that got in its own way can have a mapping that the layered graph misses.
            if (column.isPresent() || effort < THOROUGH || !chains.blockedItself()) {
                return column;
            }
        }
        return graphs.route(shape, guide.estimate(shape), tariff, cutoff, effort);
    }
}
