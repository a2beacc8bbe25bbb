package org.chainloom.embed.pricing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One step of the dynamic program: tables over some variables of a scope and one more variable, which varies fastest
 * in each, are added up and minimised over that last variable.
 */
final class TableSum {
    private final int[] scope;
    private final int[] sizes;
    /** The sum of the tables that depend on the last variable alone. */
    private final double[] common;

    private final List<double[]> tables = new ArrayList<>();
    private final List<int[]> strides = new ArrayList<>();

    TableSum(int[] scope, int[] sizes, double[] first) {
        this.scope = scope;
        this.sizes = sizes;
        this.common = first.clone();
    }

    /** Adds a table over these variables, ascending, and then the last one. */
    void add(int[] variables, double[] table) {
        if (variables.length == 0) {
            for (int i = 0; i < common.length; i++) {
                common[i] += table[i];
            }
            return;
        }
        int[] stride = new int[scope.length];
        int step = common.length;
        for (int i = variables.length - 1; i >= 0; i--) {
            int position = Arrays.binarySearch(scope, variables[i]);
            stride[position] = step;
            step *= sizes[position];
        }
        tables.add(table);
        strides.add(stride);
    }

    /** A table over the scope. */
    double[] minimise() {
        int cells = 1;
        for (int size : sizes) {
            cells *= size;
        }
        double[] least = new double[cells];
        double[][] terms =
                tables.isEmpty() ? new double[][] {new double[common.length]} : tables.toArray(new double[0][]);
        int[][] steps = strides.toArray(new int[0][]);
        int[] offsets = new int[terms.length];
        int[] digits = new int[sizes.length];
        double[] scratch = new double[common.length];
        for (int cell = 0; cell < cells; cell++) {
            least[cell] = leastSum(terms, offsets, scratch);
            advance(digits, offsets, steps);
        }
        return least;
    }

    private double leastSum(double[][] terms, int[] offsets, double[] scratch) {
        double[] sum = common;
        for (int t = 1; t < terms.length; t++) {
            double[] term = terms[t];
            int offset = offsets[t];
            for (int i = 0; i < sum.length; i++) {
                scratch[i] = sum[i] + term[offset + i];
            }
            sum = scratch;
        }
        double least = Double.POSITIVE_INFINITY;
        double[] term = terms[0];
        int offset = offsets[0];
        for (int i = 0; i < sum.length; i++) {
            double total = sum[i] + term[offset + i];
            if (total < least) {
                least = total;
            }
        }
        return least;
    }

    private void advance(int[] digits, int[] offsets, int[][] steps) {
        for (int position = digits.length - 1; position >= 0; position--) {
            boolean wraps = digits[position] == sizes[position] - 1;
            int change = wraps ? -digits[position] : 1;
            digits[position] += change;
            for (int t = 0; t < steps.length; t++) {
                offsets[t] += change * steps[t][position];
            }
            if (!wraps) {
                return;
            }
        }
    }
}
