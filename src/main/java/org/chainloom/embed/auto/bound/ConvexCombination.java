package org.chainloom.embed.auto.bound;

import java.util.Arrays;
import java.util.Map;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.pricing.Column;

/** One request's part of a fractional plan: a few mappings, with weights that add up to 1 with that of staying out. */
final class ConvexCombination {
    /** The position of staying out, which has no mapping. */
    static final int OUT = 0;

    Column[] columns = new Column[2];
    double[] weights = {1, 0};
    int size = 1;

    private int[] idle = new int[2];

    /** Adds a mapping, without weight, unless it is there. */
    void add(Column column) {
        for (int i = OUT + 1; i < size; i++) {
            if (columns[i].equals(column)) {
                idle[i] = 0;
                return;
            }
        }
        if (size == columns.length) {
            columns = Arrays.copyOf(columns, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
            idle = Arrays.copyOf(idle, 2 * size);
        }
        columns[size] = column;
        weights[size] = 0;
        idle[size++] = 0;
    }

    /** Ends a round. */
    void age() {
        for (int i = size - 1; i > OUT; i--) {
            idle[i] = weights[i] > 0 ? 0 : idle[i] + 1;
            if (idle[i] > Tuning.MAX_IDLE_ROUNDS) {
                size--;
                columns[i] = columns[size];
                weights[i] = weights[size];
                idle[i] = idle[size];
            }
        }
    }

    void addTo(Map<Column, Double> plan) {
        for (int i = OUT + 1; i < size; i++) {
            plan.put(columns[i], weights[i]);
        }
    }
}
