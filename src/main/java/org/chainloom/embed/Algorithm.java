package org.chainloom.embed;

import java.util.Locale;

/** The methods of embedding that an operator can choose from. */
public enum Algorithm {
    /** LP rounding within capacities, with a proved bound. The default. */
    AUTO,
    /** Rost and Schmid's randomized rounding, for chains and cacti. May exceed capacities, and says by how much. */
    PAPER,
    /** The multi-commodity flow integer program. Optimal if it finishes, which it does on small problems. */
    EXACT,
    /** The most profitable request first, each on its cheapest mapping. Needs no solver and proves nothing. */
    GREEDY;

    /** The word for this method in files, flags and properties. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
