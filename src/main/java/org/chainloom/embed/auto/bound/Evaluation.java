package org.chainloom.embed.auto.bound;

import java.util.List;
import org.chainloom.embed.pricing.Column;

/** The {@link Relaxation} at one set of tolls. */
final class Evaluation {
    private static final double TOLERANCE = 5e-5;

    private final double[] tolls;
    private final double bound;
    private final List<Column> columns;

    Evaluation(double[] tolls, double bound, List<Column> columns) {
        this.tolls = tolls;
        this.bound = bound;
        this.columns = columns;
    }

    /** Per unit of load, by resource. */
    double[] tolls() {
        return tolls.clone();
    }

    /** Proved: no plan scores more. */
    double bound() {
        return bound;
    }

    /** Whether a fractional plan with this score counts as the LP's optimum. */
    boolean meets(double score) {
        return Math.abs(bound - score) <= TOLERANCE * Math.abs(score);
    }

    boolean provesInfeasible() {
        return bound == Double.NEGATIVE_INFINITY;
    }

    /** The cheapest mapping of each request that is willing to pay for it. */
    List<Column> columns() {
        return columns;
    }
}
