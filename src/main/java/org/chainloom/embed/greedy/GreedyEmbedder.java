package org.chainloom.embed.greedy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Plans;
import org.chainloom.embed.Run;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.embed.pricing.Prices;
import org.chainloom.embed.pricing.Router;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;

/**
 * Takes the requests by descending profit, and puts each on its cheapest mapping in the capacity that is left. If that
 * mapping collides with itself, its smallest part on each overloaded resource is barred from there and it is tried
 * again. Never overloads, proves no bound, and uses neither native code nor threads.
 */
public final class GreedyEmbedder implements Embedder {
    private static final String NAME = "greedy";
    private static final int TRIES = 8;

    @Override
    public Plan embed(Problem problem, Run run) {
        IndexedProblem indexed = new IndexedProblem(problem);
        PriceTables priceTables = new PriceTables(indexed, indexed.costs());
        Router router = new Router(indexed, run::expired);
        double[] perUnit = priceTables.prices();
        double[] free = indexed.capacities();
        List<Mapping> mappings = new ArrayList<>();
        for (IndexedRequest request : indexed.byProfit()) {
            if (run.expired()) {
                break;
            }
            Optional<Column> column = cheapest(request, router, priceTables, Prices.partByPart(perUnit, free), free);
            if (column.isPresent()) {
                column.get().addTo(free, -1);
                mappings.add(column.get().mapping());
            } else if (problem.objective() == Objective.COST) {
                break;
            }
        }
        Plan plan = Plans.of(problem, NAME, mappings, false)
                .seconds(0, run.elapsedSeconds())
                .build();
        if (plan.status() == Plan.Status.OK) {
            run.report(OptionalDouble.of(plan.value()), OptionalDouble.empty());
        }
        return plan;
    }

    private static Optional<Column> cheapest(
            IndexedRequest request, Router router, PriceTables priceTables, Prices prices, double[] free) {
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Optional<Column> found =
                    router.route(request, priceTables, prices, Double.POSITIVE_INFINITY, Router.THOROUGH);
            if (found.isEmpty() || found.get().fits(free)) {
                return found;
            }
            Column column = found.get();
            for (int i = 0; i < column.size(); i++) {
                int resource = column.resource(i);
                if (column.amount(i) > free[resource]) {
                    prices.bar(column.smallestPartOn(resource), resource);
                }
            }
        }
        return Optional.empty();
    }
}
