package org.chainloom.embed.auto.search;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Guide;
import org.chainloom.embed.pricing.Shape;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;

/** What the LP's tolls say about each resource and each request. All negotiations share it. */
public final class Outlook {
    /** The least revenue assumed, as a share of the problem's scale. Tolls can be 0 where whole plans are tight. */
    private static final double MIN_REVENUE = 0.02;
    /** The share of its flat toll that every resource charges on top, so that none is wasted. */
    private static final double BASE = 0.001;
    /** The share of the tolls by which the router is guided. */
    private static final double GUIDED = 0.68;
    /** How sharply attention falls off for requests that cannot afford their tolls. */
    private static final double FOCUS = 12;

    private static final int SLOTS_PER_REQUEST = 16;

    final Catalog catalog;
    /** By resource. */
    final double[] tolls;
    /** By resource: the toll at which every resource would earn the same, and all together the same as now. */
    final double[] flat;
    /** By resource: the mean bandwidth or demand that requests bring to its kind. */
    final double[] grain;
    /** The tolls that a request pays on average. */
    final double meanBill;

    private final Guide guide;
    private final List<Shape> ranking = new ArrayList<>();
    /** Requests, each as often as it deserves attention. */
    private final int[] wheel;

    private final double contenders;

    /** The scale is the size of a good plan's score, and above 0. */
    public Outlook(Catalog catalog, double[] lpTolls, double scale, Deadline deadline) {
        this.catalog = catalog;
        double[] capacities = catalog.capacities();
        double revenue = 0;
        for (int resource = 0; resource < capacities.length; resource++) {
            revenue += lpTolls[resource] * capacities[resource];
        }
        revenue = Math.max(revenue, MIN_REVENUE * scale);
        grain = grains(catalog);
        tolls = new double[capacities.length];
        flat = new double[capacities.length];
        double[] guided = new double[capacities.length];
        for (int resource = 0; resource < capacities.length; resource++) {
            double size = Math.max(grain[resource], Math.min(capacities[resource], grain[resource] * catalog.size()));
            flat[resource] = revenue / capacities.length / size;
            tolls[resource] = lpTolls[resource] + BASE * flat[resource];
            guided[resource] = GUIDED * tolls[resource];
        }
        guide = new Guide(catalog, catalog.withScoredCosts(guided));
        double[] appeal = new double[catalog.size()];
        contenders = rank(appeal, deadline);
        meanBill = revenue / Math.max(1, contenders);
        wheel = wheel(appeal, contenders);
    }

    private static double[] grains(Catalog catalog) {
        Mean bandwidth = new Mean();
        Mean demand = new Mean();
        for (Request request : catalog.problem().requests()) {
            for (RequestEdge edge : request.edges()) {
                bandwidth.add(edge.bandwidth());
            }
            for (RequestNode node : request.nodes()) {
                demand.add(node.demand());
            }
        }
        double[] grains = new double[catalog.resourceCount()];
        for (int resource = 0; resource < grains.length; resource++) {
            grains[resource] = (catalog.substrate().isArc(resource) ? bandwidth : demand).value();
        }
        return grains;
    }

    /** Fills the ranking and each request's appeal, from 0 to 1, and returns the sum of those. */
    private double rank(double[] appeal, Deadline deadline) {
        double[] merit = new double[appeal.length];
        double sum = 0;
        for (int request = 0; request < appeal.length && !deadline.passed(); request++) {
            Shape shape = catalog.shape(request);
            double least = guide.least(shape);
            if (least < Double.POSITIVE_INFINITY && catalog.budget(shape) > 0) {
                ranking.add(shape);
                merit[request] = catalog.isProfit() ? GUIDED * shape.profit() / least : least;
                appeal[request] = catalog.isProfit() ? Math.pow(Math.min(1, merit[request]), FOCUS) : 1;
                sum += appeal[request];
            }
        }
        ranking.sort((a, b) -> Double.compare(merit[b.index()], merit[a.index()]));
        return sum;
    }

    private static int[] wheel(double[] appeal, double sum) {
        int[] slots = new int[SLOTS_PER_REQUEST * appeal.length];
        double reached = 0;
        int slot = 0;
        for (int request = 0; request < appeal.length; request++) {
            reached += appeal[request];
            while (slot < slots.length && (slot + 0.5) / slots.length * sum < reached) {
                slots[slot++] = request;
            }
        }
        return slots;
    }

    /** Its prices are somewhat below the tolls, as a negotiation's are. */
    public Guide guide() {
        return guide;
    }

    /** The requests worth embedding: those that earn most for their tolls first or, if all must be, the dearest. */
    public List<Shape> ranking() {
        return List.copyOf(ranking);
    }

    /** About how many requests have a chance; at least 1. */
    int contenders() {
        return (int) Math.max(1, contenders);
    }

    int pick(SplittableRandom random) {
        return wheel[random.nextInt(wheel.length)];
    }

    /** The mean of the amounts above 0, or 1 if there are none. */
    private static final class Mean {
        private double sum;
        private int count;

        void add(double amount) {
            sum += amount;
            count += amount > 0 ? 1 : 0;
        }

        double value() {
            return count == 0 ? 1 : sum / count;
        }
    }
}
