package org.chainloom.model;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** A connected, directed graph of functions and pinned ends that is embedded whole or not at all. */
public final class Request {
    private final String id;
    private final double profit;
    private final ImmutableList<RequestNode> nodes;
    private final ImmutableList<RequestEdge> edges;
    private final Constraints constraints;
    private final Supplier<ImmutableList<ImmutableList<Integer>>> walks;

    public Request(String id, double profit, List<RequestNode> nodes, List<RequestEdge> edges) {
        this(id, profit, nodes, edges, Constraints.NONE);
    }

    public Request(
            String id, double profit, List<RequestNode> nodes, List<RequestEdge> edges, Constraints constraints) {
        this.id = id;
        this.profit = Checks.amount(profit, "profit");
        this.nodes = ImmutableList.copyOf(nodes);
        this.edges = ImmutableList.copyOf(edges);
        this.constraints = constraints;
        checkNodes();
        checkConnected();
        this.walks = Suppliers.memoize(new Walks(id, this.nodes.size(), this.edges));
        if (constraints.maxLatency().isPresent()) {
            walks();
        }
    }

    private void checkNodes() {
        if (nodes.isEmpty()) {
            throw new IllegalArgumentException("request " + id + " has no nodes; give it at least one");
        }
        Set<String> ids = new HashSet<>();
        for (RequestNode node : nodes) {
            if (!ids.add(node.id())) {
                throw new IllegalArgumentException("request " + id + " has two nodes " + node.id() + "; rename one");
            }
        }
    }

    private void checkConnected() {
        boolean[] reached = new boolean[nodes.size()];
        reached[0] = true;
        boolean grew = true;
        while (grew) {
            grew = false;
            for (RequestEdge edge : edges) {
                if (reached[edge.from()] != reached[edge.to()]) {
                    reached[edge.from()] = true;
                    reached[edge.to()] = true;
                    grew = true;
                }
            }
        }
        for (int node = 0; node < reached.length; node++) {
            if (!reached[node]) {
                throw new IllegalArgumentException("in request " + id + ", no edges connect node "
                        + nodes.get(node).id() + " to node " + nodes.get(0).id()
                        + "; add an edge or split the request");
            }
        }
    }

    public String id() {
        return id;
    }

    public double profit() {
        return profit;
    }

    public ImmutableList<RequestNode> nodes() {
        return nodes;
    }

    /** Opposite and parallel edges are allowed. An edge from a node to itself always has an empty path. */
    public ImmutableList<RequestEdge> edges() {
        return edges;
    }

    public Constraints constraints() {
        return constraints;
    }

    /**
     * The ways that a packet can take through this request, as positions of edges: the maximal directed paths that
     * keep to one direction, repeat no node and use no copy. A chain has one; a symmetric chain has two.
     */
    public ImmutableList<ImmutableList<Integer>> walks() {
        return walks.get();
    }
}
