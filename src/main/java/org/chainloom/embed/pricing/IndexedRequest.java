package org.chainloom.embed.pricing;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import org.chainloom.embed.Tuning;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;

/**
 * A request as arrays. A <em>choice</em> gives each of its nodes a position in that node's list of hosts. Its
 * <em>parts</em> are its edges, numbered from 0, and then its nodes.
 */
public final class IndexedRequest {
    /** By node: the hosts that are allowed and large enough. */
    final int[][] hosts;
    /** By node: the resource used on each host; empty for a pinned node. */
    final int[][] offers;

    final double[] demand;
    final int[] from;
    final int[] to;
    final double[] bandwidth;
    final Subgraph[] subgraph;
    final Separation[] apart;

    /** By node: what {@link #hosts} and {@link #offers} are taken from. */
    final Hosts[] hostSets;

    /** By node: its edges to other nodes. */
    final int[][] edgesOf;

    /** By node: the separations that it is part of. */
    final Separation[][] apartOf;

    /** The most that a walk's latency may be, with room for rounding errors; infinite if there is no limit. */
    final double maxLatency;
    /** The edges in the order of travel if the request is one directed path with no nodes apart; else empty. */
    final int[] chain;

    private final int index;
    private final Request request;
    private final Substrate substrate;
    private final boolean dense;
    private volatile Elimination elimination;

    IndexedRequest(int index, Problem problem, Subgraphs subgraphs, Hosts.Finder finder) {
        this.index = index;
        request = problem.requests().get(index);
        substrate = problem.substrate();
        int nodes = request.nodes().size();
        hosts = new int[nodes][];
        offers = new int[nodes][];
        demand = new double[nodes];
        hostSets = new Hosts[nodes];
        for (int node = 0; node < nodes; node++) {
            hostSets[node] = finder.of(request, node);
            hosts[node] = hostSets[node].nodes;
            offers[node] = hostSets[node].offers;
            demand[node] = request.nodes().get(node).demand();
        }
        int edges = request.edges().size();
        from = new int[edges];
        to = new int[edges];
        bandwidth = new double[edges];
        subgraph = new Subgraph[edges];
        edgesOf = new int[nodes][0];
        boolean oneWalk = true;
        for (int e = 0; e < edges; e++) {
            RequestEdge edge = request.edges().get(e);
            from[e] = edge.from();
            to[e] = edge.to();
            bandwidth[e] = edge.bandwidth();
            subgraph[e] = subgraphs.of(edge, request.constraints());
            oneWalk &=
                    !edge.copy() && edge.direction() == request.edges().get(0).direction();
            if (from[e] != to[e]) {
                edgesOf[from[e]] = Ints.concat(edgesOf[from[e]], new int[] {e});
                edgesOf[to[e]] = Ints.concat(edgesOf[to[e]], new int[] {e});
            }
        }
        apart = request.constraints().apart().toArray(new Separation[0]);
        apartOf = new Separation[nodes][0];
        for (Separation pair : apart) {
            apartOf[pair.first()] = ObjectArrays.concat(apartOf[pair.first()], pair);
            apartOf[pair.second()] = ObjectArrays.concat(apartOf[pair.second()], pair);
        }
        maxLatency = request.constraints().maxLatency().orElse(Double.POSITIVE_INFINITY) * (1 + Verifier.TOLERANCE / 2);
        chain = apart.length == 0 && (oneWalk || !isTimed()) ? edgesInLine() : new int[0];
        dense = chain.length == 0 && !isTimed() && defeatsTables();
    }

    /** Dynamic programming takes too long over such a request, or overlooks too much of what makes it hard. */
    private boolean defeatsTables() {
        int most = 0;
        for (int[] some : hosts) {
            most = Math.max(most, some.length);
        }
        return most > Tuning.FEW_HOSTS
                && (hosts.length > Tuning.FEW_NODES
                        || apart.length >= hosts.length - 1
                        || elimination().isSplit());
    }

    /** Whether its mappings are found by moving its nodes about, and its price is only bounded from below. */
    public boolean isDense() {
        return dense;
    }

    boolean isTimed() {
        return maxLatency < Double.POSITIVE_INFINITY;
    }

    Elimination elimination() {
        if (elimination == null) {
            elimination = new Elimination(hosts, from, to);
        }
        return elimination;
    }

    /** The position of a substrate node among a node's hosts; negative if it is none of them. */
    int position(int node, int host) {
        return hosts[node].length == substrate.nodeCount() ? host : Arrays.binarySearch(hosts[node], host);
    }

    /** Whether a host keeps a node apart from those others that have a choice, which is negative if they have none. */
    boolean isApart(int node, int host, int[] choice) {
        for (Separation pair : apartOf[node]) {
            int other = pair.first() == node ? pair.second() : pair.first();
            if (choice[other] >= 0 && !pair.allows(substrate, host, hosts[other][choice[other]])) {
                return false;
            }
        }
        return true;
    }

    /** The node at which a step of a chain starts; the one past the last step is the chain's end. */
    int nodeAt(int step) {
        return step < chain.length ? from[chain[step]] : to[chain[chain.length - 1]];
    }

    private int[] edgesInLine() {
        if (from.length != hosts.length - 1) {
            return new int[0];
        }
        int[] leaving = new int[hosts.length];
        boolean[] left = new boolean[hosts.length];
        boolean[] entered = new boolean[hosts.length];
        for (int edge = 0; edge < from.length; edge++) {
            if (left[from[edge]] || entered[to[edge]]) {
                return new int[0];
            }
            left[from[edge]] = true;
            entered[to[edge]] = true;
            leaving[from[edge]] = edge;
        }
        int node = 0;
        while (entered[node]) {
            node++;
        }
        int[] line = new int[from.length];
        for (int step = 0; step < line.length; step++) {
            line[step] = leaving[node];
            node = to[line[step]];
        }
        return line;
    }

    /** The request's position in its problem. */
    public int index() {
        return index;
    }

    public Request source() {
        return request;
    }

    public double profit() {
        return request.profit();
    }

    public int nodeCount() {
        return hosts.length;
    }

    int edgeCount() {
        return from.length;
    }

    boolean isFunction(int node) {
        return offers[node].length > 0;
    }

    int otherEnd(int edge, int node) {
        return from[edge] == node ? to[edge] : from[edge];
    }

    /** Whether two nodes may be on these two hosts. */
    boolean allows(int node, int host, int other, int otherHost) {
        for (Separation pair : apartOf[node]) {
            boolean concerned = pair.first() == other || pair.second() == other;
            if (concerned && !pair.allows(substrate, host, otherHost)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a node's choice keeps it apart from the nodes that the elimination order places before it. */
    boolean keepsApart(int node, int[] choice) {
        for (Separation pair : apartOf[node]) {
            int a = pair.first();
            int b = pair.second();
            if (elimination().later(a, b) == node
                    && !pair.allows(substrate, hosts[a][choice[a]], hosts[b][choice[b]])) {
                return false;
            }
        }
        return true;
    }
}
