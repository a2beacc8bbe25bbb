package org.chainloom.planner.simulate;

import com.google.common.base.CaseFormat;

/** What is recorded just after an arrival. */
public enum Measure {
    /** In seconds. */
    TIME,
    /** How many requests have arrived so far. */
    ARRIVED,
    /** How many of them were accepted. */
    ACCEPTED,
    /** How many of those have not left. */
    ACTIVE,
    /** Accepted over arrived. */
    ACCEPTANCE,
    /** Of all that were accepted. */
    PROFIT,
    /** Of all that were accepted. */
    COST,
    /** The load on all links over their capacity. */
    LINK_UTILISATION,
    /** The load on all functions over their capacity. */
    FUNCTION_UTILISATION;

    /** Its name in files. */
    public String key() {
        return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());
    }
}
