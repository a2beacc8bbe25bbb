package org.chainloom.embed.online;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.embed.pricing.Prices;
import org.chainloom.embed.pricing.Router;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;

/** Finds mappings for one request in the room that others leave. Not thread-safe. */
public final class Newcomer {
    /** Prices that differ by less than this share are the same. */
    private static final double NOISE = 1e-9;

    private final Occupancy occupancy;
    private final BooleanSupplier stop;
    private final Supplier<IndexedProblem> indexed;

    /** A long search ends, with the best mapping so far, once it is told to stop. */
    public Newcomer(Request request, Occupancy occupancy, BooleanSupplier stop) {
        this.occupancy = occupancy;
        this.stop = stop;
        indexed = Suppliers.memoize(
                () -> new IndexedProblem(new Problem(Objective.PROFIT, occupancy.substrate(), List.of(request))));
    }

    /** The mapping of least cost that fits. */
    public Optional<Mapping> cheapest() {
        return route(indexed.get().costs(), Double.POSITIVE_INFINITY);
    }

    /**
     * The mapping that takes least of what is scarce. That is the cheapest one itself if it adds load to nothing busy,
     * or if no better one is found, so a request that fits always keeps a place.
     */
    public Mapping sparing(Mapping cheapest) {
        if (!occupancy.crowds(cheapest)) {
            return cheapest;
        }
        double[] prices = occupancy.prices();
        double paid = indexed.get().columns(List.of(cheapest)).get(0).price(prices);
        return route(prices, paid * (1 - NOISE)).orElse(cheapest);
    }

    private Optional<Mapping> route(double[] prices, double cutoff) {
        IndexedProblem alone = indexed.get();
        return new Router(alone, stop)
                .route(
                        alone.request(0),
                        new PriceTables(alone, prices),
                        Prices.within(prices, occupancy.free()),
                        cutoff,
                        Tuning.THOROUGH_EFFORT)
                .map(Column::mapping);
    }
}
