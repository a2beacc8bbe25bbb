package org.chainloom.steer;

/**
 * How a placement becomes rules. Each placement names its own, and a layout never changes once it is released, so that
 * a later release can find the rules that an earlier one installed, and replace them.
 */
public enum RuleLayout {
    /** Every rule lies between {@code rulePriority} and ONOS's own, and each chain fences its functions. */
    V1,
    /**
     * Classifiers also deal with fragments and double tags. Transit rules, and those behind inline functions, lie above
     * ONOS's own, and {@link Fences} are shared.
     */
    V2;

    /** What new placements get. */
    public static final RuleLayout CURRENT = V2;
}
