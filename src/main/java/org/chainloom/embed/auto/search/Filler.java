package org.chainloom.embed.auto.search;

import java.util.List;
import java.util.Optional;
import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.Guide;
import org.chainloom.embed.pricing.Router;
import org.chainloom.embed.pricing.Shape;
import org.chainloom.embed.pricing.Tariff;

/** Improves a plan one request at a time, by the cheapest mapping in the room that is left. */
public final class Filler {
    /** A mapping gives way only to one that is cheaper by this share. */
    private static final double GAIN = 1e-14;

    private static final int MAX_PASSES = 8;

    private final Catalog catalog;
    private final Guide guide;
    private final int effort;
    private final double[] prices;

    /** Mappings are compared by the guide's prices; the effort is the {@link Router}'s. */
    public Filler(Catalog catalog, Guide guide, int effort) {
        this.catalog = catalog;
        this.guide = guide;
        this.effort = effort;
        prices = guide.prices();
    }

    /** Keeps of some valid mappings what fits, from the first on, and then adds other requests, in a given order. */
    public Selection fill(List<Column> wanted, List<Shape> order, Deadline deadline) {
        Packing packing = new Packing(catalog);
        for (Column column : wanted) {
            if (!packing.has(column.shape().index()) && column.fits(packing.free)) {
                packing.add(column);
            }
        }
        Router router = new Router(catalog, deadline::passed);
        Tariff tariff = Tariff.within(prices, packing.free);
        for (Shape shape : order) {
            if (!packing.has(shape.index()) && !deadline.passed()) {
                Optional<Column> found = router.route(shape, guide, tariff, Double.POSITIVE_INFINITY, effort);
                if (found.isPresent()) {
                    packing.add(found.get());
                }
            }
        }
        return packing.selection();
    }

    /** Moves requests to cheaper mappings, until none has one. */
    public Selection shorten(Selection plan, Deadline deadline) {
        Packing packing = new Packing(catalog);
        plan.columns().forEach(packing::add);
        Router router = new Router(catalog, deadline::passed);
        Tariff tariff = Tariff.within(prices, packing.free);
        boolean moved = true;
        for (int pass = 0; moved && pass < MAX_PASSES; pass++) {
            moved = false;
            for (int request = 0; request < catalog.size() && !deadline.passed(); request++) {
                if (packing.has(request)) {
                    Column old = packing.remove(request);
                    double cutoff = old.price(prices) * (1 - GAIN);
                    Optional<Column> found = router.route(old.shape(), guide, tariff, cutoff, effort);
                    boolean cheaper = found.isPresent() && found.get().price(prices) < cutoff;
                    packing.add(cheaper ? found.get() : old);
                    moved |= cheaper;
                }
            }
        }
        return packing.selection();
    }
}
