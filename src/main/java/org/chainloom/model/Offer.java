package org.chainloom.model;

/** How much of one function type a substrate node can host, and at what cost per unit of demand. */
public final class Offer {
    private final double capacity;
    private final double cost;

    public Offer(double capacity, double cost) {
        this.capacity = Checks.amount(capacity, "capacity");
        this.cost = Checks.amount(cost, "cost");
    }

    public double capacity() {
        return capacity;
    }

    public double cost() {
        return cost;
    }
}
