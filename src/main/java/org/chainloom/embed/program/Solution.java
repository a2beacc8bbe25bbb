package org.chainloom.embed.program;

import java.util.OptionalDouble;
import org.chainloom.model.Rejection;
import org.chainloom.model.Rejection.Code;

/** What came of solving a {@link LinearProgram}. */
public final class Solution {
    /** How a solve ended. */
    public enum Outcome {
        OPTIMAL,
        INFEASIBLE,
        /** Out of time, with or without values. */
        STOPPED,
        FAILED
    }

    private final Outcome outcome;
    private final String remark;
    private final double[] values;
    private final double[] duals;
    private final OptionalDouble bound;

    Solution(Outcome outcome, String remark, double[] values, double[] duals, OptionalDouble bound) {
        this.outcome = outcome;
        this.remark = remark;
        this.values = values;
        this.duals = duals;
        this.bound = bound;
    }

    static Solution without(Outcome outcome, String remark) {
        return new Solution(outcome, remark, new double[0], new double[0], OptionalDouble.empty());
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Why the solve was stopped or failed, with a remedy. */
    public String remark() {
        return remark;
    }

    /** Why the requests are rejected, if a solve that was stopped or failed leaves no plan. */
    public Rejection rejection() {
        return new Rejection(outcome == Outcome.STOPPED ? Code.OUT_OF_TIME : Code.SOLVER_FAILED, remark);
    }

    public boolean hasValues() {
        return values.length > 0 || outcome == Outcome.OPTIMAL;
    }

    /** By variable; feasible within the solver's tolerance. */
    public double[] values() {
        return values.clone();
    }

    /** What one more unit on the right of a row would gain; 0 for an integer program. */
    double dual(int row) {
        return row < duals.length ? duals[row] : 0;
    }

    /** No solution has a higher objective value. */
    OptionalDouble bound() {
        return bound;
    }
}
