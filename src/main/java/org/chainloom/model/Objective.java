package org.chainloom.model;

import java.util.Locale;

/** What makes one plan better than another. */
public enum Objective {
    /** Admit the most valuable subset of the requests. */
    PROFIT,
    /** Embed every request, at the least cost. */
    COST;

    /** The word for this objective in files, flags and properties. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
