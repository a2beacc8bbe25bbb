package org.chainloom.embed.auto.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;

/** The valid mappings of an LP solution, to be drawn by their weights. Threads may share it. */
public final class Rounding {
    private final int requests;
    private final Map<Column, Double> weights = new LinkedHashMap<>();

    /** Leaves out what the LP allows and a plan does not: mappings that collide with themselves or are too slow. */
    public Rounding(IndexedProblem indexed, Map<Column, Double> solution) {
        requests = indexed.size();
        double[] capacities = indexed.capacities();
        solution.forEach((column, weight) -> {
            if (column.fits(capacities) && column.meetsLatency(indexed.substrate())) {
                weights.put(column, weight);
            }
        });
    }

    public List<Column> heaviestFirst() {
        List<Column> columns = new ArrayList<>(weights.keySet());
        columns.sort((a, b) -> Double.compare(weights.get(b), weights.get(a)));
        return columns;
    }

    /** At most one mapping for each request. Together they may overload. */
    List<Column> draw(SplittableRandom random) {
        double[] lot = new double[requests];
        for (int request = 0; request < requests; request++) {
            lot[request] = random.nextDouble();
        }
        List<Column> drawn = new ArrayList<>();
        weights.forEach((column, weight) -> {
            int request = column.request().index();
            if (lot[request] >= 0 && lot[request] < weight) {
                drawn.add(column);
            }
            lot[request] -= weight;
        });
        return drawn;
    }
}
