package org.chainloom.embed.pricing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.model.Loads;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Substrate;

/** The substrate nodes that a request node may take. Nodes with the same hosts share one, and so their distances. */
final class Hosts {
    /** Ascending. */
    final int[] nodes;

    /** The resource used on each; empty for a pinned node. */
    final int[] offers;

    private Hosts(int[] nodes, int[] offers) {
        this.nodes = nodes;
        this.offers = offers;
    }

    /** Finds the hosts of a problem's request nodes, once for all that ask alike. */
    static final class Finder {
        private final Problem problem;

        /** By type, the capacities of its offers, ascending. */
        private final Map<String, double[]> capacities = new HashMap<>();

        private final Map<List<Object>, Hosts> known = new HashMap<>();

        Finder(Problem problem) {
            this.problem = problem;
        }

        /** Those that are allowed and large enough. */
        Hosts of(Request request, int node) {
            RequestNode wanted = request.nodes().get(node);
            if (wanted.type().isEmpty()) {
                return new Hosts(problem.hosts(request, node), new int[0]);
            }
            String type = wanted.type().get();
            if (!capacities.containsKey(type)) {
                capacities.put(type, capacitiesOf(type));
            }
            List<Object> key = List.of(
                    type,
                    wanted.allowed(),
                    request.constraints().avoid(),
                    Subgraphs.countBelow(capacities.get(type), wanted.demand()));
            if (!known.containsKey(key)) {
                known.put(key, list(wanted, problem.hosts(request, node)));
            }
            return known.get(key);
        }

        private double[] capacitiesOf(String type) {
            List<Integer> offers = problem.substrate().offers(type);
            double[] all = new double[offers.size()];
            for (int i = 0; i < all.length; i++) {
                all[i] = problem.substrate().capacity(offers.get(i)) * (1 + Loads.TOLERANCE);
            }
            Arrays.sort(all);
            return all;
        }

        private Hosts list(RequestNode wanted, int[] allowed) {
            Substrate substrate = problem.substrate();
            int[] resources = new int[allowed.length];
            int count = 0;
            for (int host : allowed) {
                int offer = substrate.offer(host, wanted.type().orElseThrow()).orElseThrow();
                if (Loads.within(wanted.demand(), substrate.capacity(offer))) {
                    allowed[count] = host;
                    resources[count++] = offer;
                }
            }
            return new Hosts(Arrays.copyOf(allowed, count), Arrays.copyOf(resources, count));
        }
    }
}
