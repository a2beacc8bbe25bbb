package org.chainloom.embed.auto.bound;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;

/**
 * A fractional plan and prices that answer each other, by the method of multipliers. A resource charges its price, more
 * while it is overloaded and less while it has room. Each request in turn shifts weight from its dearest mapping to its
 * cheapest until they cost the same, as in traffic assignment, and the prices follow the charges.
 */
final class MultiplierMethod {
    private final LagrangianRelaxation relaxation;
    private final IndexedProblem indexed;
    private final ConvexCombination[] combinations;
    private final double[] dualPrices;
    private final double[] excess;

    /** The prices at which the newest mappings were found. */
    private final double[] asked;

    private final double[] slope;
    private final double[] charges;
    private final double[] scratch;
    private final double flatRevenue;

    /** Starts from prices that would earn a given total if all scarce resources were full, the same on each. */
    MultiplierMethod(LagrangianRelaxation relaxation, double revenue) {
        this.relaxation = relaxation;
        indexed = relaxation.indexed();
        combinations = new ConvexCombination[indexed.size()];
        Arrays.setAll(combinations, request -> new ConvexCombination());
        dualPrices = new double[indexed.resourceCount()];
        excess = new double[dualPrices.length];
        asked = new double[dualPrices.length];
        slope = new double[dualPrices.length];
        charges = new double[dualPrices.length];
        scratch = new double[dualPrices.length];
        int scarce = 0;
        for (int resource = 0; resource < dualPrices.length; resource++) {
            scarce += relaxation.isScarce(resource) ? 1 : 0;
        }
        flatRevenue = revenue / Math.max(1, scarce);
        for (int resource = 0; resource < dualPrices.length; resource++) {
            excess[resource] = -relaxation.usable(resource);
            dualPrices[resource] = relaxation.isScarce(resource) ? flatRevenue / relaxation.usable(resource) : 0;
        }
    }

    double[] dualPrices() {
        return dualPrices.clone();
    }

    /** Forgets the mappings that have long been idle, and takes new ones. */
    void offer(List<Column> columns) {
        System.arraycopy(dualPrices, 0, asked, 0, asked.length);
        for (ConvexCombination combination : combinations) {
            combination.age();
        }
        for (Column column : columns) {
            combinations[column.request().index()].add(column);
        }
    }

    void sweep() {
        for (int resource = 0; resource < dualPrices.length; resource++) {
            if (relaxation.isScarce(resource)) {
                double usable = relaxation.usable(resource);
                slope[resource] = Tuning.STEEPNESS
                        * (dualPrices[resource] + Tuning.IDLE_RESISTANCE * flatRevenue / usable)
                        / usable;
                recharge(resource);
            }
        }
        for (int request = 0; request < combinations.length; request++) {
            if (combinations[request].size > 1) {
                balance(combinations[request], indexed.budget(indexed.request(request)));
            }
        }
        for (int resource = 0; resource < dualPrices.length; resource++) {
            double followed = dualPrices[resource] + Tuning.FOLLOW * (charges[resource] - dualPrices[resource]);
            double highest =
                    Tuning.RISE * (asked[resource] + Tuning.RISE_FLAT * flatRevenue / relaxation.usable(resource));
            dualPrices[resource] = relaxation.isScarce(resource)
                    ? Math.max(Tuning.FALL * asked[resource], Math.min(highest, followed))
                    : 0;
        }
    }

    private void recharge(int resource) {
        double charge = dualPrices[resource] + slope[resource] * excess[resource];
        charges[resource] = charge > 0 ? charge : 0;
    }

    private void balance(ConvexCombination combination, double budget) {
        int cheapest = ConvexCombination.OUT;
        int dearest = ConvexCombination.OUT;
        double least = budget;
        double most = combination.weights[ConvexCombination.OUT] > 0 ? budget : -1;
        for (int i = ConvexCombination.OUT + 1; i < combination.size; i++) {
            double price =
                    combination.columns[i].price(charges) + (indexed.isProfit() ? 0 : combination.columns[i].cost());
            if (price < least) {
                least = price;
                cheapest = i;
            }
            if (price > most && combination.weights[i] > 0) {
                most = price;
                dearest = i;
            }
        }
        if (most > least) {
            Column from = combination.columns[dearest];
            Column to = combination.columns[cheapest];
            double weight = Math.min(combination.weights[dearest], (most - least) / curvature(from, to));
            combination.weights[dearest] -= weight;
            combination.weights[cheapest] += weight;
            load(from, -weight);
            load(to, weight);
        }
    }

    /** How fast the difference in price closes, at most, as weight moves between two mappings. */
    private double curvature(Column from, Column to) {
        if (from != null) {
            from.addTo(scratch, -1);
        }
        if (to != null) {
            to.addTo(scratch, 1);
        }
        return drain(from) + drain(to);
    }

    private double drain(Column column) {
        double sum = 0;
        for (int i = 0; column != null && i < column.size(); i++) {
            int resource = column.resource(i);
            sum += slope[resource] * scratch[resource] * scratch[resource];
            scratch[resource] = 0;
        }
        return sum;
    }

    private void load(Column column, double weight) {
        for (int i = 0; column != null && i < column.size(); i++) {
            excess[column.resource(i)] += weight * column.amount(i);
            recharge(column.resource(i));
        }
    }

    /** The plan's score, less the prices on its overloads: close to the LP's optimum once both have settled. */
    double estimate() {
        double score = 0;
        for (ConvexCombination combination : combinations) {
            for (int i = ConvexCombination.OUT + 1; i < combination.size; i++) {
                score += combination.weights[i] * indexed.score(combination.columns[i]);
            }
        }
        for (int resource = 0; resource < dualPrices.length; resource++) {
            score -= charges[resource] * Math.max(0, excess[resource]);
        }
        return score;
    }

    /** The highest load beyond a capacity, as a share of it. */
    double overload() {
        double worst = 0;
        for (int resource = 0; resource < dualPrices.length; resource++) {
            worst = Math.max(worst, relaxation.isScarce(resource) ? excess[resource] / relaxation.usable(resource) : 0);
        }
        return worst;
    }

    /** With the mappings that have lately lost their weight. */
    Map<Column, Double> weights() {
        Map<Column, Double> plan = new LinkedHashMap<>();
        for (ConvexCombination combination : combinations) {
            combination.addTo(plan);
        }
        return plan;
    }
}
