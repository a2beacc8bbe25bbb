package org.chainloom.embed.auto.search;

import org.chainloom.embed.Tuning;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.Prices;

/**
 * What resources charge during a {@link LocalSearch}: a price for all load, and a penalty for overload. Prices are the
 * LP's dual prices less a discount, which draws requests into room that would otherwise stay idle, and they drift with
 * each resource's slack. Each penalty seeks the level at which its resource is overloaded for a given share of the
 * time.
 */
final class CongestionPrices {
    private final LpSummary lp;
    private final double[] free;
    private final double[] perUnit;
    private final double[] penalties;
    private final double[] drift;
    private final Prices prices;
    private double crossing;

    CongestionPrices(LpSummary lp, double[] free) {
        this.lp = lp;
        this.free = free;
        perUnit = new double[free.length];
        penalties = new double[free.length];
        drift = new double[free.length];
        for (int resource = 0; resource < free.length; resource++) {
            penalties[resource] = Tuning.FIRST_PENALTY * worth(resource);
        }
        prices = Prices.overloading(perUnit, free, lp.indexed.capacities(), penalties);
    }

    private double worth(int resource) {
        return lp.dualPrices[resource] + Tuning.FLAT_WORTH * lp.flat[resource];
    }

    /** For the router, which knows nothing of the charge for crossing. */
    Prices prices() {
        return prices;
    }

    /** What a mapping that is not placed would pay, or any amount above the limit if it is more. */
    double charge(Column column, double limit) {
        double sum = 0;
        for (int i = 0; i < column.size() && sum <= limit; i++) {
            int resource = column.resource(i);
            double amount = column.amount(i);
            double excess = amount - free[resource];
            sum += amount * perUnit[resource];
            if (excess > 0) {
                sum += penalties[resource] * (excess <= amount ? excess + crossing * lp.meanLoad[resource] : amount);
            }
        }
        return sum;
    }

    /** Answers the present loads. Progress runs from 0 to 1 in a search; the factor is on the step. */
    void adjust(double progress, double stepFactor, SearchParameters parameters) {
        double share = 1
                - parameters.discountFactor
                        * Tuning.FIRST_DISCOUNT
                        * Math.pow(Tuning.LAST_DISCOUNT / Tuning.FIRST_DISCOUNT, progress);
        crossing = Tuning.CROSSING * Math.sqrt(parameters.overloadFactor);
        double overloadShare = Tuning.FIRST_OVERLOAD_SHARE
                * Math.pow(Tuning.LAST_OVERLOAD_SHARE / Tuning.FIRST_OVERLOAD_SHARE, progress);
        double rise = Math.exp(stepFactor * parameters.overloadFactor * Tuning.PENALTY_STEP * (1 - overloadShare));
        double fall = Math.exp(-stepFactor * parameters.overloadFactor * Tuning.PENALTY_STEP * overloadShare);
        for (int resource = 0; resource < free.length; resource++) {
            scalePenalty(resource, free[resource] < 0 ? rise : fall);
            double dualPrice = lp.dualPrices[resource];
            double pressure = Tuning.LAST_SLACK * progress - free[resource] / lp.meanLoad[resource];
            double push =
                    Tuning.DRIFT_STEP * (dualPrice + Tuning.DRIFT_FLAT * lp.flat[resource]) * clamp(pressure, -1, 1);
            double moved = drift[resource] * (1 - Tuning.DRIFT_DECAY) + push;
            drift[resource] = moved > -share * dualPrice ? moved : -share * dualPrice;
            perUnit[resource] = lp.indexed.scoredCost(resource)
                    + share * dualPrice
                    + drift[resource]
                    + parameters.surcharge * lp.flat[resource];
        }
    }

    void scalePenalty(int resource, double factor) {
        double worth = worth(resource);
        penalties[resource] =
                clamp(penalties[resource] * factor, Tuning.MIN_PENALTY * worth, Tuning.MAX_PENALTY * worth);
    }

    private static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }
}
