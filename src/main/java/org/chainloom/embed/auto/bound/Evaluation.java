package org.chainloom.embed.auto.bound;

import java.util.List;
import org.chainloom.embed.pricing.Column;

/** The {@link LagrangianRelaxation} at one set of prices. */
final class Evaluation {
    private static final double TOLERANCE = 5e-5;

    private final double[] dualPrices;
    private final double bound;
    private final double likely;
    private final List<Column> columns;

    Evaluation(double[] dualPrices, double bound, double likely, List<Column> columns) {
        this.dualPrices = dualPrices;
        this.bound = bound;
        this.likely = likely;
        this.columns = columns;
    }

    /** Per unit of load, by resource. */
    double[] dualPrices() {
        return dualPrices.clone();
    }

    /** Proved: no plan scores more. */
    double bound() {
        return bound;
    }

    /** Whether its prices are the better guide. That goes by what mappings are thought to pay, proved or not. */
    boolean beats(Evaluation other) {
        return likely < other.likely;
    }

    /** Whether a fractional plan with this score counts as the LP's optimum. */
    boolean meets(double score) {
        return Math.abs(likely - score) <= TOLERANCE * Math.abs(score);
    }

    boolean provesInfeasible() {
        return bound == Double.NEGATIVE_INFINITY;
    }

    /** The cheapest mapping of each request that is willing to pay for it. */
    List<Column> columns() {
        return columns;
    }
}
