package org.chainloom.embed.pricing;

import java.util.Arrays;

/** The cheapest hosts of a chain if its edges take the paths of some tables, by dynamic programming. One per thread. */
final class ChainHosts {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Stands in for no bandwidth, which times no path would be NaN. */
    private static final double TRICKLE = 1e-200;

    /** Of the last search that found any. */
    int[] choice;

    /** By step and host: the least that the chain pays from there on, that host included. */
    private final Candidates onward = new Candidates();

    /**
     * The least price, or any amount from the cutoff up. Hosts charge as the prices say, and links as the tables do.
     */
    double search(IndexedRequest request, Distances distances, Prices prices, double cutoff) {
        int steps = request.chain.length;
        onward.prepare(request);
        double[][][] matrices = new double[steps][][];
        for (int step = steps; step >= 0; step--) {
            int node = request.nodeAt(step);
            int count = request.hosts[node].length;
            double[] here = onward.at(step);
            Arrays.fill(here, 0, count, step == steps ? 0 : NEVER);
            if (step < steps) {
                matrices[step] = distances.matrix(request, request.chain[step]);
                relax(here, width(request, step), matrices[step], onward.at(step + 1), cutoff);
            }
            for (int i = 0; i < request.offers[node].length; i++) {
                here[i] += prices.hostCharge(request, node, i, 0);
            }
            if (count == 0 || here[Candidates.least(here, count)] >= cutoff) {
                return cutoff;
            }
        }
        return follow(request, matrices);
    }

    private static double width(IndexedRequest request, int step) {
        return Math.max(TRICKLE, request.bandwidth[request.chain[step]]);
    }

    private static void relax(double[] least, double bandwidth, double[][] matrix, double[] beyond, double cutoff) {
        for (int head = 0; head < matrix.length; head++) {
            if (beyond[head] < cutoff) {
                lower(least, bandwidth, matrix[head], beyond[head]);
            }
        }
    }

    /** In the form that the JVM turns into vector instructions. */
    private static void lower(double[] least, double bandwidth, double[] distance, double beyond) {
        for (int i = 0; i < distance.length; i++) {
            least[i] = Math.min(least[i], bandwidth * distance[i] + beyond);
        }
    }

    private double follow(IndexedRequest request, double[][][] matrices) {
        choice = new int[request.nodeCount()];
        int here = Candidates.least(onward.at(0), request.hosts[request.nodeAt(0)].length);
        double price = onward.at(0)[here];
        choice[request.nodeAt(0)] = here;
        for (int step = 0; step < matrices.length; step++) {
            double[] next = onward.at(step + 1);
            for (int head = 0; head < matrices[step].length; head++) {
                next[head] += width(request, step) * matrices[step][head][here];
            }
            here = Candidates.least(next, matrices[step].length);
            choice[request.nodeAt(step + 1)] = here;
        }
        return price;
    }
}
