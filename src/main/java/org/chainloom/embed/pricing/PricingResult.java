package org.chainloom.embed.pricing;

import java.util.Optional;

/** The {@link Pricer}'s answer for one request. */
public final class PricingResult {
    private final double least;
    private final Optional<Column> column;

    PricingResult(double least, Optional<Column> column) {
        this.least = least;
        this.column = column;
    }

    /** Proved: no valid mapping pays less. Infinite if the request has none. */
    public double least() {
        return least;
    }

    /** The cheapest column found below the cutoff. It may collide with itself, and may be too slow. */
    public Optional<Column> column() {
        return column;
    }
}
