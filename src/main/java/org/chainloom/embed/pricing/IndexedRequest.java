package org.chainloom.embed.pricing;

import java.util.Arrays;
import org.chainloom.model.Loads;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;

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
    final Elimination elimination;
    /** The edges in the order of travel if the request is one directed path without side conditions; else empty. */
    final int[] chain;

    private final int index;
    private final Request request;
    private final Substrate substrate;

    IndexedRequest(int index, Problem problem, Subgraphs subgraphs) {
        this.index = index;
        request = problem.requests().get(index);
        substrate = problem.substrate();
        int nodes = request.nodes().size();
        hosts = new int[nodes][];
        offers = new int[nodes][];
        demand = new double[nodes];
        for (int node = 0; node < nodes; node++) {
            listHosts(node, problem.hosts(request, node));
        }
        int edges = request.edges().size();
        from = new int[edges];
        to = new int[edges];
        bandwidth = new double[edges];
        subgraph = new Subgraph[edges];
        for (int e = 0; e < edges; e++) {
            RequestEdge edge = request.edges().get(e);
            from[e] = edge.from();
            to[e] = edge.to();
            bandwidth[e] = edge.bandwidth();
            subgraph[e] = subgraphs.of(edge, request.constraints());
        }
        apart = request.constraints().apart().toArray(new Separation[0]);
        elimination = new Elimination(hosts, from, to);
        chain = apart.length == 0 && request.constraints().maxLatency().isEmpty() ? edgesInLine() : new int[0];
    }

    private void listHosts(int node, int[] allowed) {
        RequestNode wanted = request.nodes().get(node);
        demand[node] = wanted.demand();
        if (wanted.type().isEmpty()) {
            hosts[node] = allowed;
            offers[node] = new int[0];
            return;
        }
        int[] resources = new int[allowed.length];
        int count = 0;
        for (int host : allowed) {
            int offer = substrate.offer(host, wanted.type().get()).orElseThrow();
            if (Loads.within(wanted.demand(), substrate.capacity(offer))) {
                allowed[count] = host;
                resources[count++] = offer;
            }
        }
        hosts[node] = Arrays.copyOf(allowed, count);
        offers[node] = Arrays.copyOf(resources, count);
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

    int nodeCount() {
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
        for (Separation pair : apart) {
            boolean concerned = (pair.first() == node && pair.second() == other)
                    || (pair.first() == other && pair.second() == node);
            if (concerned && !pair.allows(substrate, host, otherHost)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a node's choice keeps it apart from the nodes that the elimination order places before it. */
    boolean keepsApart(int node, int[] choice) {
        for (Separation pair : apart) {
            int a = pair.first();
            int b = pair.second();
            if (elimination.later(a, b) == node && !pair.allows(substrate, hosts[a][choice[a]], hosts[b][choice[b]])) {
                return false;
            }
        }
        return true;
    }
}
