package org.chainloom.embed.auto.bound;

import java.util.Collections;
import java.util.Map;
import org.chainloom.embed.pricing.Column;

/** A solution of the decomposable LP, or an approximation of one, with the best prices found beside it. */
public final class FractionalPlan {
    /** The share of its capacity from which a resource counts as used up, in an approximate solution too. */
    private static final double FULL = 0.95;

    private final Map<Column, Double> weights;
    private final Evaluation dual;

    FractionalPlan(Map<Column, Double> weights, Evaluation dual) {
        this.weights = Collections.unmodifiableMap(weights);
        this.dual = dual;
    }

    /** In a reproducible order. The weights of one request's mappings add up to 1 at most. */
    public Map<Column, Double> weights() {
        return weights;
    }

    /** Per unit of load, by resource. */
    public double[] dualPrices() {
        return dual.dualPrices();
    }

    /** What one more unit of each resource would gain: its dual price, and nothing if some of it is left. */
    public double[] prices(double[] capacities) {
        double[] prices = dualPrices();
        double[] loads = loads();
        for (int resource = 0; resource < prices.length; resource++) {
            prices[resource] = loads[resource] < FULL * capacities[resource] ? 0 : prices[resource];
        }
        return prices;
    }

    /** By resource. */
    double[] loads() {
        double[] loads = new double[dualPrices().length];
        for (Map.Entry<Column, Double> entry : weights.entrySet()) {
            entry.getKey().addTo(loads, entry.getValue());
        }
        return loads;
    }

    Evaluation dual() {
        return dual;
    }
}
