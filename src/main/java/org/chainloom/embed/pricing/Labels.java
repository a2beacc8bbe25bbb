package org.chainloom.embed.pricing;

import java.util.Arrays;

/** The ways into states that a {@link ChainRouter} has found, by their numbers. */
final class Labels {
    int size;
    int[] state = new int[64];
    int[] parent = new int[64];

    /** The arc or offer by which the state was entered. */
    int[] via = new int[64];

    double[] paid = new double[64];
    double[] delay = new double[64];

    /** A Bloom filter of the scarce resources on the way. */
    long[] scarce = new long[64];

    int add(int into, int from, int resource, double price, double latency, long filter) {
        if (size == state.length) {
            grow();
        }
        state[size] = into;
        parent[size] = from;
        via[size] = resource;
        paid[size] = price;
        delay[size] = latency;
        scarce[size] = filter;
        return size++;
    }

    private void grow() {
        state = Arrays.copyOf(state, 2 * size);
        parent = Arrays.copyOf(parent, 2 * size);
        via = Arrays.copyOf(via, 2 * size);
        paid = Arrays.copyOf(paid, 2 * size);
        delay = Arrays.copyOf(delay, 2 * size);
        scarce = Arrays.copyOf(scarce, 2 * size);
    }
}
