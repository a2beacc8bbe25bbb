package org.chainloom.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Short ways to write small problems in tests. */
public final class Examples {
    private Examples() {}

    public static SubstrateNode node(String id) {
        return new SubstrateNode(id, Map.of());
    }

    public static SubstrateNode host(String id, String type, double capacity) {
        return new SubstrateNode(id, Map.of(type, new Offer(capacity, 1)));
    }

    /** A duplex link of cost 1 and latency 1, named after its ends. */
    public static SubstrateLink link(String from, String to, double capacity) {
        return new SubstrateLink(from + to, from, to, capacity, 1, 1, false);
    }

    /** The line a - b - c with links of 100, and a firewall "fw" of 50 on b. */
    public static Substrate line() {
        return new Substrate(
                List.of(node("a"), host("b", "fw", 50), node("c")), List.of(link("a", "b", 100), link("b", "c", 100)));
    }

    /** A chain from "in" to "out" whose functions are named after their type and position, and demand its bandwidth. */
    public static Request chain(String id, double profit, double bandwidth, String from, String to, String... types) {
        List<RequestNode> nodes = new ArrayList<>(List.of(RequestNode.pinned("in", from)));
        for (String type : types) {
            nodes.add(RequestNode.function(type + nodes.size(), type, bandwidth));
        }
        nodes.add(RequestNode.pinned("out", to));
        List<RequestEdge> edges = new ArrayList<>();
        for (int node = 1; node < nodes.size(); node++) {
            edges.add(new RequestEdge(node - 1, node, bandwidth));
        }
        return new Request(id, profit, nodes, edges);
    }

    /** Firewalls v0, v1, ... with a demand of 1, and an edge of bandwidth 1 for each two numbers. */
    public static Request graph(int size, int... ends) {
        List<RequestNode> nodes = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            nodes.add(RequestNode.function("v" + node, "fw", 1));
        }
        List<RequestEdge> edges = new ArrayList<>();
        for (int i = 0; i < ends.length; i += 2) {
            edges.add(new RequestEdge(ends[i], ends[i + 1], 1));
        }
        return new Request("graph", 1, nodes, edges);
    }

    public static Request within(double latency, Request request) {
        return with(request, new Constraints(OptionalDouble.of(latency), List.of(), List.of()));
    }

    public static Request avoiding(String id, Request request) {
        return with(request, new Constraints(OptionalDouble.empty(), List.of(id), List.of()));
    }

    public static Request apart(int first, int second, Separation.Scope scope, Request request) {
        List<Separation> pair = List.of(new Separation(first, second, scope));
        return with(request, new Constraints(OptionalDouble.empty(), List.of(), pair));
    }

    private static Request with(Request request, Constraints constraints) {
        return new Request(request.id(), request.profit(), request.nodes(), request.edges(), constraints);
    }

    public static Problem profit(Substrate substrate, Request... requests) {
        return new Problem(Objective.PROFIT, substrate, List.of(requests));
    }

    public static Problem cost(Substrate substrate, Request... requests) {
        return new Problem(Objective.COST, substrate, List.of(requests));
    }

    /** A mapping from one-letter node ids: "abc" for the hosts, and the nodes along each path, such as "ab" or "". */
    public static Mapping mapping(Substrate substrate, Request request, String hosts, String... paths) {
        int[][] arcs = new int[paths.length][];
        for (int edge = 0; edge < paths.length; edge++) {
            arcs[edge] = new int[Math.max(0, paths[edge].length() - 1)];
            for (int i = 0; i < arcs[edge].length; i++) {
                arcs[edge][i] = arc(substrate, paths[edge].substring(i, i + 1), paths[edge].substring(i + 1, i + 2));
            }
        }
        return new Mapping(
                request,
                hosts.chars().map(id -> substrate.index(Character.toString(id))).toArray(),
                arcs);
    }

    public static int arc(Substrate substrate, String from, String to) {
        int tail = substrate.index(from);
        return substrate
                .arc(from + to, tail)
                .orElseGet(() -> substrate.arc(to + from, tail).orElseThrow());
    }

    /** The paper's example of a classic relaxation that does not decompose: a diamond on a ring of eight nodes. */
    public static Problem eightNodes(double profit) {
        List<String> types = List.of("i", "j", "l", "k");
        List<SubstrateNode> nodes = new ArrayList<>();
        for (int u = 1; u <= 8; u++) {
            nodes.add(host("u" + u, types.get((u - 1) % 4), 10));
        }
        List<SubstrateLink> links = new ArrayList<>();
        for (int ends : new int[] {12, 23, 43, 54, 56, 67, 87, 18}) {
            links.add(new SubstrateLink("l" + ends, "u" + ends / 10, "u" + ends % 10, 10, 1, 0, true));
        }
        List<RequestNode> diamond = new ArrayList<>();
        List.of("i", "j", "k", "l").forEach(type -> diamond.add(RequestNode.function(type, type, 1)));
        return profit(
                new Substrate(nodes, links),
                new Request(
                        "diamond",
                        profit,
                        diamond,
                        graph(4, 0, 1, 0, 2, 1, 3, 2, 3).edges()));
    }
}
