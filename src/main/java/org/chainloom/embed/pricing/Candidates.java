package org.chainloom.embed.pricing;

/** The scores of a node's hosts at each level of a depth-first search, to be tried from the least upwards. */
final class Candidates {
    private double[][] scores = new double[0][];

    /** Makes room for a request. */
    void prepare(Shape shape) {
        int widest = scores.length == 0 ? 0 : scores[0].length;
        int needed = widest;
        for (int[] hosts : shape.hosts) {
            needed = Math.max(needed, hosts.length);
        }
        if (needed > widest || shape.nodeCount() > scores.length) {
            scores = new double[Math.max(scores.length, shape.nodeCount())][needed];
        }
    }

    double[] at(int level) {
        return scores[level];
    }

    /** The position of the least of the first scores. */
    static int least(double[] score, int count) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            if (score[i] < score[best]) {
                best = i;
            }
        }
        return best;
    }
}
