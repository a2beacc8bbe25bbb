package org.chainloom.embed.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Outcomes;
import org.chainloom.embed.Run;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.Guide;
import org.chainloom.embed.pricing.Router;
import org.chainloom.embed.pricing.Shape;
import org.chainloom.embed.pricing.Tariff;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;

/** Embeds within capacities, and proves how far from the optimum the plan can be. */
public final class AutoEmbedder implements Embedder {
    @Override
    public Plan embed(Problem problem, Run run) {
        Catalog catalog = new Catalog(problem);
        Guide guide = new Guide(catalog, catalog.costs());
        Router router = new Router(catalog);
        double[] free = catalog.capacities();
        Tariff tariff = Tariff.within(guide.prices(), free);
        boolean profit = problem.objective() == Objective.PROFIT;
        List<Mapping> mappings = new ArrayList<>();
        double bound = 0;
        for (Shape shape : catalog.byProfit()) {
            bound += profit ? shape.profit() : 0;
            Optional<Column> column = run.expired()
                    ? Optional.empty()
                    : router.route(shape, guide, tariff, Double.POSITIVE_INFINITY, Router.THOROUGH);
            if (column.isPresent()) {
                column.get().addTo(free, -1);
                mappings.add(column.get().mapping());
            }
        }
        return Outcomes.of(problem, "auto", mappings, false)
                .bound(bound)
                .seconds(run.elapsedSeconds(), run.elapsedSeconds())
                .build();
    }
}
