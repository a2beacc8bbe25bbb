package org.chainloom.embed.pricing;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.chainloom.embed.Tuning;
import org.chainloom.model.Verifier;

/**
 * Finds a cheap, valid mapping of a request at some {@link Prices}, beside the requests that are already placed. The
 * tables' prices must not be above these. One per thread.
 */
public final class Router {
    private final IndexedProblem indexed;
    private final BooleanSupplier stop;
    private final SplittableRandom random;
    private final ChainHosts chainHosts = new ChainHosts();
    private final DraftMapping draft;
    private final ChainRouter chains;
    private final GraphRouter graphs;
    private final DenseRouter dense;
    private final Annealer annealer;

    /** A long search ends, with the best mapping so far, once it is told to stop. */
    public Router(IndexedProblem indexed, BooleanSupplier stop) {
        this(indexed, stop, new SplittableRandom(0));
    }

    public Router(IndexedProblem indexed, BooleanSupplier stop, SplittableRandom random) {
        this.indexed = indexed;
        this.stop = stop;
        this.random = random;
        draft = new DraftMapping(indexed);
        chains = new ChainRouter(indexed);
        graphs = new GraphRouter(indexed, stop);
        dense = new DenseRouter(indexed, draft, random, stop);
        annealer = new Annealer(indexed, stop);
    }

    /**
     * Looks for the cheapest mapping that pays less than the cutoff.
     *
     * @param effort how hard to try: the branches for each node of a graph, and in proportion for a dense request
     */
    public Optional<Column> route(
            IndexedRequest request, PriceTables tables, Prices prices, double cutoff, int effort) {
        if (request.isDense()) {
            return routeDense(request, tables, prices, cutoff, effort);
        }
        if (request.chain.length > 0) {
            if (indexed.large && !request.isTimed()) {
                double least = chainHosts.search(request, tables.distances, prices, cutoff);
                if (least >= cutoff) {
                    return Optional.empty();
                }
                draft.start(request, tables, prices);
                double paid = draft.layOut(chainHosts.choice, cutoff);
                if (effort < Tuning.THOROUGH_EFFORT || paid <= least * (1 + Verifier.TOLERANCE)) {
                    return paid < cutoff ? Optional.of(draft.column()) : Optional.empty();
                }
            }
            Optional<Column> column = chains.route(request, tables, prices, cutoff);
            // Only a chain that got in its own way can have a mapping that the layered graph misses.
            if (column.isPresent() || effort < Tuning.THOROUGH_EFFORT || !chains.blockedItself()) {
                return column;
            }
        }
        return graphs.route(request, tables.estimate(request), prices, cutoff, effort);
    }

    /** As {@link #route}, but a dense request may start from the hosts of a mapping that it has had. */
    public Optional<Column> reroute(Column old, PriceTables tables, Prices prices, double cutoff, int effort) {
        return old.request().isDense() && effort < Tuning.THOROUGH_EFFORT && random.nextBoolean()
                ? dense.route(old.request(), Optional.of(old.choice()), tables, prices, cutoff)
                : route(old.request(), tables, prices, cutoff, effort);
    }

    private Optional<Column> routeDense(
            IndexedRequest request, PriceTables tables, Prices prices, double cutoff, int effort) {
        Optional<int[]> hosts = effort < Tuning.THOROUGH_EFFORT
                ? Optional.empty()
                : annealer.anneal(
                        request, tables, prices, (long) effort * request.nodeCount() * request.nodeCount(), random);
        Optional<Column> found = dense.route(request, hosts, tables, prices, cutoff);
        // Where a mapping is only wanted if it is cheap, to find none is no sign of bad luck.
        int tries = cutoff < Double.POSITIVE_INFINITY ? 1 : Math.min(effort, Tuning.DENSE_TRIES);
        for (; found.isEmpty() && tries > 1 && !stop.getAsBoolean(); tries--) {
            found = dense.route(request, Optional.empty(), tables, prices, cutoff);
        }
        return found;
    }
}
