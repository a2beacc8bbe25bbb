package org.chainloom.embed.auto;

import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.search.Selection;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.embed.pricing.Pricer;
import org.chainloom.embed.pricing.Prices;
import org.chainloom.embed.pricing.Router;

/** What each request could achieve if it had the network to itself. Needs no solver. */
final class StandaloneBounds {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final IndexedProblem indexed;
    private final PriceTables costs;
    /** By request: whether the router finds it a mapping; null until that is asked. */
    private final Boolean[] routable;

    StandaloneBounds(IndexedProblem indexed, PriceTables costs) {
        this.indexed = indexed;
        this.costs = costs;
        routable = new Boolean[indexed.size()];
    }

    /** The bound if every request did as well as it can alone. A plan spares pricing those that it shows to fit. */
    double bound(Selection plan, Deadline deadline) {
        boolean[] placed = placed(plan);
        Pricer pricer = new Pricer(indexed, deadline::passed);
        PriceTables priceTables = indexed.isProfit()
                ? costs
                : new PriceTables(indexed, indexed.withScoredCosts(new double[indexed.resourceCount()]));
        double bound = 0;
        for (int index = 0; index < placed.length; index++) {
            IndexedRequest request = indexed.request(index);
            boolean unpriced = (placed[index] && indexed.isProfit()) || deadline.passed();
            double least =
                    unpriced ? 0 : pricer.price(request, priceTables, NEVER).least();
            bound += indexed.surplus(request, indexed.isProfit() && least < NEVER ? 0 : least);
        }
        return bound;
    }

    /**
     * Whether moving requests around can improve a plan. A request that collides with itself keeps the gap open, since
     * the LP does not see that, and yet no search will place it.
     */
    boolean canImprove(Selection plan, Deadline deadline) {
        boolean[] placed = placed(plan);
        for (int index = 0; index < placed.length && !deadline.passed(); index++) {
            IndexedRequest request = indexed.request(index);
            // One that fits is a chance of more profit, and one that does not rules out a plan for cost.
            if (!placed[index] && indexed.budget(request) > 0 && isRoutable(request, deadline) == indexed.isProfit()) {
                return indexed.isProfit();
            }
        }
        return !indexed.isProfit();
    }

    private boolean isRoutable(IndexedRequest request, Deadline deadline) {
        if (routable[request.index()] == null) {
            Prices empty = Prices.within(costs.prices(), indexed.capacities());
            routable[request.index()] = new Router(indexed, deadline::passed)
                    .route(request, costs, empty, NEVER, Tuning.THOROUGH_EFFORT)
                    .isPresent();
        }
        return routable[request.index()];
    }

    private boolean[] placed(Selection plan) {
        boolean[] placed = new boolean[indexed.size()];
        for (Column column : plan.columns()) {
            placed[column.request().index()] = true;
        }
        return placed;
    }
}
