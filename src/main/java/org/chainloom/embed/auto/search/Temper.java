package org.chainloom.embed.auto.search;

import java.util.SplittableRandom;

/** The settings of a negotiation for which no one value suits all problems. */
final class Temper {
    private static final double ROUTED = 0.15;
    private static final double SPREAD = 1.7;
    private static final double MAX_SURCHARGE = 0.1;
    private static final double MAX_ROUTED = 0.6;
    private static final double MAX_START = 0.7;
    private static final double DESPERATE_START = 0.5;
    private static final double DESPERATE_SURCHARGE = 5;
    private static final int DESPERATE_ZEAL = 8;

    /** The progress at which the negotiation starts; the later, the more of its first plan stays. */
    final double start;
    /** A factor on the market's discount. */
    final double eagerness;
    /** The share of its flat toll that each resource adds to its price, which keeps paths short. */
    final double surcharge;
    /** The share of the turns in which the router looks for a new mapping. */
    final double routed;

    /** A factor on how hard overloads are fought: on their penalties, their users' turns, the router's effort. */
    final int zeal;

    private Temper(double start, double eagerness, double surcharge, double routed, int zeal) {
        this.zeal = zeal;
        this.start = start;
        this.eagerness = eagerness;
        this.surcharge = surcharge;
        this.routed = routed;
    }

    /** What does best on average, from a rounding. */
    static Temper usual() {
        return new Temper(0, 1, 0, ROUTED, 1);
    }

    /** For the cost objective while no plan is known, when cost hardly matters. */
    static Temper desperate() {
        return new Temper(DESPERATE_START, 1, DESPERATE_SURCHARGE, MAX_ROUTED, DESPERATE_ZEAL);
    }

    /** For another try at a plan that other settings have not improved. */
    static Temper drawn(SplittableRandom random) {
        return new Temper(
                random.nextDouble(MAX_START),
                Math.pow(SPREAD, random.nextDouble(-1, 1)),
                MAX_SURCHARGE * Math.pow(random.nextDouble(), 3),
                ROUTED * Math.pow(MAX_ROUTED / ROUTED, random.nextDouble(-0.5, 1)),
                1);
    }
}
