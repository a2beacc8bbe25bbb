package org.chainloom.embed.auto;

import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.auto.search.Selection;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.Guide;
import org.chainloom.embed.pricing.Pricer;
import org.chainloom.embed.pricing.Router;
import org.chainloom.embed.pricing.Shape;
import org.chainloom.embed.pricing.Tariff;

/** What each request could achieve if it had the network to itself. Needs no solver. */
final class Prospects {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final Catalog catalog;
    private final Guide costs;
    /** By request: whether the router finds it a mapping; null until that is asked. */
    private final Boolean[] routable;

    Prospects(Catalog catalog, Guide costs) {
        this.catalog = catalog;
        this.costs = costs;
        routable = new Boolean[catalog.size()];
    }

    /** The bound if every request did as well as it can alone. A plan spares pricing those that it shows to fit. */
    double bound(Selection plan, Deadline deadline) {
        boolean[] placed = placed(plan);
        Pricer pricer = new Pricer(catalog);
        Guide guide = catalog.isProfit()
                ? costs
                : new Guide(catalog, catalog.withScoredCosts(new double[catalog.resourceCount()]));
        double bound = 0;
        for (int request = 0; request < placed.length; request++) {
            Shape shape = catalog.shape(request);
            boolean unpriced = (placed[request] && catalog.isProfit()) || deadline.passed();
            double least = unpriced ? 0 : pricer.quote(shape, guide, NEVER).least();
            bound += catalog.surplus(shape, catalog.isProfit() && least < NEVER ? 0 : least);
        }
        return bound;
    }

    /**
     * Whether moving requests around can improve a plan. A request that collides with itself keeps the gap open, since
     * the LP does not see that, and yet no search will place it.
     */
    boolean canImprove(Selection plan, Deadline deadline) {
        boolean[] placed = placed(plan);
        for (int request = 0; request < placed.length && !deadline.passed(); request++) {
            Shape shape = catalog.shape(request);
            // One that fits is a chance of more profit, and one that does not rules out a plan for cost.
            if (!placed[request] && catalog.budget(shape) > 0 && isRoutable(shape, deadline) == catalog.isProfit()) {
                return catalog.isProfit();
            }
        }
        return !catalog.isProfit();
    }

    private boolean isRoutable(Shape shape, Deadline deadline) {
        if (routable[shape.index()] == null) {
            Tariff empty = Tariff.within(costs.prices(), catalog.capacities());
            routable[shape.index()] = new Router(catalog, deadline::passed)
                    .route(shape, costs, empty, NEVER, Router.THOROUGH)
                    .isPresent();
        }
        return routable[shape.index()];
    }

    private boolean[] placed(Selection plan) {
        boolean[] placed = new boolean[catalog.size()];
        for (Column column : plan.columns()) {
            placed[column.shape().index()] = true;
        }
        return placed;
    }
}
