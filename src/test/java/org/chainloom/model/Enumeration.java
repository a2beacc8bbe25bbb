package org.chainloom.model;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Answers for very small problems by trying everything, with the verifier as the only judge. */
public final class Enumeration {
    private Enumeration() {}

    /** Every valid mapping of a request, capacity aside. */
    public static List<Mapping> mappings(Problem problem, Request request) {
        List<List<Integer>> hosts = new ArrayList<>();
        for (int node = 0; node < request.nodes().size(); node++) {
            hosts.add(Ints.asList(problem.hosts(request, node)));
        }
        List<Mapping> valid = new ArrayList<>();
        for (List<Integer> placed : Lists.cartesianProduct(hosts)) {
            List<List<int[]>> paths = new ArrayList<>();
            for (RequestEdge edge : request.edges()) {
                int start = placed.get(edge.from());
                paths.add(paths(problem.substrate(), edge, List.of(start), List.of(), placed.get(edge.to())));
            }
            for (List<int[]> routed : Lists.cartesianProduct(paths)) {
                Mapping mapping = new Mapping(request, Ints.toArray(placed), routed.toArray(new int[0][]));
                if (Verifier.violations(problem, mapping).isEmpty()) {
                    valid.add(mapping);
                }
            }
        }
        return valid;
    }

    private static List<int[]> paths(
            Substrate substrate, RequestEdge edge, List<Integer> visited, List<Integer> arcs, int end) {
        int here = visited.get(visited.size() - 1);
        if (here == end) {
            return List.<int[]>of(Ints.toArray(arcs));
        }
        List<int[]> found = new ArrayList<>();
        for (int arc = 0;
                arc < substrate.arcCount()
                        && (arcs.isEmpty() || substrate.node(here).transit());
                arc++) {
            int head = substrate.head(arc);
            if (substrate.tail(arc) == here && !visited.contains(head) && edge.mayUse(substrate.link(arc))) {
                found.addAll(paths(substrate, edge, plus(visited, head), plus(arcs, arc), end));
            }
        }
        return found;
    }

    /** The best value of a plan within capacities; empty if the cost objective has none. */
    public static OptionalDouble optimum(Problem problem) {
        List<List<Mapping>> options = new ArrayList<>();
        problem.requests().forEach(request -> options.add(mappings(problem, request)));
        double gain = bestGain(problem, options, List.of());
        return Double.isFinite(gain) ? OptionalDouble.of(Math.abs(gain)) : OptionalDouble.empty();
    }

    private static double bestGain(Problem problem, List<List<Mapping>> options, List<Mapping> chosen) {
        if (options.isEmpty()) {
            return 0;
        }
        boolean profit = problem.objective() == Objective.PROFIT;
        List<List<Mapping>> later = options.subList(1, options.size());
        double best = profit ? bestGain(problem, later, chosen) : Double.NEGATIVE_INFINITY;
        Loads loads = Loads.of(problem.substrate(), chosen);
        for (Mapping mapping : options.get(0)) {
            if (loads.fits(mapping)) {
                double gain = profit ? mapping.request().profit() : -mapping.cost(problem.substrate());
                best = Math.max(best, gain + bestGain(problem, later, plus(chosen, mapping)));
            }
        }
        return best;
    }

    private static <T> List<T> plus(List<T> list, T item) {
        List<T> longer = new ArrayList<>(list);
        longer.add(item);
        return longer;
    }
}
