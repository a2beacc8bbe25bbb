package org.chainloom.embed.auto.bound;

import java.util.Optional;
import java.util.function.Consumer;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.work.Deadline;

/** Solves the LP, by as much of a {@link PriceSearch} and of {@link ColumnGeneration} as suits its size. */
public final class DecomposableLp {
    private DecomposableLp() {}

    /**
     * Returns the optimum, or the last state before the deadline. Empty if there was no time to price every request.
     *
     * @param scale the size of a good plan's score, above 0
     * @param warnings hears of a solver that failed
     */
    public static Optional<FractionalPlan> solve(
            LagrangianRelaxation relaxation, double scale, Deadline deadline, Consumer<String> warnings) {
        PriceSearch search = new PriceSearch(relaxation, scale);
        if (relaxation.indexed().hasDenseRequests()) {
            search.run(Tuning.DENSE_ROUNDS, deadline);
            return search.result();
        }
        search.run(Tuning.FEW_ROUNDS, deadline);
        if (search.result().filter(plan -> !isSmall(relaxation, plan)).isPresent()) {
            search.run(Tuning.MANY_ROUNDS, deadline);
            if (search.hasConverged()) {
                return search.result();
            }
        }
        double unit = scale / relaxation.indexed().size();
        return search.result().map(start -> new ColumnGeneration(relaxation, start, deadline, warnings).solve(unit));
    }

    private static boolean isSmall(LagrangianRelaxation relaxation, FractionalPlan plan) {
        double[] loads = plan.loads();
        int rows = 0;
        for (int resource = 0; resource < loads.length; resource++) {
            rows += relaxation.exceeds(resource, loads[resource], Tuning.NEARLY_FULL) ? 1 : 0;
        }
        return rows <= Tuning.SMALL_ROWS && plan.weights().size() <= Tuning.SMALL_COLUMNS;
    }
}
