package org.chainloom.steer;

import org.chainloom.api.Chain;

/**
 * The layout of rule priorities above the base. Fences and transit rules come first. Then each chain priority has a
 * band: its gate, and two priorities for each level of branch, which versions of a rule take in turn so that a new one
 * can go in beside the old.
 */
public final class Priorities {
    /** Where ONOS sends ARP and link discovery to the controller. Every rule stays below, so that they still work. */
    public static final int CONTROL = 40_000;

    static final int LEVELS = 15;
    private static final int BAND = 2 * LEVELS + 2;
    private static final int FIRST_BAND = 2;

    private Priorities() {}

    static int fence(int base) {
        return base;
    }

    /** While the encapsulation changes, a labelled frame's own VLAN must not pass for a tag. */
    static int transit(int base, Encapsulation encapsulation) {
        return encapsulation == Encapsulation.MPLS ? base + 1 : base;
    }

    static int gate(int base, Chain chain) {
        return base + FIRST_BAND + BAND * chain.priority();
    }

    static int classifier(int base, Chain chain, int level, boolean flipped) {
        return gate(base, chain) + 1 + 2 * level + (flipped ? 1 : 0);
    }

    /** The highest chain priority whose band lies below {@link #CONTROL}; negative if there is none. */
    public static int highest(int base) {
        return Math.floorDiv(CONTROL - base - FIRST_BAND, BAND) - 1;
    }
}
