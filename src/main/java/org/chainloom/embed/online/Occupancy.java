package org.chainloom.embed.online;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Substrate;

/**
 * How full each resource of a substrate is at one moment, and the prices that follow.
 *
 * <p>Taking a share of a resource costs that share times a convex function of how full it is, as in Awerbuch, Azar and
 * Plotkin, "Throughput-competitive on-line routing", 1993. Their function is an exponential, and they refuse a request
 * that cannot pay. Where none is refused, a steep price buys detours that use up more than they save, so this one is
 * an inverse square. The constants are from simulations, in which halving or doubling one changed the profit by less
 * than two points.
 */
public final class Occupancy {
    /** The share of a resource from which it is busy. While none is, costs decide and traffic keeps together. */
    private static final double BUSY = 0.25;

    /** The share at which a price would be infinite. A full resource is then 36 times as dear as an idle one. */
    private static final double POLE = 1.2;

    /** A share of a function counts for more than one of a link, since fewer others can stand in for it. */
    private static final double FUNCTION_WEIGHT = 2;

    /** The most that a cost adds to a price, as a share: just enough to break ties. */
    private static final double COST_WEIGHT = 1e-3;

    /** One bit a second. A smaller capacity is priced as this one, so that prices stay finite. */
    private static final double LEAST_CAPACITY = 1e-6;

    private final Substrate substrate;
    private final double[] load;
    private final double[] capacity;
    private final double[] free;

    private Occupancy(Substrate substrate, Loads others, IntToDoubleFunction taken) {
        this.substrate = substrate;
        load = new double[substrate.resourceCount()];
        capacity = new double[load.length];
        free = new double[load.length];
        for (int resource = 0; resource < load.length; resource++) {
            double stated = substrate.capacity(resource);
            double used = taken.applyAsDouble(resource);
            load[resource] = Math.max(0, others.load(resource));
            capacity[resource] = stated - used + load[resource];
            free[resource] = Math.max(0, stated * (1 + Loads.TOLERANCE / 2) - used);
        }
    }

    /** For a substrate with its whole capacities, of which the others take their loads. */
    public static Occupancy within(Substrate whole, Loads others) {
        return new Occupancy(whole, others, others::load);
    }

    /** For a substrate whose capacities are what the others leave. */
    public static Occupancy besides(Substrate residual, Loads others) {
        return new Occupancy(residual, others, resource -> 0);
    }

    Substrate substrate() {
        return substrate;
    }

    /** By resource, with some room for rounding errors. */
    double[] free() {
        return free.clone();
    }

    /** Whether a mapping adds load to a resource that the others have made busy. */
    boolean crowds(Mapping mapping) {
        boolean[] found = {false};
        mapping.forEachLoad(substrate, (resource, amount) -> found[0] |= amount > 0 && share(resource) >= BUSY);
        return found[0];
    }

    /** By resource, for a unit of load. */
    double[] prices() {
        double dearest = Double.MIN_NORMAL;
        for (int resource = 0; resource < load.length; resource++) {
            dearest = Math.max(dearest, substrate.cost(resource));
        }
        double scale = dearest;
        double[] prices = new double[load.length];
        Arrays.setAll(prices, resource -> scarcity(resource) * (1 + COST_WEIGHT * substrate.cost(resource) / scale));
        return prices;
    }

    private double scarcity(int resource) {
        double headroom = POLE - share(resource);
        double weight = substrate.isArc(resource) ? 1 : FUNCTION_WEIGHT;
        return weight / (Math.max(LEAST_CAPACITY, capacity[resource]) * headroom * headroom);
    }

    private double share(int resource) {
        return load[resource] == 0 ? 0 : Math.min(1, load[resource] / capacity[resource]);
    }
}
