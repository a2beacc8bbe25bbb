package org.chainloom.embed.pricing;

import java.util.Arrays;
import org.chainloom.embed.pricing.Elimination.Bucket;

/**
 * The dynamic program's tables for one request at one set of prices: for any choice of hosts up to a level, a lower
 * bound on the price of the whole mapping. It is exact unless a bucket was split, nodes without an edge between them
 * must be apart, or latency is limited.
 */
final class Estimate {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final IndexedRequest request;
    private final int[] order;
    /** By node and host. */
    private final double[][] hostPrice;
    /** By edge. */
    private final EdgePaths[] edgePaths;
    /** By bucket. */
    private final double[][] tables;

    private final double least;

    Estimate(IndexedRequest request, double[] prices, Distances distances, LatencyBounds latency) {
        this.request = request;
        order = request.elimination().order;
        hostPrice = new double[request.nodeCount()][];
        edgePaths = new EdgePaths[request.edgeCount()];
        tables = new double[request.elimination().bucketCount()][];
        boolean hosted = true;
        for (int node = 0; node < hostPrice.length; node++) {
            hostPrice[node] = new double[request.hosts[node].length];
            hosted &= hostPrice[node].length > 0;
            for (int i = 0; i < hostPrice[node].length; i++) {
                double price = request.isFunction(node) ? request.demand[node] * prices[request.offers[node][i]] : 0;
                hostPrice[node][i] = latency.allows(node, i) ? price : NEVER;
            }
        }
        least = hosted ? eliminate(distances) : NEVER;
    }

    /** No mapping pays less. Infinite if there is none. */
    double least() {
        return least;
    }

    double hostPrice(int node, int position) {
        return hostPrice[node][position];
    }

    double edgePrice(int edge, int[] choice) {
        double distance = edgePaths[edge].distance(choice[request.from[edge]], choice[request.to[edge]]);
        return Prices.times(request.bandwidth[edge], distance);
    }

    /** By how much each host of a level's node raises the lower bound, given the choice on the lower levels. */
    void regrets(int level, int[] choice, double[] regret) {
        int node = order[level];
        int count = hostPrice[node].length;
        System.arraycopy(hostPrice[node], 0, regret, 0, count);
        double expected = 0;
        for (Bucket bucket : request.elimination().buckets[level]) {
            expected += tables[bucket.index][offset(bucket.scope, bucket.scope.length, choice)];
            for (int k = 0; k < bucket.inputs.size(); k++) {
                Bucket input = bucket.inputs.get(k);
                add(tables[input.index], offset(input.scope, input.scope.length - 1, choice) * count, regret, count);
            }
        }
        for (int i = 0; i < count; i++) {
            choice[node] = i;
            regret[i] = request.keepsApart(node, choice) ? regret[i] - expected : NEVER;
            for (int edge : request.elimination().edgesAt[level]) {
                regret[i] += edgePrice(edge, choice);
            }
        }
    }

    private int offset(int[] scope, int length, int[] choice) {
        int offset = 0;
        for (int i = 0; i < length; i++) {
            int node = order[scope[i]];
            offset = offset * hostPrice[node].length + choice[node];
        }
        return offset;
    }

    private double eliminate(Distances distances) {
        for (int edge = 0; edge < edgePaths.length; edge++) {
            edgePaths[edge] = distances.edgePaths(request, edge);
        }
        double total = 0;
        for (int level = order.length - 1; level >= 0; level--) {
            double[] own = hostPrice[order[level]];
            for (Bucket bucket : request.elimination().buckets[level]) {
                tables[bucket.index] = minimise(order[level], bucket, own);
                total += bucket.scope.length == 0 ? tables[bucket.index][0] : 0;
                own = new double[own.length];
            }
        }
        return total;
    }

    private double[] minimise(int node, Bucket bucket, double[] own) {
        int[] sizes = new int[bucket.scope.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = hostPrice[order[bucket.scope[i]]].length;
        }
        TableSum sum = new TableSum(bucket.scope, sizes, own);
        for (Bucket input : bucket.inputs) {
            sum.add(Arrays.copyOf(input.scope, input.scope.length - 1), tables[input.index]);
        }
        for (int edge : bucket.edges) {
            int other = request.otherEnd(edge, node);
            int[] levels = hostPrice[other].length > 1
                    ? new int[] {request.elimination().level(other)}
                    : new int[0];
            sum.add(levels, edgeTable(edge, node, other));
        }
        return sum.minimise();
    }

    /** An edge's price by the host of its other end, and then of this node. */
    private double[] edgeTable(int edge, int node, int other) {
        double[] table = edgePaths[edge].table(request.bandwidth[edge], request.from[edge] == node);
        int[] mine = request.hosts[node];
        for (int cell = 0; request.apart.length > 0 && cell < table.length; cell++) {
            if (!request.allows(node, mine[cell % mine.length], other, request.hosts[other][cell / mine.length])) {
                table[cell] = NEVER;
            }
        }
        return table;
    }

    private static void add(double[] table, int offset, double[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += table[offset + i];
        }
    }
}
