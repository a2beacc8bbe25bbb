package org.chainloom.api;

/** A resource of which more would improve the best possible plan. */
public final class Bottleneck {
    private final String resource;
    private final double capacity;
    private final double price;

    public Bottleneck(String resource, double capacity, double price) {
        this.resource = resource;
        this.capacity = capacity;
        this.price = price;
    }

    /** The link or function, in words. */
    public String resource() {
        return resource;
    }

    public double capacity() {
        return capacity;
    }

    /** What one more unit of it would gain, by the LP. */
    public double price() {
        return price;
    }
}
