package org.chainloom.embed.pricing;

/** The scores of a node's hosts at each level of a depth-first search, to be tried from the least upwards. */
final class Candidates {
    private double[][] scores = new double[0][];

    /** Makes room for a request. */
    void prepare(IndexedRequest request) {
        int widest = scores.length == 0 ? 0 : scores[0].length;
        int needed = widest;
        for (int[] hosts : request.hosts) {
            needed = Math.max(needed, hosts.length);
        }
        if (needed > widest || request.nodeCount() > scores.length) {
            scores = new double[Math.max(scores.length, request.nodeCount())][needed];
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
