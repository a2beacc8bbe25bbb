package org.chainloom.embed.auto.bound;

import java.util.Optional;
import org.chainloom.embed.auto.work.Deadline;

/**
 * Column generation with the {@link MultiplierMethod} in the place of the master. Its rounds are far cheaper than the
 * simplex method's and its prices do not jump, but it only approaches the LP's optimum.
 */
final class PriceSearch {
    /** Between two rounds of pricing: at first, more in each round, and at most. */
    private static final double MIN_SWEEPS = 6;

    private static final double SWEEP_GROWTH = 0.5;
    private static final double MAX_SWEEPS = 20;
    /** The share of the bound that the first prices would earn. */
    private static final double FIRST_REVENUE = 0.6;
    /** The overload, as a share of the capacity, up to which the multiplier method's estimate can be trusted. */
    private static final double NEARLY_FEASIBLE = 0.01;

    private final LagrangianRelaxation relaxation;
    private final MultiplierMethod multipliers;
    private Evaluation best;
    private int rounds;
    private boolean converged;

    /** The scale is the size of a good plan's score. */
    PriceSearch(LagrangianRelaxation relaxation, double scale) {
        this.relaxation = relaxation;
        multipliers = new MultiplierMethod(relaxation, FIRST_REVENUE * scale);
    }

    /** Goes on until it has converged, has made this many rounds in all, or has no more time. */
    void run(int maxRounds, Deadline deadline) {
        for (; rounds < maxRounds && !converged; rounds++) {
            Optional<Evaluation> evaluation = relaxation.evaluate(multipliers.dualPrices(), deadline);
            if (evaluation.isEmpty()) {
                return;
            }
            best = best == null || evaluation.get().bound() < best.bound() ? evaluation.get() : best;
            multipliers.offer(evaluation.get().columns());
            double sweeps = Math.min(MAX_SWEEPS, MIN_SWEEPS + SWEEP_GROWTH * rounds);
            for (int sweep = 0; sweep < sweeps && !deadline.passed(); sweep++) {
                multipliers.sweep();
            }
            converged = best.provesInfeasible()
                    || (best.meets(multipliers.estimate()) && multipliers.overload() <= NEARLY_FEASIBLE);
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
