package org.chainloom.embed.pricing;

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
    /** Whether each part is priced as if the others were not there. */
    private final boolean independent;

    private Prices(double[] price, double[] free, double[] capacity, double[] penalty, boolean independent) {
        this.price = price;
        this.free = free;
        this.capacity = capacity;
        this.penalty = penalty;
        this.independent = independent;
    }

    /** The whole mapping must fit into what is free. */
    public static Prices within(double[] price, double[] free) {
        return new Prices(price, free, free, null, false);
    }

    /** The mapping must fit into the empty network, and pays a penalty per unit that exceeds what is free. */
    public static Prices overloading(double[] price, double[] free, double[] capacity, double[] penalty) {
        return new Prices(price, free, capacity, penalty, false);
    }

    /** Each part must fit into what is free, as if the others were not there; so a mapping may collide with itself. */
    public static Prices partByPart(double[] price, double[] free) {
        return new Prices(price, free, free, null, true);
    }

    Prices withPrices(double[] other) {
        return new Prices(other, free, capacity, null, independent);
    }

    double free(int resource) {
        return free[resource];
    }

    /** Never less than the resource's price. {@code own} is what the request's other parts already put there. */
    double rate(int resource, double amount, double own) {
        if (independent) {
            return amount > free[resource] ? NEVER : price[resource];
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

    /** What a request node pays on one of its hosts, beside some load of the request's other parts. */
    double hostCharge(IndexedRequest request, int node, int position, double own) {
        return times(request.demand[node], rate(request.offers[node][position], request.demand[node], own));
    }

    /** An amount at a rate. What is forbidden stays so for an amount of 0. */
    static double times(double amount, double rate) {
        return rate == NEVER ? NEVER : amount * rate;
    }
}
