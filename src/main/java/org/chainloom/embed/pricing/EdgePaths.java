package org.chainloom.embed.pricing;

/** The cheapest paths for one request edge, between each host of its tail and each of its head, by their positions. */
final class EdgePaths {
    private final PathTree[] trees;
    private final int[] leaves;
    private final boolean outward;

    /** The trees grow outward from the tail's hosts, or inward to the head's. The leaves are the other end's hosts. */
    EdgePaths(PathTree[] trees, int[] leaves, boolean outward) {
        this.trees = trees;
        this.leaves = leaves;
        this.outward = outward;
    }

    double distance(int tail, int head) {
        return outward ? trees[tail].distance[leaves[head]] : trees[head].distance[leaves[tail]];
    }

    /** The price of some bandwidth for every pair of hosts. Either the tail's or the head's varies fastest. */
    double[] table(double bandwidth, boolean tailFastest) {
        boolean leafFastest = tailFastest != outward;
        int rootStride = leafFastest ? leaves.length : 1;
        int leafStride = leafFastest ? 1 : trees.length;
        double[] table = new double[trees.length * leaves.length];
        for (int root = 0; root < trees.length; root++) {
            double[] distance = trees[root].distance;
            for (int leaf = 0; leaf < leaves.length; leaf++) {
                table[root * rootStride + leaf * leafStride] = Prices.times(bandwidth, distance[leaves[leaf]]);
            }
        }
        return table;
    }
}
