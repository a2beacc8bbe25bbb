package org.chainloom.planner;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chainloom.model.Mapping;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;

/** Numbers for people to read, the same in every locale. */
final class Figures {
    static final String NONE = "-";

    private static final int AMOUNT_DIGITS = 6;
    private static final int MEASURED_DIGITS = 3;

    private Figures() {}

    static String amount(double value) {
        return significant(value, AMOUNT_DIGITS);
    }

    static String amount(OptionalDouble value) {
        return value.isPresent() ? amount(value.getAsDouble()) : NONE;
    }

    /** A time or a ratio of times, of which few digits mean anything. */
    static String measured(double value) {
        return significant(value, MEASURED_DIGITS);
    }

    static String seconds(double seconds) {
        return measured(seconds) + " s";
    }

    static String percent(double share) {
        return amount(Math.rint(share * 1e4) / 100) + "%";
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String size(Problem problem) {
        Substrate substrate = problem.substrate();
        return count(problem.requests().size(), "request") + " on " + count(substrate.nodeCount(), "node") + " and "
                + count(substrate.links().size(), "link");
    }

    /** Never drops a digit before the decimal point. */
    private static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
        if (rounded.scale() < 0) {
            rounded = BigDecimal.valueOf(value).setScale(0, RoundingMode.HALF_UP);
        }
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** In milliseconds; empty for a request with too many directed paths to follow. */
    static Optional<Double> latency(Mapping mapping, Substrate substrate) {
        try {
            return Optional.of(mapping.latency(substrate));
        } catch (IllegalArgumentException tooManyWalks) {
            return Optional.empty();
        }
    }
}
