package org.chainloom.embed.auto.bound;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.auto.work.Workers;
import org.chainloom.embed.pricing.Column;

/**
 * Solves the decomposable LP: the {@link Master} sets prices, and the {@link LagrangianRelaxation} answers with
 * mappings that improve on it, until the master's score meets the bound. The prices are smoothed towards the best so
 * far (Wentges).
 */
final class ColumnGeneration {
    private static final double FULL = 1 + 1e-7;

    private static final int WATCH_MILLIS = 10;

    private final LagrangianRelaxation relaxation;
    private final Deadline deadline;
    private final Consumer<String> warnings;
    private Evaluation best;
    private Map<Column, Double> weights;

    ColumnGeneration(
            LagrangianRelaxation relaxation, FractionalPlan start, Deadline deadline, Consumer<String> warnings) {
        this.relaxation = relaxation;
        this.deadline = deadline;
        this.warnings = warnings;
        best = start.dual();
        weights = start.weights();
    }

    /** The LP's optimum, or the last state before the deadline or a failure. The unit is a typical request's score. */
    FractionalPlan solve(double unit) {
        if (best.provesInfeasible() || deadline.passed()) {
            return current();
        }
        try (Master master = new Master(relaxation, unit)) {
            master.limit(current().loads(), Tuning.NEARLY_FULL);
            for (Column column : weights.keySet()) {
                if (!deadline.passed()) {
                    master.add(column);
                }
            }
            CountDownLatch done = new CountDownLatch(1);
            new Workers(2).each(worker -> {
                if (worker == 0) {
                    generate(master, done);
                } else {
                    watch(master, done);
                }
            });
        }
        return current();
    }

    private FractionalPlan current() {
        return new FractionalPlan(weights, best);
    }

    /** The solver knows its time limit, but would not notice that the run is cancelled. */
    private void watch(Master master, CountDownLatch done) {
        while (!Uninterruptibles.awaitUninterruptibly(done, WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
            if (deadline.passed()) {
                master.interrupt();
            }
        }
    }

    private void generate(Master master, CountDownLatch done) {
        try {
            int raises = 0;
            while (!best.provesInfeasible() && !deadline.passed() && solve(master)) {
                Master.Solution solution = master.solution();
                double[] loads = new FractionalPlan(solution.weights, best).loads();
                if (master.limit(loads, FULL)) {
                    master.limit(loads, Tuning.NEARLY_FULL);
                    continue;
                }
                weights = solution.weights;
                boolean open = !best.meets(solution.score);
                if (open && (price(master, solution, Tuning.SMOOTHING) || price(master, solution, 0))) {
                    continue;
                }
                if (!solution.leavesOut() || raises++ == Tuning.MAX_RAISES) {
                    return;
                }
                master.raiseReward();
            }
        } finally {
            done.countDown();
        }
    }

    private boolean solve(Master master) {
        // The watch ends a late solve, so that any other outcome is a failure.
        MPSolver.ResultStatus status = master.solve(deadline.remainingSeconds() + 1);
        if (status != MPSolver.ResultStatus.OPTIMAL && !deadline.passed()) {
            warnings.accept("the LP solver stopped with the status " + status
                    + ", so the bound may be weak; check for extreme amounts");
        }
        return status == MPSolver.ResultStatus.OPTIMAL;
    }

    /** Says whether the master got a new column. */
    private boolean price(Master master, Master.Solution solution, double smoothing) {
        double[] dualPrices = best.dualPrices();
        for (int resource = 0; resource < dualPrices.length; resource++) {
            dualPrices[resource] = smoothing * dualPrices[resource] + (1 - smoothing) * solution.dualPrices[resource];
        }
        Optional<Evaluation> evaluation = relaxation.evaluate(dualPrices, deadline);
        if (evaluation.isEmpty()) {
            return false;
        }
        best = evaluation.get().beats(best) ? evaluation.get() : best;
        boolean added = false;
        for (Column column : evaluation.get().columns()) {
            added |= solution.isImprovedBy(column) && master.add(column);
        }
        return added;
    }
}
