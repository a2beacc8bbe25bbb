package org.chainloom.embed.greedy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Plans;
import org.chainloom.embed.Run;
import org.chainloom.embed.Tuning;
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
 * Takes the requests by descending profit, and puts each on its cheapest mapping in the capacity that is left.
 * Never overloads, proves no bound, and uses neither native code nor threads.
 */
public final class GreedyEmbedder implements Embedder {
    private static final String NAME = "greedy";

    @Override
    public Plan embed(Problem problem, Run run) {
        IndexedProblem indexed = new IndexedProblem(problem);
        PriceTables priceTables = new PriceTables(indexed, indexed.costs());
        Router router = new Router(indexed, run::expired);

        double[] free = indexed.capacities();
        Prices prices = Prices.within(priceTables.prices(), free);
        List<Mapping> mappings = new ArrayList<>();
        for (IndexedRequest request : indexed.byProfit()) {
            if (run.expired()) {
                break;
            }
            Optional<Column> column = router.route(
                            request, priceTables, prices, Double.POSITIVE_INFINITY, Tuning.THOROUGH_EFFORT)
                    .filter(found -> found.fits(free));
            if (column.isPresent()) {
                column.get().addTo(free, -1);
                mappings.add(column.get().mapping());
            } else if (problem.objective() == Objective.COST) {
                break;
            }
        }
        Plan plan = Plans.of(problem, NAME, mappings, false, run)
                .seconds(0, run.elapsedSeconds())
                .build();
        if (plan.status() == Plan.Status.OK) {
            run.report(OptionalDouble.of(plan.value()), OptionalDouble.empty());
        }
        return plan;
    }
}
