package org.chainloom.embed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.chainloom.model.Mapping;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;

/**
 * The hosts for a request that leave its worst edge the most room, as a multiple of that edge's bandwidth.
 *
 * <p>This is dynamic programming over a spanning tree of the request. An edge that closes a cycle gets a free copy of
 * its far end, and each edge is taken alone, so no mapping has more room than is found here.
 */
final class WidestPlacement {
    /** The room of an edge whose ends no path connects. */
    static final double UNREACHABLE = -1;

    /** A request edge between two hosts. */
    static final class Span {
        private final RequestEdge edge;
        private final int from;
        private final int to;

        private Span(RequestEdge edge, int from, int to) {
            this.edge = edge;
            this.from = from;
            this.to = to;
        }

        RequestEdge edge() {
            return edge;
        }

        int from() {
            return from;
        }

        int to() {
            return to;
        }
    }

    /** All edges between a node and one neighbour, with the neighbour's best host for each host of the node. */
    private final class Branch {
        private final int node;
        private final int neighbour;
        private final boolean inTree;
        private final List<Integer> edges;
        private final int[] choice;

        private Branch(int node, int neighbour, boolean inTree, List<Integer> edges) {
            this.node = node;
            this.neighbour = neighbour;
            this.inTree = inTree;
            this.edges = edges;
            this.choice = new int[hosts[node].length];
        }

        private void fold() {
            double[] beyond = inTree ? room[neighbour] : unlimited(neighbour);
            double most = UNREACHABLE;
            for (double value : beyond) {
                most = Math.max(most, value);
            }
            int lastBest = 0;
            for (int here = 0; here < choice.length; here++) {
                residual.checkTime();
                // Neighbouring hosts mostly share their best choice, and a good first one prunes the rest.
                double enough = Math.min(most, room[node][here]);
                double best = Math.min(beyond[lastBest], across(here, lastBest));
                for (int there = 0; there < beyond.length && best < enough; there++) {
                    double value = beyond[there] > best ? Math.min(beyond[there], across(here, there)) : best;
                    if (value > best) {
                        best = value;
                        lastBest = there;
                    }
                }
                choice[here] = lastBest;
                room[node][here] = Math.min(room[node][here], best);
            }
        }

        private double across(int here, int there) {
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < edges.size(); i++) {
                int edge = edges.get(i);
                int near = hosts[node][here];
                int far = hosts[neighbour][there];
                boolean outward = request.edges().get(edge).from() == node;
                least = Math.min(least, outward ? room(edge, near, far) : room(edge, far, near));
            }
            return least;
        }
    }

    private final Residual residual;
    private final Request request;
    private final int[][] hosts;
    private final List<IntFunction<WidestPaths>> paths = new ArrayList<>();
    private final double[][] room;
    private final int[] chosen;
    private double leastRoom = Double.POSITIVE_INFINITY;
    private Span tightest;

    /** Every request node must have a host. */
    WidestPlacement(Residual residual, Request request, int[][] hosts) {
        this.residual = residual;
        this.request = request;
        this.hosts = hosts;
        request.edges().forEach(edge -> paths.add(residual.widest(request, edge)));
        room = new double[hosts.length][];
        Arrays.setAll(room, this::unlimited);
        List<Branch> branches = branches();
        for (int i = branches.size() - 1; i >= 0; i--) {
            branches.get(i).fold();
        }
        chosen = new int[hosts.length];
        for (int host = 0; host < room[0].length; host++) {
            chosen[0] = room[0][host] > room[0][chosen[0]] ? host : chosen[0];
        }
        branches.forEach(this::follow);
    }

    private double[] unlimited(int node) {
        double[] values = new double[hosts[node].length];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        return values;
    }

    /** In breadth-first order from node 0. */
    private List<Branch> branches() {
        List<Branch> branches = new ArrayList<>();
        List<Integer> order = new ArrayList<>(List.of(0));
        boolean[] seen = new boolean[hosts.length];
        boolean[] done = new boolean[hosts.length];
        for (int next = 0; next < order.size(); next++) {
            int node = order.get(next);
            done[node] = true;
            Map<Integer, List<Integer>> byNeighbour = new LinkedHashMap<>();
            for (int index = 0; index < request.edges().size(); index++) {
                RequestEdge edge = request.edges().get(index);
                int other = edge.from() == node ? edge.to() : edge.from();
                if ((edge.from() == node || edge.to() == node) && !done[other]) {
                    byNeighbour.computeIfAbsent(other, key -> new ArrayList<>()).add(index);
                }
            }
            byNeighbour.forEach((neighbour, edges) -> {
                branches.add(new Branch(node, neighbour, !seen[neighbour], edges));
                if (!seen[neighbour]) {
                    seen[neighbour] = true;
                    order.add(neighbour);
                }
            });
        }
        return branches;
    }

    private void follow(Branch branch) {
        int there = branch.choice[chosen[branch.node]];
        if (branch.inTree) {
            chosen[branch.neighbour] = there;
        }
        int near = hosts[branch.node][chosen[branch.node]];
        int far = hosts[branch.neighbour][there];
        for (int index : branch.edges) {
            RequestEdge edge = request.edges().get(index);
            Span span = edge.from() == branch.node ? new Span(edge, near, far) : new Span(edge, far, near);
            double value = room(index, span.from, span.to);
            if (value < leastRoom) {
                leastRoom = value;
                tightest = span;
            }
        }
    }

    private double room(int edge, int from, int to) {
        if (from == to) {
            return Double.POSITIVE_INFINITY;
        }
        WidestPaths tree = paths.get(edge).apply(from);
        if (!tree.reaches(to)) {
            return UNREACHABLE;
        }
        double bandwidth = request.edges().get(edge).bandwidth();
        return bandwidth == 0 ? Double.POSITIVE_INFINITY : residual.free(tree.bottleneck(to)) / bandwidth;
    }

    /** No mapping can carry a larger multiple of the request's bandwidths. */
    double room() {
        return leastRoom;
    }

    /** The edge that has only {@link #room()}, which must be finite. */
    Span tightest() {
        return tightest;
    }

    /** These hosts with their widest paths. An edge that closes a cycle and finds no path is left empty. */
    Mapping mapping() {
        int[] placed = new int[hosts.length];
        Arrays.setAll(placed, node -> hosts[node][chosen[node]]);
        int[][] arcs = new int[request.edges().size()][];
        for (int index = 0; index < arcs.length; index++) {
            RequestEdge edge = request.edges().get(index);
            WidestPaths tree = paths.get(index).apply(placed[edge.from()]);
            arcs[index] = tree.reaches(placed[edge.to()]) ? tree.path(placed[edge.to()]) : new int[0];
        }
        return new Mapping(request, placed, arcs);
    }
}
