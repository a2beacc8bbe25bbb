package org.chainloom.planner.workload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.chainloom.model.Constraints;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Offer;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateNode;
import org.chainloom.text.InputException;

/**
 * Draws a problem. Every request is drawn with a <em>witness</em>: a mapping that pays no regard to cost or capacity.
 * The witnesses' loads are what {@link Capacities} sizes the network by.
 */
public final class Workload {
    public static final int MAX_NODES = 5_000;
    public static final int MAX_REQUESTS = 50_000;

    private static final List<String> CHAIN_TYPES = List.of("firewall", "ids", "nat", "proxy", "vpn", "balancer");
    /** What the nodes of cacti and graphs ask for; every substrate node offers it. */
    private static final String COMPUTE = "compute";

    private static final int NEIGHBOURHOOD = 10;
    private static final double MEDIAN_MBPS = 40;
    private static final double FUNCTION_CAPACITY = 1000;
    private static final double LEAST_LIMIT_MILLIS = 0.001;

    private final Family family;
    private final RandomChoices random;
    private final ShortestPaths shortest;
    private final List<Integer> largestComponent;
    private final Map<String, List<Integer>> hostsByType = new HashMap<>();
    private final Substrate substrate;

    private Workload(Substrate network, Family family, long seed) {
        this.family = family;
        random = new RandomChoices(seed);
        shortest = new ShortestPaths(network);
        largestComponent = shortest.largestComponent();
        substrate = withFunctions(network);
    }

    /**
     * A problem on the largest connected part of a network. Any functions that it has are replaced. Without
     * requests, links keep their capacities.
     *
     * @param oversubscription how many times what fits is asked for, roughly; the cost, vne and mesh families ignore it
     */
    public static Problem generate(Substrate network, Family family, int requests, double oversubscription, long seed) {
        if (network.nodeCount() > MAX_NODES) {
            throw new InputException(
                    "the topology has " + network.nodeCount() + " nodes, more than the limit of " + MAX_NODES,
                    "use a smaller one");
        }
        boolean plain = network.links().stream()
                        .noneMatch(link -> link.directed() || link.only().isPresent())
                && network.nodes().stream().allMatch(SubstrateNode::transit);
        if (!plain || network.nodeCount() == 0) {
            throw new InputException(
                    "requests are drawn only on transit nodes joined by full-duplex links", "use another topology");
        }
        if (family == Family.VNE) {
            return new DenseWorkload(network, seed).vne(requests);
        }
        if (family == Family.MESH) {
            return new DenseWorkload(network, seed).mesh();
        }
        Workload workload = new Workload(network, family, seed);
        List<Mapping> witnesses = new ArrayList<>();
        for (int request = 1; request <= requests; request++) {
            witnesses.add(workload.draw("r" + request));
        }
        Capacities capacities = new Capacities(workload.substrate, witnesses, workload.random);
        List<Request> drawn = witnesses.stream().map(Mapping::request).collect(Collectors.toList());
        if (family == Family.COST) {
            return new Problem(Objective.COST, capacities.barelyEnough(), drawn);
        }
        return new Problem(Objective.PROFIT, capacities.oversubscribed(oversubscription), drawn);
    }

    private Substrate withFunctions(Substrate network) {
        List<Map<String, Offer>> offers = new ArrayList<>();
        network.nodes().forEach(node -> offers.add(new LinkedHashMap<>()));
        if (isChains() || family == Family.COST) {
            int hosts = Math.max(2, (int) Math.round(1.5 * Math.sqrt(largestComponent.size())));
            for (String type : CHAIN_TYPES) {
                hostsByType.put(type, random.some(largestComponent, hosts));
                for (int host : hostsByType.get(type)) {
                    offers.get(host).put(type, new Offer(FUNCTION_CAPACITY, random.uniform(2, 8)));
                }
            }
        }
        if (!isChains()) {
            largestComponent.forEach(host ->
                    offers.get(host).put(COMPUTE, new Offer(FUNCTION_CAPACITY, random.uniform(2, 8))));
        }
        List<SubstrateNode> nodes = new ArrayList<>();
        network.nodes().forEach(node -> nodes.add(new SubstrateNode(node.id(), offers.get(nodes.size()))));
        return new Substrate(nodes, network.links());
    }

    private boolean isChains() {
        return family == Family.CHAIN || family == Family.LATENCY;
    }

    private Mapping draw(String id) {
        if (isChains() || (family == Family.COST && random.chance(0.5))) {
            return chain(id);
        }
        if (family == Family.GRAPH) {
            int size = random.between(5, 8);
            return graph(id, size, RandomGraphs.partialKTree(size, random.between(2, 3), random));
        }
        int size = random.between(3, 10);
        return graph(id, size, RandomGraphs.cactus(size, random));
    }

    private Mapping chain(String id) {
        List<String> types = random.some(CHAIN_TYPES, random.between(3, CHAIN_TYPES.size()));
        List<Integer> ends = random.some(largestComponent, 2);
        int[] hosts = new int[types.size() + 2];
        hosts[0] = ends.get(0);
        hosts[hosts.length - 1] = ends.get(ends.size() - 1);
        List<RequestNode> nodes = new ArrayList<>();
        List<RequestEdge> edges = new ArrayList<>();
        nodes.add(RequestNode.pinned("in", substrate.node(hosts[0]).id()));
        double mbps = random.logNormal(MEDIAN_MBPS, 0.8);
        double profit = RandomChoices.roundUp(mbps * types.size() * random.uniform(0.5, 1.5));
        for (String type : types) {
            int node = nodes.size();
            hosts[node] = witnessHost(hostsByType.get(type), hosts[node - 1]);
            nodes.add(RequestNode.function(type, type, mbps));
            edges.add(new RequestEdge(node - 1, node, mbps));
            mbps = RandomChoices.roundUp(mbps * random.uniform(0.7, 1.2));
        }
        edges.add(new RequestEdge(nodes.size() - 1, nodes.size(), mbps));
        nodes.add(RequestNode.pinned("out", substrate.node(hosts[nodes.size()]).id()));
        OptionalDouble limit = family == Family.LATENCY
                ? OptionalDouble.of(latencyLimit(hosts[0], types, hosts[hosts.length - 1]))
                : OptionalDouble.empty();
        return witness(new Request(id, profit, nodes, edges, new Constraints(limit, List.of(), List.of())), hosts);
    }

    private double latencyLimit(int from, List<String> types, int to) {
        List<List<Integer>> stops = types.stream().map(hostsByType::get).collect(Collectors.toList());
        return RandomChoices.roundUp(
                Math.max(LEAST_LIMIT_MILLIS, shortest.leastLatency(from, stops, to)) * random.uniform(1.1, 1.3));
    }

    /** A graph's profit is what its witness costs, so that large and far-flung requests pay more. */
    private Mapping graph(String id, int size, List<int[]> pairs) {
        int neighbourhood = Math.max(2, Math.min(NEIGHBOURHOOD, largestComponent.size() / 4));
        int[] hosts = new int[size];
        List<RequestNode> nodes = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            List<Integer> allowed = shortest.nearest(random.any(largestComponent), neighbourhood);
            hosts[node] = node == 0 ? allowed.get(0) : witnessHost(allowed, hosts[0]);
            nodes.add(RequestNode.function("f" + (node + 1), COMPUTE, random.logNormal(MEDIAN_MBPS, 0.6))
                    .allowing(allowed.stream()
                            .map(host -> substrate.node(host).id())
                            .collect(Collectors.toList())));
        }
        List<RequestEdge> edges = new ArrayList<>();
        for (int[] pair : pairs) {
            int tail = random.between(0, 1);
            edges.add(new RequestEdge(pair[tail], pair[1 - tail], random.logNormal(MEDIAN_MBPS, 0.6)));
        }
        double cost = witness(new Request(id, 0, nodes, edges), hosts).cost(substrate);
        return witness(new Request(id, RandomChoices.roundUp(cost), nodes, edges), hosts);
    }

    /** Under the cost objective any host will do: the cheap mappings are then not the ones that capacity suits. */
    private int witnessHost(List<Integer> candidates, int near) {
        if (family == Family.COST) {
            return random.any(candidates);
        }
        return candidates.stream()
                .min(Comparator.comparingInt(host -> shortest.path(host, near).length))
                .orElseThrow();
    }

    private Mapping witness(Request request, int[] hosts) {
        int[][] paths = request.edges().stream()
                .map(edge -> shortest.path(hosts[edge.from()], hosts[edge.to()]))
                .toArray(int[][]::new);
        return new Mapping(request, hosts, paths);
    }
}
