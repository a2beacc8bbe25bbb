package org.chainloom.embed.pricing;

import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Finds a cheap, valid mapping of a request at some {@link Prices}, beside the requests that are already placed. The
 * tables' prices must not be above these. One per thread.
 */
public final class Router {
    /** An effort at which a mapping is all but certain to be found if there is one. */
    public static final int THOROUGH = 400;

    private final ChainRouter chains;
    private final GraphRouter graphs;

    /** A long search ends, with the best mapping so far, once it is told to stop. */
    public Router(IndexedProblem indexed, BooleanSupplier stop) {
        chains = new ChainRouter(indexed);
        graphs = new GraphRouter(indexed, stop);
    }

    /**
     * Looks for the cheapest mapping that pays less than the cutoff.
     *
     * @param effort the branches that may be tried per node of a request that is no plain chain
     */
    public Optional<Column> route(
            IndexedRequest request, PriceTables priceTables, Prices prices, double cutoff, int effort) {
        if (request.chain.length > 0) {
            Optional<Column> column = chains.route(request, priceTables.chainEstimate(request), prices, cutoff);
            // Only a chain that got in its own way can have a mapping that the layered graph misses.
            if (column.isPresent() || effort < THOROUGH || !chains.blockedItself()) {
                return column;
            }
        }
        return graphs.route(request, priceTables.estimate(request), prices, cutoff, effort);
    }
}
