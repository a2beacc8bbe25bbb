package org.chainloom.model;

import java.util.HashMap;
import java.util.Map;

/** A running total of the load on each resource of a substrate. Not thread-safe. */
public final class Loads {
    /** The share of a capacity by which rounding errors may exceed it. */
    public static final double TOLERANCE = 5e-10;

    private final Substrate substrate;
    private final double[] load;

    public Loads(Substrate substrate) {
        this.substrate = substrate;
        this.load = new double[substrate.resourceCount()];
    }

    public static Loads of(Substrate substrate, Iterable<Mapping> mappings) {
        Loads loads = new Loads(substrate);
        mappings.forEach(loads::add);
        return loads;
    }

    /** Whether a load is within a capacity. */
    public static boolean within(double load, double capacity) {
        return load <= capacity * (1 + TOLERANCE);
    }

    public void add(Mapping mapping) {
        mapping.forEachLoad(substrate, this::add);
    }

    public void add(int resource, double amount) {
        load[resource] += amount;
    }

    /** Whether a mapping can be added within capacities, counting what it puts on one resource several times. */
    public boolean fits(Mapping mapping) {
        Map<Integer, Double> extra = new HashMap<>();
        mapping.forEachLoad(substrate, (resource, amount) -> extra.merge(resource, amount, Double::sum));
        return extra.entrySet().stream()
                .allMatch(more -> within(load[more.getKey()] + more.getValue(), substrate.capacity(more.getKey())));
    }

    public double load(int resource) {
        return load[resource];
    }

    /** The capacity that is left, never below 0. */
    public double free(int resource) {
        return Math.max(0, substrate.capacity(resource) - load[resource]);
    }

    /** Load over capacity; 0 for an idle resource without capacity. */
    public double share(int resource) {
        return load[resource] == 0 ? 0 : load[resource] / substrate.capacity(resource);
    }

    public double maxShare() {
        return maxShare(0, load.length);
    }

    public double maxLinkShare() {
        return maxShare(0, substrate.arcCount());
    }

    public double maxFunctionShare() {
        return maxShare(substrate.arcCount(), load.length);
    }

    private double maxShare(int from, int to) {
        double max = 0;
        for (int resource = from; resource < to; resource++) {
            max = Math.max(max, share(resource));
        }
        return max;
    }
}
