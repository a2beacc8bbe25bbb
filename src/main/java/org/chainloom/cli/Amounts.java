package org.chainloom.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import org.chainloom.api.Usage;

/** Writes numbers for people. */
final class Amounts {
    /** Stands in a table where there is no value. */
    static final String NONE = "-";

    private static final MathContext PRECISION = new MathContext(6);
    private static final MathContext ROUGH = new MathContext(3);
    private static final int PERCENT = 100;

    private Amounts() {}

    static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(PRECISION)
                        .stripTrailingZeros()
                        .toPlainString()
                : "unlimited";
    }

    /** For a price, which the LP gives only to within its tolerance. */
    static String roughly(double value) {
        return number(BigDecimal.valueOf(value).round(ROUGH).doubleValue());
    }

    static String latency(double milliseconds) {
        return number(milliseconds) + " ms";
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String percent(double part) {
        return Math.round(PERCENT * part) + "%";
    }

    /** How much of the capacity is taken, by chains or by other applications. */
    static String share(Usage usage) {
        return usage.capacity() > 0 ? percent((usage.load() + usage.reserved()) / usage.capacity()) : NONE;
    }
}
