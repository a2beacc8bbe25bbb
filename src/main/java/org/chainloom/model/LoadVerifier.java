package org.chainloom.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The part of the {@link Verifier} that adds up the loads and the cost of valid mappings. It goes by the links and
 * offers themselves, not by the substrate's numbered resources.
 */
final class LoadVerifier {
    /** Twice the methods' tolerance: these sums are taken in another order than theirs. */
    private static final double TOLERANCE = 2 * Loads.TOLERANCE;

    private final Substrate substrate;
    /** The load from each link's {@code from} to its {@code to}, and the load back. */
    private final IdentityHashMap<SubstrateLink, double[]> links = new IdentityHashMap<>();
    /** By node and function type. */
    private final IdentityHashMap<SubstrateNode, Map<String, Double>> functions = new IdentityHashMap<>();

    private double cost;

    LoadVerifier(Substrate substrate, List<Mapping> mappings) {
        this.substrate = substrate;
        for (Mapping mapping : mappings) {
            cost += addFunctions(mapping) + addPaths(mapping);
        }
    }

    /** Returns their cost. */
    private double addFunctions(Mapping mapping) {
        List<RequestNode> nodes = mapping.request().nodes();
        double sum = 0;
        for (int node = 0; node < nodes.size(); node++) {
            RequestNode wanted = nodes.get(node);
            if (wanted.type().isPresent()) {
                String type = wanted.type().get();
                SubstrateNode host = substrate.node(mapping.host(node));
                functions.computeIfAbsent(host, idle -> new HashMap<>()).merge(type, wanted.demand(), Double::sum);
                sum += wanted.demand() * host.functions().get(type).cost();
            }
        }
        return sum;
    }

    /** Returns their cost. */
    private double addPaths(Mapping mapping) {
        List<RequestEdge> edges = mapping.request().edges();
        double sum = 0;
        for (int edge = 0; edge < edges.size(); edge++) {
            double bandwidth = edges.get(edge).bandwidth();
            for (int arc : mapping.path(edge)) {
                SubstrateLink link = substrate.link(arc);
                int way = substrate.node(substrate.tail(arc)).id().equals(link.from()) ? 0 : 1;
                links.computeIfAbsent(link, idle -> new double[2])[way] += bandwidth;
                sum += bandwidth * link.cost();
            }
        }
        return sum;
    }

    double cost() {
        return cost;
    }

    /** Links and then functions, each in the substrate's order. */
    List<String> overloads() {
        List<String> found = new ArrayList<>();
        for (SubstrateLink link : substrate.links()) {
            double[] loads = links.get(link);
            for (int way = 0; loads != null && way < loads.length; way++) {
                if (exceeds(loads[way], link.capacity())) {
                    found.add(Verifier.name(link, way == 0 ? link.from() : link.to()) + " carries " + loads[way]
                            + " of " + link.capacity());
                }
            }
        }
        for (SubstrateNode node : substrate.nodes()) {
            Map<String, Double> loads = functions.get(node);
            if (loads != null) {
                node.functions().forEach((type, offer) -> {
                    double load = loads.getOrDefault(type, 0.0);
                    if (exceeds(load, offer.capacity())) {
                        found.add("function " + type + " on " + node.id() + " carries " + load + " of "
                                + offer.capacity());
                    }
                });
            }
        }
        return found;
    }

    private static boolean exceeds(double load, double capacity) {
        return load > capacity * (1 + TOLERANCE);
    }
}
