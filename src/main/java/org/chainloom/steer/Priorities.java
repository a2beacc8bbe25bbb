package org.chainloom.steer;

import org.chainloom.api.Chain;

/**
 * The layout of rule priorities.
 *
 * <p>Above the base, each chain priority has a band: its gate, two priorities for each level of branch, which versions
 * of a rule take in turn so that a new one can go in beside the old, and one for fragments that are in dispute. The
 * bands lie below {@link #CONTROL}, so that hosts' ARP still reaches ONOS. What must never reach ONOS lies above it:
 * tagged packets on links, and all that comes out of an inline function.
 */
public final class Priorities {
    /** Where ONOS sends ARP and link discovery to the controller. */
    public static final int CONTROL = 40_000;

    /** The default of {@code rulePriority}. */
    public static final int DEFAULT_BASE = 5000;

    /** Just above reactive forwarding, and below what anybody installs on purpose. */
    public static final int LOW_FENCE = 11;

    static final int LEVELS = 15;

    /** How many levels fit into a band if they are {@link #twinned}. */
    static final int TWINNED_LEVELS = LEVELS / 2;

    private static final int BAND = 2 * LEVELS + 2;
    private static final int FIRST_BAND = 2;

    static final int HIGH_FENCE = CONTROL + 1;

    /** Above the rules behind an inline function, so that even a chain without a match takes no flooded ARP. */
    static final int DISCOVERY_FENCE = HIGH_FENCE + BAND;

    /** Where a probe is taken off the wire: above every rule that could carry it on, or drop it. */
    static final int PROBE = DISCOVERY_FENCE + 1;

    private Priorities() {}

    /** While the encapsulation changes, a labelled frame's own VLAN must not pass for a tag. */
    static int transit(Scheme scheme) {
        int lowest = scheme.layout() == RuleLayout.V1 ? scheme.basePriority() : CONTROL + 1;
        return scheme.encapsulation() == Encapsulation.MPLS ? lowest + 1 : lowest;
    }

    /** A chain whose band does not fit cannot be carried. It is gated above all that can. */
    static int gate(int base, Chain chain) {
        return chain.priority() > highest(base) ? CONTROL - 1 : base + FIRST_BAND + BAND * chain.priority();
    }

    /** The priority of a branch, above the gate or fence that drops what no branch takes. */
    static int classifier(int floor, int level, boolean flipped) {
        return floor + 1 + 2 * level + (flipped ? 1 : 0);
    }

    /** As {@link #classifier}, on a port where each metered rule has one without the meter just below it. */
    static int twinned(int floor, int level, boolean flipped, boolean metered) {
        return floor + 1 + 4 * level + (flipped ? 2 : 0) + (metered ? 1 : 0);
    }

    /** Above every branch over this gate or fence, and below the next. */
    static int dispute(int floor) {
        return floor == CONTROL - 1 ? floor : floor + BAND - 1;
    }

    /** The highest chain priority whose band lies below {@link #CONTROL}; negative if there is none. */
    public static int highest(int base) {
        return Math.floorDiv(CONTROL - base - FIRST_BAND, BAND) - 1;
    }
}
