package org.chainloom.embed.auto.search;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.embed.pricing.Prices;
import org.chainloom.embed.pricing.Router;

/** Improves a plan one request at a time, by the cheapest mapping in the room that is left. */
public final class Filler {
    /** A mapping gives way only to one that is cheaper by this share. */
    private static final double GAIN = 1e-14;

    private final IndexedProblem indexed;
    private final PriceTables priceTables;
    private final int effort;
    private final double[] perUnit;

    /** Mappings are compared by the tables' prices; the effort is the {@link Router}'s. */
    public Filler(IndexedProblem indexed, PriceTables priceTables, int effort) {
        this.indexed = indexed;
        this.priceTables = priceTables;
        this.effort = effort;
        perUnit = priceTables.prices();
    }

    /** Keeps of some valid mappings what fits, from the first on, and then adds other requests, in a given order. */
    public Selection fill(List<Column> wanted, List<IndexedRequest> order, Deadline deadline) {
        return fill(wanted, order, deadline, deadline);
    }

    /** Likewise, but once many requests in a row have found no room, it stops at an earlier time. */
    public Selection fill(List<Column> wanted, List<IndexedRequest> order, Deadline end, Deadline onceFull) {
        int misses = 0;
        Packing packing = new Packing(indexed);
        for (Column column : wanted) {
            if (!packing.has(column.request().index()) && column.fits(packing.free)) {
                packing.add(column);
            }
        }
        Router router = new Router(indexed, end::passed);
        Prices prices = Prices.within(perUnit, packing.free);
        for (IndexedRequest request : order) {
            if (!packing.has(request.index()) && !(misses < Tuning.MISSES_WHEN_FULL ? end : onceFull).passed()) {
                Optional<Column> found = router.route(request, priceTables, prices, Double.POSITIVE_INFINITY, effort);
                found.ifPresent(packing::add);
                misses = found.isPresent() ? 0 : misses + 1;
            }
        }
        return packing.selection();
    }

    /** Moves requests to cheaper mappings, until none has one. */
    public Selection shorten(Selection plan, Deadline deadline, SplittableRandom random) {
        Packing packing = new Packing(indexed);
        plan.columns().forEach(packing::add);
        Router router = new Router(indexed, deadline::passed, random);
        Prices prices = Prices.within(perUnit, packing.free);
        boolean moved = true;
        for (int pass = 0; moved && pass < Tuning.SHORTENING_PASSES; pass++) {
            moved = false;
            for (int index = 0; index < indexed.size() && !deadline.passed(); index++) {
                if (packing.has(index)) {
                    Column old = packing.remove(index);
                    double cutoff = old.price(perUnit) * (1 - GAIN);
                    Optional<Column> found = router.route(old.request(), priceTables, prices, cutoff, effort);
                    boolean cheaper = found.isPresent() && found.get().price(perUnit) < cutoff;
                    packing.add(cheaper ? found.get() : old);
                    moved |= cheaper;
                }
            }
        }
        return packing.selection();
    }
}
