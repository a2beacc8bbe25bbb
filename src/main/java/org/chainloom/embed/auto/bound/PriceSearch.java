package org.chainloom.embed.auto.bound;

import java.util.Optional;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.work.Deadline;

/**
 * Column generation with the {@link MultiplierMethod} in the place of the master. Its rounds are far cheaper than the
 * simplex method's and its prices do not jump, but it only approaches the LP's optimum.
 */
final class PriceSearch {
    private final LagrangianRelaxation relaxation;
    private final MultiplierMethod multipliers;
    private Evaluation best;
    private int rounds;
    private boolean converged;

    /** The scale is the size of a good plan's score. */
    PriceSearch(LagrangianRelaxation relaxation, double scale) {
        this.relaxation = relaxation;
        multipliers = new MultiplierMethod(relaxation, Tuning.FIRST_REVENUE * scale);
    }

    /** Goes on until it has converged, has made this many rounds in all, or has no more time. */
    void run(int maxRounds, Deadline deadline) {
        for (; rounds < maxRounds && !converged; rounds++) {
            Optional<Evaluation> evaluation = relaxation.evaluate(multipliers.dualPrices(), deadline);
            if (evaluation.isEmpty()) {
                return;
            }
            best = best == null || evaluation.get().beats(best) ? evaluation.get() : best;
            multipliers.offer(evaluation.get().columns());

            for (int sweep = 0; sweep < Tuning.LP_SWEEPS && !deadline.passed(); sweep++) {
                multipliers.sweep();
            }
            converged = best.provesInfeasible()
                    || (best.meets(multipliers.estimate()) && multipliers.overload() <= Tuning.NEARLY_FEASIBLE);
        }
    }

    boolean hasConverged() {
        return converged;
    }

    /** Empty if there was no time for a single round. */
    Optional<FractionalPlan> result() {
        return best == null ? Optional.empty() : Optional.of(new FractionalPlan(multipliers.weights(), best));
    }
}
