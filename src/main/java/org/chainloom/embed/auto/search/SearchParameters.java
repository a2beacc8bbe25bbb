package org.chainloom.embed.auto.search;

import java.util.SplittableRandom;
import org.chainloom.embed.Tuning;

/** The settings of a search for which no one value suits all problems. */
final class SearchParameters {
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
        return new SearchParameters(0, 1, 0, Tuning.ROUTED, 1);
    }

    /** For the cost objective while no plan is known, when cost hardly matters. */
    static SearchParameters forFeasibility() {
        return new SearchParameters(
                Tuning.FEASIBILITY_START,
                1,
                Tuning.FEASIBILITY_SURCHARGE,
                Tuning.MAX_ROUTED,
                Tuning.FEASIBILITY_OVERLOAD_FACTOR);
    }

    /** For another try at a plan that other settings have not improved. */
    static SearchParameters drawn(SplittableRandom random) {
        return new SearchParameters(
                random.nextDouble(Tuning.MAX_START),
                Math.pow(Tuning.DISCOUNT_SPREAD, random.nextDouble(-1, 1)),
                Tuning.MAX_SURCHARGE * Math.pow(random.nextDouble(), 3),
                Tuning.ROUTED * Math.pow(Tuning.MAX_ROUTED / Tuning.ROUTED, random.nextDouble(-0.5, 1)),
                1);
    }
}
