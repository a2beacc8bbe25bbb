package org.chainloom.planner.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;
import org.chainloom.format.ProblemReader;
import org.chainloom.model.Constraints;
import org.chainloom.model.Objective;
import org.chainloom.model.Offer;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;

/** Draws the families whose nodes may take any host. They set their own capacities, whatever the network's were. */
final class DenseWorkload {
    private static final String CPU = "cpu";
    private static final int MAX_MESH_NODES = 400;

    private final Substrate network;
    private final RandomChoices random;

    DenseWorkload(Substrate network, long seed) {
        this.network = network;
        random = new RandomChoices(seed);
    }

    /**
     * Capacities are 50 to 100. A request has 2 to 10 nodes, half of the possible edges, and earns what it asks for.
     */
    Problem vne(int count) {
        Substrate substrate = sized(() -> random.between(50, 100), () -> random.between(50, 100));
        List<Request> requests = new ArrayList<>();
        while (requests.size() < count) {
            requests.add(dense("r" + (requests.size() + 1), random.between(2, 10)));
        }
        return new Problem(Objective.PROFIT, substrate, requests);
    }

    private Request dense(String id, int size) {
        List<RequestNode> nodes = new ArrayList<>();
        List<RequestEdge> edges = new ArrayList<>();
        List<Separation> apart = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            nodes.add(RequestNode.function("f" + (node + 1), CPU, random.between(1, 20)));
            int parent = random.between(0, Math.max(0, node - 1));
            for (int other = 0; other < node; other++) {
                apart.add(new Separation(other, node, Separation.Scope.NODE));
                if (other == parent || random.chance(0.5 - 1.0 / size)) {
                    edges.add(new RequestEdge(other, node, random.between(1, 50)));
                }
            }
        }
        double profit = nodes.stream().mapToDouble(RequestNode::demand).sum()
                + edges.stream().mapToDouble(RequestEdge::bandwidth).sum();
        return new Request(id, profit, nodes, edges, new Constraints(OptionalDouble.empty(), List.of(), apart));
    }

    /** A shuffled copy of the network. A host holds one function, so each edge takes a link, and one is enough. */
    Problem mesh() {
        ShortestPaths shortest = new ShortestPaths(network);
        List<Integer> part = shortest.nearest(shortest.largestComponent().get(0), MAX_MESH_NODES);
        List<Integer> hosts = random.some(part, part.size());
        List<RequestNode> nodes = new ArrayList<>();
        hosts.forEach(host -> nodes.add(RequestNode.function("f" + (nodes.size() + 1), CPU, 1)));
        List<RequestEdge> edges = new ArrayList<>();
        for (SubstrateLink link : random.some(network.links(), network.links().size())) {
            int from = hosts.indexOf(network.index(link.from()));
            int to = hosts.indexOf(network.index(link.to()));
            if (from >= 0 && to >= 0 && edges.size() < ProblemReader.MAX_REQUEST_EDGES) {
                edges.add(new RequestEdge(from, to, random.between(1, 9)));
            }
        }
        return new Problem(Objective.COST, sized(() -> 1, () -> 1000), List.of(new Request("mesh", 1, nodes, edges)));
    }

    private Substrate sized(IntSupplier hostCapacity, IntSupplier linkCapacity) {
        List<SubstrateNode> nodes = new ArrayList<>();
        for (SubstrateNode node : network.nodes()) {
            nodes.add(new SubstrateNode(node.id(), Map.of(CPU, new Offer(hostCapacity.getAsInt(), 0))));
        }
        List<SubstrateLink> links = new ArrayList<>();
        for (SubstrateLink link : network.links()) {
            links.add(new SubstrateLink(
                    link.id(), link.from(), link.to(), linkCapacity.getAsInt(), 1, link.latency(), false));
        }
        return new Substrate(nodes, links);
    }
}
