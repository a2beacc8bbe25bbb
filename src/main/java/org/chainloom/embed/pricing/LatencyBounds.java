package org.chainloom.embed.pricing;

import java.util.Arrays;
import java.util.List;

/** Tells early that a partial mapping cannot meet its request's latency limit, from the fastest paths there are. */
final class LatencyBounds {
    static final LatencyBounds UNLIMITED = new LatencyBounds();

    private final IndexedRequest request;
    private final double limit;
    private final Walk[] walks;
    /** By edge. */
    private final EdgePaths[] fastest;
    /** By node and host: the least latency of the slowest walk through there. */
    private final double[][] through;

    /** The nodes of a walk, with the least latency from its start to each of their hosts, and from there to its end. */
    private static final class Walk {
        private final int[] edges;
        private final int[] nodes;
        private final double[][] behind;
        private final double[][] ahead;

        Walk(List<Integer> path, IndexedRequest request) {
            edges = new int[path.size()];
            nodes = new int[edges.length + 1];
            for (int step = 0; step < edges.length; step++) {
                edges[step] = path.get(step);
                nodes[step] = request.from[edges[step]];
                nodes[step + 1] = request.to[edges[step]];
            }
            behind = new double[nodes.length][];
            ahead = new double[nodes.length][];
            for (int step = 0; step < nodes.length; step++) {
                behind[step] = new double[request.hosts[nodes[step]].length];
                ahead[step] = new double[behind[step].length];
                Arrays.fill(behind[step], step == 0 ? 0 : Double.POSITIVE_INFINITY);
                Arrays.fill(ahead[step], step == edges.length ? 0 : Double.POSITIVE_INFINITY);
            }
        }
    }

    private LatencyBounds() {
        request = null;
        limit = Double.POSITIVE_INFINITY;
        walks = new Walk[0];
        fastest = new EdgePaths[0];
        through = new double[0][];
    }

    LatencyBounds(IndexedRequest request, Distances latencies) {
        this.request = request;
        limit = request.maxLatency;
        fastest = new EdgePaths[request.edgeCount()];
        Arrays.setAll(fastest, edge -> latencies.edgePaths(request, edge));
        through = new double[request.nodeCount()][];
        Arrays.setAll(through, node -> new double[request.hosts[node].length]);
        walks = new Walk[request.source().walks().size()];
        Arrays.setAll(walks, walk -> measure(new Walk(request.source().walks().get(walk), request)));
    }

    private Walk measure(Walk walk) {
        for (int step = 0; step < walk.edges.length; step++) {
            int back = walk.edges.length - 1 - step;
            relax(walk.edges[step], walk.behind[step], walk.behind[step + 1], true);
            relax(walk.edges[back], walk.ahead[back + 1], walk.ahead[back], false);
        }
        for (int step = 0; step < walk.nodes.length; step++) {
            double[] slowest = through[walk.nodes[step]];
            for (int i = 0; i < slowest.length; i++) {
                slowest[i] = Math.max(slowest[i], walk.behind[step][i] + walk.ahead[step][i]);
            }
        }
        return walk;
    }

    private void relax(int edge, double[] known, double[] next, boolean forwards) {
        for (int i = 0; i < known.length; i++) {
            for (int j = 0; j < next.length; j++) {
                next[j] = Math.min(next[j], known[i] + (forwards ? least(edge, i, j) : least(edge, j, i)));
            }
        }
    }

    private double least(int edge, int tail, int head) {
        return fastest[edge].distance(tail, head);
    }

    boolean limited() {
        return walks.length > 0;
    }

    /** Whether some mapping within the limit may put a node on this host. */
    boolean allows(int node, int position) {
        return !limited() || through[node][position] <= limit;
    }

    /** As {@link #allows(int, int[], double[])}, after noting that this level's edges take their fastest paths. */
    boolean allowsAtBest(int level, int[] choice, double[] edgeLatency) {
        if (!limited()) {
            return true;
        }
        for (int edge : request.elimination().edgesAt[level]) {
            edgeLatency[edge] = least(edge, choice[request.from[edge]], choice[request.to[edge]]);
        }
        return allows(level, choice, edgeLatency);
    }

    /** Whether the limit may still be met, given the hosts up to a level and the latency of the edges among them. */
    boolean allows(int level, int[] choice, double[] edgeLatency) {
        for (Walk walk : walks) {
            if (leastLatency(walk, level, choice, edgeLatency) > limit) {
                return false;
            }
        }
        return true;
    }

    private double leastLatency(Walk walk, int level, int[] choice, double[] edgeLatency) {
        double sum = 0;
        int last = -1;
        for (int step = 0; step < walk.nodes.length; step++) {
            if (request.elimination().level(walk.nodes[step]) > level) {
                continue;
            }
            int here = choice[walk.nodes[step]];
            if (last < 0) {
                sum += walk.behind[step][here];
            } else if (last == step - 1) {
                sum += edgeLatency[walk.edges[last]];
            } else {
                // The triangle inequality bounds the open stretch, exactly so if it touches a pinned end.
                int there = choice[walk.nodes[last]];
                sum += Math.max(
                        walk.ahead[last][there] - walk.ahead[step][here],
                        walk.behind[step][here] - walk.behind[last][there]);
            }
            last = step;
        }
        return last < 0 ? 0 : sum + walk.ahead[last][choice[walk.nodes[last]]];
    }
}
