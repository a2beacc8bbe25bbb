package org.chainloom.api;

import java.util.List;
import java.util.OptionalDouble;

/** How good a plan is, and for which problem. */
public final class PlanSummary {
    private final String scope;
    private final String objective;
    private final String algorithm;
    private final int requests;
    private final int admitted;
    private final double value;
    private final OptionalDouble bound;
    private final double seconds;
    private final List<String> warnings;

    public PlanSummary(
            String scope,
            String objective,
            String algorithm,
            int requests,
            int admitted,
            double value,
            OptionalDouble bound,
            double seconds,
            List<String> warnings) {
        this.scope = scope;
        this.objective = objective;
        this.algorithm = algorithm;
        this.requests = requests;
        this.admitted = admitted;
        this.value = value;
        this.bound = bound;
        this.seconds = seconds;
        this.warnings = List.copyOf(warnings);
    }

    /** In words, the problem that value and bound are for. */
    public String scope() {
        return scope;
    }

    public String objective() {
        return objective;
    }

    public String algorithm() {
        return algorithm;
    }

    public int requests() {
        return requests;
    }

    public int admitted() {
        return admitted;
    }

    public double value() {
        return value;
    }

    /** Proved: no plan for that problem is better. */
    public OptionalDouble bound() {
        return bound;
    }

    /** How far the value can be from the best, as a share of the larger of value and bound; 1 without a bound. */
    public double gap() {
        if (bound.isEmpty()) {
            return 1;
        }
        double larger = Math.max(value, bound.getAsDouble());
        return larger == 0 ? 0 : Math.abs(bound.getAsDouble() - value) / larger;
    }

    public double seconds() {
        return seconds;
    }

    public List<String> warnings() {
        return warnings;
    }
}
