package org.chainloom.embed.pricing;

import java.util.Arrays;

/** For every node of a chain's layered graph, the least that the rest of the chain pays in the empty network. */
final class ChainEstimate {
    /** By layer, which is the position of an edge in the chain, times the node count plus the node. */
    final float[] toGo;

    /** With {@code unit}, every edge counts as having a bandwidth of 1. */
    ChainEstimate(IndexedRequest request, double[] prices, Distances distances, int nodes, boolean unit) {
        toGo = new float[request.chain.length * nodes];
        double[] layer = new double[nodes];
        for (int step = request.chain.length - 1; step >= 0; step--) {
            int edge = request.chain[step];
            int head = request.to[edge];
            double[] beyond = new double[request.hosts[head].length];
            for (int i = 0; i < beyond.length; i++) {
                double own = request.isFunction(head) ? request.demand[head] * prices[request.offers[head][i]] : 0;
                beyond[i] = own + layer[request.hosts[head][i]];
            }
            Arrays.fill(layer, Double.POSITIVE_INFINITY);
            distances.lower(layer, request, edge, unit ? 1 : request.bandwidth[edge], beyond);
            for (int node = 0; node < nodes; node++) {
                toGo[step * nodes + node] = (float) layer[node];
            }
        }
    }
}
