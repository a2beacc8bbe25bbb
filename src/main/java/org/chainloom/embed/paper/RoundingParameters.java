package org.chainloom.embed.paper;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The parameters of randomized rounding. Each one that is not given takes the value from the paper's theorems. */
public final class RoundingParameters {
    public static final RoundingParameters DEFAULTS = new RoundingParameters(
            OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), OptionalInt.empty());

    private final OptionalDouble alpha;
    private final OptionalDouble beta;
    private final OptionalDouble gamma;
    private final OptionalInt tries;

    private RoundingParameters(OptionalDouble alpha, OptionalDouble beta, OptionalDouble gamma, OptionalInt tries) {
        this.alpha = alpha;
        this.beta = beta;
        this.gamma = gamma;
        this.tries = tries;
    }

    /** A try needs at least this multiple of the LP's profit (0 to 1), or at most this of its cost (1 or more). */
    public RoundingParameters withAlpha(double value) {
        return new RoundingParameters(factor(value, "alpha"), beta, gamma, tries);
    }

    /** A try may load a function to 1 + β times its capacity, or to 2 + β under the cost objective. */
    public RoundingParameters withBeta(double value) {
        return new RoundingParameters(alpha, factor(value, "beta"), gamma, tries);
    }

    /** A try may load a link to 1 + γ times its capacity, or to 2 + γ under the cost objective. */
    public RoundingParameters withGamma(double value) {
        return new RoundingParameters(alpha, beta, factor(value, "gamma"), tries);
    }

    /** The most tries to make: the paper's Q. */
    public RoundingParameters withTries(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("tries is " + count + "; give 1 or more");
        }
        return new RoundingParameters(alpha, beta, gamma, OptionalInt.of(count));
    }

    private static OptionalDouble factor(double value, String name) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException(name + " is " + value + "; give a finite number, 0 or more");
        }
        return OptionalDouble.of(value);
    }

    OptionalDouble alpha() {
        return alpha;
    }

    OptionalDouble beta() {
        return beta;
    }

    OptionalDouble gamma() {
        return gamma;
    }

    OptionalInt tries() {
        return tries;
    }
}
