package org.chainloom.api;

import java.util.List;
import java.util.OptionalDouble;

/** The outcome of planning every chain afresh. */
public final class Optimization {
    private final String objective;
    private final double before;
    private final double after;
    private final OptionalDouble bound;
    private final double costBefore;
    private final double costAfter;
    private final List<String> moved;
    private final List<String> admitted;
    private final boolean dryRun;

    public Optimization(
            String objective,
            double before,
            double after,
            OptionalDouble bound,
            double costBefore,
            double costAfter,
            List<String> moved,
            List<String> admitted,
            boolean dryRun) {
        this.objective = objective;
        this.before = before;
        this.after = after;
        this.bound = bound;
        this.costBefore = costBefore;
        this.costAfter = costAfter;
        this.moved = List.copyOf(moved);
        this.admitted = List.copyOf(admitted);
        this.dryRun = dryRun;
    }

    public String objective() {
        return objective;
    }

    /** The value of what was installed. */
    public double before() {
        return before;
    }

    public double after() {
        return after;
    }

    /** Proved: no plan for all the chains is better. */
    public OptionalDouble bound() {
        return bound;
    }

    /** What the links and functions in use cost, whatever the objective. */
    public double costBefore() {
        return costBefore;
    }

    public double costAfter() {
        return costAfter;
    }

    /** The chains that move, in that order. */
    public List<String> moved() {
        return moved;
    }

    /** The waiting chains that now fit. */
    public List<String> admitted() {
        return admitted;
    }

    public boolean dryRun() {
        return dryRun;
    }
}
