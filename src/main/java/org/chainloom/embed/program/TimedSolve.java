package org.chainloom.embed.program;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.chainloom.embed.Run;
import org.chainloom.embed.program.Solution.Outcome;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.embed.solver.Natives;

/**
 * One solve, on a thread of its own. Solvers do not look at the clock while they load or presolve a large program, so
 * the caller stops waiting when its time is up or it is interrupted. The solver is then asked to stop, and the thread
 * frees it as soon as it does.
 */
final class TimedSolve {
    static final String OUT_OF_TIME = "the time limit ran out before the program was solved; raise it or use auto";

    /** The shares of the remaining time that the caller waits, and that the solver is told it has. */
    private static final double WAIT_SHARE = 0.97;

    private static final double SOLVE_SHARE = 0.9;
    /** SCIP starts its clock after copying the program, which takes a few times as long as loading it. */
    private static final double COPY_FACTOR = 3;
    /** SCIP's infinity. */
    private static final double NO_BOUND = 1e20;

    private static final long STOP_INTERVAL_MILLIS = 50;

    private final LinearProgram program;
    private final Supplier<NativeSolver> solvers;
    private final Run run;
    private volatile boolean abandoned;
    private volatile Optional<NativeSolver> solving = Optional.empty();
    private volatile Solution solution = Solution.without(Outcome.STOPPED, OUT_OF_TIME);

    TimedSolve(LinearProgram program, Supplier<NativeSolver> solvers, Run run) {
        this.program = program;
        this.solvers = solvers;
        this.run = run;
    }

    Solution await() {
        if (program.variableCount() == 0) {
            return new Solution(Outcome.OPTIMAL, "", new double[0], new double[0], OptionalDouble.of(0));
        }
        Natives.load();
        Thread worker = new Thread(this::solve, "chainloom-solver");
        worker.setDaemon(true);
        worker.setUncaughtExceptionHandler((thread, cause) -> solution = failure(cause.toString()));
        worker.start();
        try {
            worker.join((long) Math.ceil(Math.max(1, run.remainingSeconds() * WAIT_SHARE * 1e3)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        abandoned = true;
        Solution result = solution;
        if (worker.isAlive()) {
            Thread stopper = new Thread(() -> stop(worker), "chainloom-solver-stop");
            stopper.setDaemon(true);
            stopper.start();
        }
        return result;
    }

    /** A solver forgets an interruption that comes before its search begins, so this asks until the thread ends. */
    private void stop(Thread worker) {
        while (worker.isAlive()) {
            solving.ifPresent(NativeSolver::interrupt);
            Uninterruptibles.joinUninterruptibly(worker, STOP_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    private void solve() {
        double scale = program.objectiveScale();
        Optional<MPModelProto> model = program.toProto(scale, () -> abandoned);
        if (model.isEmpty()) {
            return;
        }
        try (NativeSolver solver = solvers.get()) {
            double started = run.elapsedSeconds();
            String error = solver.model().loadModelFromProto(model.get());
            double copying = program.integral() ? COPY_FACTOR * (run.elapsedSeconds() - started) : 0;
            double limit = Math.max(run.remainingSeconds() * SOLVE_SHARE - copying, run.remainingSeconds() / 2);
            if (!error.isEmpty()) {
                solution = failure(error);
            } else if (!abandoned) {
                solving = Optional.of(solver);
                double deadline = run.elapsedSeconds() + limit * SOLVE_SHARE;
                MPSolver.ResultStatus status = solver.solve(limit);
                solution = read(solver.model(), status, scale, run.elapsedSeconds() >= deadline);
            }
        }
    }

    /** Solvers report a time-out in many ways, so the clock tells it from a failure. */
    private Solution read(MPSolver solver, MPSolver.ResultStatus status, double scale, boolean late) {
        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
            if (late) {
                return Solution.without(Outcome.STOPPED, OUT_OF_TIME);
            }
            return status == MPSolver.ResultStatus.INFEASIBLE
                    ? Solution.without(
                            Outcome.INFEASIBLE, failure("it found no solution").remark())
                    : failure("its status is " + status);
        }
        boolean optimal = status == MPSolver.ResultStatus.OPTIMAL;
        if (!optimal && !program.integral()) {
            // An interrupted LP solver may call a point feasible that is not.
            return Solution.without(Outcome.STOPPED, OUT_OF_TIME);
        }
        MPSolutionResponse response = solver.createSolutionResponseProto();
        double[] values = new double[response.getVariableValueCount()];
        double[] duals = new double[response.getDualValueCount()];
        Arrays.setAll(values, response::getVariableValue);
        Arrays.setAll(duals, row -> response.getDualValue(row) / scale);
        double bound = program.integral() ? response.getBestObjectiveBound() / scale : program.boundFrom(duals);
        return new Solution(
                optimal ? Outcome.OPTIMAL : Outcome.STOPPED,
                optimal ? "" : OUT_OF_TIME,
                values,
                duals,
                Math.abs(bound * scale) < NO_BOUND ? OptionalDouble.of(bound) : OptionalDouble.empty());
    }

    private static Solution failure(String cause) {
        return Solution.without(
                Outcome.FAILED, "the solver failed (" + cause + "); check for extreme amounts or use another method");
    }
}
