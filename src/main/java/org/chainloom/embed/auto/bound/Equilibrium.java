package org.chainloom.embed.auto.bound;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Column;

/**
 * A fractional plan and tolls that answer each other, by the method of multipliers. A resource charges its toll, more
 * while it is overloaded and less while it has room. Each request in turn shifts weight from its dearest mapping to its
 * cheapest until they cost the same, as in traffic assignment, and the tolls follow the charges.
 */
final class Equilibrium {
    /** How steeply a charge rises, in tolls per capacity of overload. */
    private static final double STEEPNESS = 2;
    /** The share of its flat toll by which a resource without a toll still resists overload. */
    private static final double FLAT_SHARE = 0.15;
    /** How far the tolls move towards the charges in a sweep. */
    private static final double FOLLOW = 0.3;

    private final Relaxation relaxation;
    private final Catalog catalog;
    private final Blend[] blends;
    private final double[] tolls;
    private final double[] excess;
    private final double[] slope;
    private final double[] charges;
    private final double[] scratch;
    private final double flatRevenue;

    /** Starts from tolls that would earn a given total if all scarce resources were full, the same on each. */
    Equilibrium(Relaxation relaxation, double revenue) {
        this.relaxation = relaxation;
        catalog = relaxation.catalog();
        blends = new Blend[catalog.size()];
        Arrays.setAll(blends, request -> new Blend());
        tolls = new double[catalog.resourceCount()];
        excess = new double[tolls.length];
        slope = new double[tolls.length];
        charges = new double[tolls.length];
        scratch = new double[tolls.length];
        int scarce = 0;
        for (int resource = 0; resource < tolls.length; resource++) {
            scarce += relaxation.isScarce(resource) ? 1 : 0;
        }
        flatRevenue = revenue / Math.max(1, scarce);
        for (int resource = 0; resource < tolls.length; resource++) {
            excess[resource] = -relaxation.usable(resource);
            tolls[resource] = relaxation.isScarce(resource) ? flatRevenue / relaxation.usable(resource) : 0;
        }
    }

    double[] tolls() {
        return tolls.clone();
    }

    /** Forgets the mappings that have long been idle, and takes new ones. */
    void offer(List<Column> columns) {
        for (Blend blend : blends) {
            blend.age();
        }
        for (Column column : columns) {
            blends[column.shape().index()].add(column);
        }
    }

    void sweep() {
        for (int resource = 0; resource < tolls.length; resource++) {
            if (relaxation.isScarce(resource)) {
                double usable = relaxation.usable(resource);
                slope[resource] = STEEPNESS * (tolls[resource] + FLAT_SHARE * flatRevenue / usable) / usable;
                recharge(resource);
            }
        }
        for (int request = 0; request < blends.length; request++) {
            if (blends[request].size > 1) {
                balance(blends[request], catalog.budget(catalog.shape(request)));
            }
        }
        for (int resource = 0; resource < tolls.length; resource++) {
            tolls[resource] += FOLLOW * (charges[resource] - tolls[resource]);
        }
    }

    private void recharge(int resource) {
        double charge = tolls[resource] + slope[resource] * excess[resource];
        charges[resource] = charge > 0 ? charge : 0;
    }

    private void balance(Blend blend, double budget) {
        int cheapest = Blend.OUT;
        int dearest = Blend.OUT;
        double least = budget;
        double most = blend.weights[Blend.OUT] > 0 ? budget : -1;
        for (int i = Blend.OUT + 1; i < blend.size; i++) {
            double price = blend.columns[i].price(charges) + (catalog.isProfit() ? 0 : blend.columns[i].cost());
            if (price < least) {
                least = price;
                cheapest = i;
            }
            if (price > most && blend.weights[i] > 0) {
                most = price;
                dearest = i;
            }
        }
        if (most > least) {
            Column from = blend.columns[dearest];
            Column to = blend.columns[cheapest];
            double weight = Math.min(blend.weights[dearest], (most - least) / curvature(from, to));
            blend.weights[dearest] -= weight;
            blend.weights[cheapest] += weight;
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

    /** The plan's score, less the tolls on its overloads: close to the LP's optimum once both have settled. */
    double estimate() {
        double score = 0;
        for (Blend blend : blends) {
            for (int i = Blend.OUT + 1; i < blend.size; i++) {
                score += blend.weights[i] * catalog.score(blend.columns[i]);
            }
        }
        for (int resource = 0; resource < tolls.length; resource++) {
            score -= charges[resource] * Math.max(0, excess[resource]);
        }
        return score;
    }

    /** The highest load beyond a capacity, as a share of it. */
    double overload() {
        double worst = 0;
        for (int resource = 0; resource < tolls.length; resource++) {
            worst = Math.max(worst, relaxation.isScarce(resource) ? excess[resource] / relaxation.usable(resource) : 0);
        }
        return worst;
    }

    /** With the mappings that have lately lost their weight. */
    Map<Column, Double> weights() {
        Map<Column, Double> plan = new LinkedHashMap<>();
        for (Blend blend : blends) {
            blend.addTo(plan);
        }
        return plan;
    }
}
