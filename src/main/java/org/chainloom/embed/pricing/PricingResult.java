package org.chainloom.embed.pricing;

import java.util.Optional;

/** The {@link Pricer}'s answer for one request. */
public final class PricingResult {
    private final double least;
    private final double likely;
    private final Optional<Column> column;

    PricingResult(double least, Optional<Column> column) {
        this(least, least, column);
    }

    PricingResult(double least, double likely, Optional<Column> column) {
        this.least = least;
        this.likely = likely;
        this.column = column;
    }

    /** Proved: no valid mapping pays less. Infinite if the request has none. */
    public double least() {
        return least;
    }

    /** What the cheapest mapping is thought to pay. For a dense request, that may be far above what is proved. */
    public double likely() {
        return likely;
    }

    /** The cheapest column found below the cutoff. It may collide with itself, and unless it is a chain be too slow. */
    public Optional<Column> column() {
        return column;
    }
}
