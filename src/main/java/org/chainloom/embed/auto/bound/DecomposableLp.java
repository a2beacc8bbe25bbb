package org.chainloom.embed.auto.bound;

import java.util.Optional;
import java.util.function.Consumer;
import org.chainloom.embed.auto.crew.Deadline;

/** Solves the LP, by as much of a {@link TollSearch} and of {@link ColumnGeneration} as suits its size. */
public final class DecomposableLp {
    /** The rounds after which the simplex method takes over a small master, and any master. */
    private static final int FEW_ROUNDS = 25;

    private static final int MANY_ROUNDS = 300;
    /** Up to this many columns, a simplex solve takes no longer than a few rounds of the toll search. */
    private static final int SMALL_MASTER = 1_200;

    private DecomposableLp() {}

    /**
     * Returns the optimum, or the last state before the deadline. Empty if there was no time to price every request.
     *
     * @param scale the size of a good plan's score, above 0
     * @param warnings hears of a solver that failed
     */
    public static Optional<FractionalPlan> solve(
            Relaxation relaxation, double scale, Deadline deadline, Consumer<String> warnings) {
        TollSearch search = new TollSearch(relaxation, scale);
        search.run(FEW_ROUNDS, deadline);
        if (search.result().filter(plan -> plan.weights().size() > SMALL_MASTER).isPresent()) {
            search.run(MANY_ROUNDS, deadline);
            if (search.hasConverged()) {
                return search.result();
            }
        }
        double unit = scale / relaxation.catalog().size();
        return search.result().map(start -> new ColumnGeneration(relaxation, start, deadline, warnings).solve(unit));
    }
}
