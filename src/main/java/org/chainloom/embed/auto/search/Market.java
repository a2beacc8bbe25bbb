package org.chainloom.embed.auto.search;

import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.Tariff;

/**
 * What resources charge during a {@link Negotiation}: a price for all load, and a penalty for overload. Prices are the
 * LP's tolls less a discount, which draws requests into room that would otherwise stay idle, and they drift with each
 * resource's slack. Each penalty seeks the level at which its resource is overloaded for a given share of the time.
 */
final class Market {
    private static final double FIRST_DISCOUNT = 0.13;
    private static final double LAST_DISCOUNT = 0.3;
    /** The share of the time for which a resource may be overloaded. */
    private static final double FIRST_LENIENCE = 0.27;

    private static final double LAST_LENIENCE = 0.015;
    /** How fast penalties change in a sweep. */
    private static final double PENALTY_STEP = 0.12;
    /** A resource's worth is its toll plus this share of its flat toll. Penalties are measured by it. */
    private static final double FLAT_WORTH = 0.3;

    private static final double FIRST_PENALTY = 0.2;
    private static final double MIN_PENALTY = 0.02;
    private static final double MAX_PENALTY = 1e9;
    /** In grains: what crossing a capacity is charged as, on top of the overload, however small that is. */
    private static final double CROSSING = 0.3;

    private static final double DRIFT_STEP = 0.02;
    private static final double DRIFT_DECAY = 0.06;
    private static final double DRIFT_FLAT = 0.1;
    /** In grains: the slack at which a price stops drifting, at the end. */
    private static final double LAST_SLACK = 0.2;

    private final Outlook outlook;
    private final double[] free;
    private final double[] prices;
    private final double[] penalties;
    private final double[] drift;
    private final Tariff tariff;
    private double crossing;

    Market(Outlook outlook, double[] free) {
        this.outlook = outlook;
        this.free = free;
        prices = new double[free.length];
        penalties = new double[free.length];
        drift = new double[free.length];
        for (int resource = 0; resource < free.length; resource++) {
            penalties[resource] = FIRST_PENALTY * worth(resource);
        }
        tariff = Tariff.overloading(prices, free, outlook.catalog.capacities(), penalties);
    }

    private double worth(int resource) {
        return outlook.tolls[resource] + FLAT_WORTH * outlook.flat[resource];
    }

    /** For the router, which knows nothing of the charge for crossing. */
    Tariff tariff() {
        return tariff;
    }

    /** What a mapping that is not placed would pay, or any amount above the limit if it is more. */
    double charge(Column column, double limit) {
        double sum = 0;
        for (int i = 0; i < column.size() && sum <= limit; i++) {
            int resource = column.resource(i);
            double amount = column.amount(i);
            double excess = amount - free[resource];
            sum += amount * prices[resource];
            if (excess > 0) {
                sum += penalties[resource] * (excess <= amount ? excess + crossing * outlook.grain[resource] : amount);
            }
        }
        return sum;
    }

    /** Answers the present loads. Progress runs from 0 to 1 in a negotiation; haste is a factor on the step. */
    void adjust(double progress, double haste, Temper temper) {
        double share = 1 - temper.eagerness * FIRST_DISCOUNT * Math.pow(LAST_DISCOUNT / FIRST_DISCOUNT, progress);
        crossing = CROSSING * Math.sqrt(temper.zeal);
        double lenience = FIRST_LENIENCE * Math.pow(LAST_LENIENCE / FIRST_LENIENCE, progress);
        double rise = Math.exp(haste * temper.zeal * PENALTY_STEP * (1 - lenience));
        double fall = Math.exp(-haste * temper.zeal * PENALTY_STEP * lenience);
        for (int resource = 0; resource < free.length; resource++) {
            scalePenalty(resource, free[resource] < 0 ? rise : fall);
            double toll = outlook.tolls[resource];
            double pressure = LAST_SLACK * progress - free[resource] / outlook.grain[resource];
            double push = DRIFT_STEP * (toll + DRIFT_FLAT * outlook.flat[resource]) * clamp(pressure, -1, 1);
            double moved = drift[resource] * (1 - DRIFT_DECAY) + push;
            drift[resource] = moved > -share * toll ? moved : -share * toll;
            prices[resource] = outlook.catalog.scoredCost(resource)
                    + share * toll
                    + drift[resource]
                    + temper.surcharge * outlook.flat[resource];
        }
    }

    void scalePenalty(int resource, double factor) {
        double worth = worth(resource);
        penalties[resource] = clamp(penalties[resource] * factor, MIN_PENALTY * worth, MAX_PENALTY * worth);
    }

    private static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }
}
