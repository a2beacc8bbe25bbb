package org.chainloom.embed.program;

import java.util.Arrays;
import java.util.function.Supplier;
import org.chainloom.embed.Run;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.model.Objective;
import org.chainloom.model.Rejection;
import org.chainloom.model.Rejection.Code;
import org.chainloom.model.Substrate;

/**
 * The objective and the capacity constraints that all of the paper's programs have. A formulation adds each request as
 * a {@link Block} and ties its variables together. The paper's load variables are substituted into the capacity rows.
 */
public final class EmbeddingProgram {
    /** What a variable takes of the heap on its way to the solver, in bytes, with room to spare. */
    private static final long HEAP_PER_VARIABLE = 600;

    /** Beyond this the solvers need gigabytes and hours. */
    private static final long MAX_VARIABLES =
            Math.min(2_000_000, Runtime.getRuntime().maxMemory() / HEAP_PER_VARIABLE);

    private final Substrate substrate;
    private final Objective objective;
    private final LinearProgram rows;
    private double offered;

    private EmbeddingProgram(Substrate substrate, Objective objective, boolean integral) {
        this.substrate = substrate;
        this.objective = objective;
        this.rows = new LinearProgram(integral);
        // Row i is resource i's, in shares of its capacity.
        for (int resource = 0; resource < substrate.resourceCount(); resource++) {
            rows.atMost(1);
        }
    }

    public static EmbeddingProgram integer(Substrate substrate, Objective objective) {
        return new EmbeddingProgram(substrate, objective, true);
    }

    public static EmbeddingProgram relaxed(Substrate substrate, Objective objective) {
        return new EmbeddingProgram(substrate, objective, false);
    }

    /** Whether a program with so many variables may be built. */
    public static boolean admits(long variables) {
        return variables <= MAX_VARIABLES;
    }

    /** Why a program that is not {@linkplain #admits admitted} is not built. */
    public static Rejection tooLarge(long variables) {
        return new Rejection(
                Code.PROBLEM_TOO_LARGE,
                "the program would have up to " + variables + " variables, above this method's limit of "
                        + MAX_VARIABLES + "; use auto or plan fewer requests");
    }

    /** Why a program that was being built when the time ran out is not solved. */
    public static Rejection outOfTime() {
        return new Rejection(Code.OUT_OF_TIME, TimedSolve.OUT_OF_TIME);
    }

    public LinearProgram rows() {
        return rows;
    }

    /** Adds a request, which under the cost objective must be embedded. */
    public Block add(Choices choices) {
        double profit = objective == Objective.PROFIT ? choices.request().profit() : 0;
        offered += profit;
        int admitted = rows.variable(profit);
        if (objective == Objective.COST) {
            rows.add(rows.exactly(1), admitted, 1);
        }
        return new Block(this, choices, admitted);
    }

    /** A new variable that puts an amount on a resource, which must be large enough for it. */
    int loading(int resource, double amount) {
        int variable = rows.variable(objective == Objective.COST ? -amount * substrate.cost(resource) : 0);
        rows.add(resource, variable, amount == 0 ? 0 : amount / substrate.capacity(resource));
        return variable;
    }

    /**
     * Solves within what is left of the run's time.
     *
     * @throws org.chainloom.embed.solver.SolverUnavailableException if OR-Tools cannot be loaded
     */
    public Solution solve(Supplier<NativeSolver> solvers, Run run) {
        return new TimedSolve(rows, solvers, run).await();
    }

    /** The most profit or the least cost that a plan can have, however the solve ended. */
    public double bound(Solution solution) {
        double gain = Math.min(offered, solution.bound().orElse(offered));
        return Math.max(0, objective == Objective.PROFIT ? gain : -gain);
    }

    /** What one more unit of each resource would gain. */
    public double[] prices(Solution solution) {
        double[] prices = new double[substrate.resourceCount()];
        Arrays.setAll(
                prices,
                resource -> substrate.capacity(resource) == 0
                        ? 0
                        : Math.max(0, solution.dual(resource)) / substrate.capacity(resource));
        return prices;
    }
}
