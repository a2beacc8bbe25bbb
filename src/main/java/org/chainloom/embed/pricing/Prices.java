package org.chainloom.embed.pricing;

import java.util.BitSet;

/**
 * What one part of a request, a function or an edge, pays per unit of load on a resource, given what is free there.
 * This is a view: its owner goes on changing the arrays that it was made from.
 */
public final class Prices {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final double[] price;
    private final double[] free;
    private final double[] capacity;
    /** Per unit of overload; null where overloads are forbidden. */
    private final double[] penalty;
    /** By part and resource; null unless the parts are priced independently. */
    private final BitSet bars;

    private Prices(double[] price, double[] free, double[] capacity, double[] penalty, BitSet bars) {
        this.price = price;
        this.free = free;
        this.capacity = capacity;
        this.penalty = penalty;
        this.bars = bars;
    }

    /** The whole mapping must fit into what is free. */
    public static Prices within(double[] price, double[] free) {
        return new Prices(price, free, free, null, null);
    }

    /** The mapping must fit into the empty network, and pays a penalty per unit that exceeds what is free. */
    public static Prices overloading(double[] price, double[] free, double[] capacity, double[] penalty) {
        return new Prices(price, free, capacity, penalty, null);
    }

    /** Each part must fit into what is free, as if the others were not there; so a mapping may collide with itself. */
    public static Prices partByPart(double[] price, double[] free) {
        return new Prices(price, free, free, null, new BitSet());
    }

    /** Keeps a part, numbered as by {@link Column#smallestPartOn}, off a resource. Only for {@link #partByPart}. */
    public void bar(int part, int resource) {
        bars.set(part * price.length + resource);
    }

    Prices withPrices(double[] other) {
        return new Prices(other, free, capacity, null, bars);
    }

    double free(int resource) {
        return free[resource];
    }

    /** Never less than the resource's price. {@code own} is what the request's other parts already put there. */
    double rate(int part, int resource, double amount, double own) {
        if (bars != null) {
            return amount > free[resource] || bars.get(part * price.length + resource) ? NEVER : price[resource];
        }
        double excess = amount + own - free[resource];
        if (excess <= 0 || amount == 0) {
            return price[resource];
        }
        if (penalty == null || amount + own > capacity[resource]) {
            return NEVER;
        }
        return price[resource] + (excess < amount ? penalty[resource] * excess / amount : penalty[resource]);
    }

    /** An amount at a rate. What is forbidden stays so for an amount of 0. */
    static double times(double amount, double rate) {
        return rate == NEVER ? NEVER : amount * rate;
    }
}
