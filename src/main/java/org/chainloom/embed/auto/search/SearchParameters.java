package org.chainloom.embed.auto.search;

import java.util.SplittableRandom;

/** The settings of a search for which no one value suits all problems. */
final class SearchParameters {
    private static final double ROUTED = 0.15;
    private static final double SPREAD = 1.7;
    private static final double MAX_SURCHARGE = 0.1;
    private static final double MAX_ROUTED = 0.6;
    private static final double MAX_START = 0.7;
    private static final double FEASIBILITY_START = 0.5;
    private static final double FEASIBILITY_SURCHARGE = 5;
    private static final int FEASIBILITY_OVERLOAD_FACTOR = 8;

    /** The progress at which the search starts; the later, the more of its first plan stays. */
    final double start;
    /** A factor on the discount of the {@link CongestionPrices}. */
    final double discountFactor;
    /** The share of its flat price that each resource adds to its price, which keeps paths short. */
    final double surcharge;
    /** The share of the turns in which the router looks for a new mapping. */
    final double routed;

    /** A factor on how hard overloads are fought: on their penalties, their users' turns, the router's effort. */
    final int overloadFactor;

    private SearchParameters(double start, double discountFactor, double surcharge, double routed, int overloadFactor) {
        this.overloadFactor = overloadFactor;
        this.start = start;
        this.discountFactor = discountFactor;
        this.surcharge = surcharge;
        this.routed = routed;
    }

    /** What does best on average, from a rounding. */
    static SearchParameters usual() {
        return new SearchParameters(0, 1, 0, ROUTED, 1);
    }

    /** For the cost objective while no plan is known, when cost hardly matters. */
    static SearchParameters forFeasibility() {
        return new SearchParameters(
                FEASIBILITY_START, 1, FEASIBILITY_SURCHARGE, MAX_ROUTED, FEASIBILITY_OVERLOAD_FACTOR);
    }

    /** For another try at a plan that other settings have not improved. */
    static SearchParameters drawn(SplittableRandom random) {
        return new SearchParameters(
                random.nextDouble(MAX_START),
                Math.pow(SPREAD, random.nextDouble(-1, 1)),
                MAX_SURCHARGE * Math.pow(random.nextDouble(), 3),
                ROUTED * Math.pow(MAX_ROUTED / ROUTED, random.nextDouble(-0.5, 1)),
                1);
    }
}
