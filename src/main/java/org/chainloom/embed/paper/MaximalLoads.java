package org.chainloom.embed.paper;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.embed.program.Choices;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Substrate;

/** The maximal loads of Definition 18, as the theorems use them: ε, Δ<sub>V</sub> and Δ<sub>E</sub>. */
final class MaximalLoads {
    private final Map<Object, Double> deltaV = new HashMap<>();
    private double epsilon;
    private double deltaE;

    MaximalLoads(List<Choices> requests) {
        for (Choices choices : requests) {
            addFunctions(choices);
            addEdges(choices);
        }
    }

    /**
     * Sums by type, as the paper does, and by offer too: on an offer that a request's largest function may not take,
     * the others can add up to a larger multiple of the largest that may.
     */
    private void addFunctions(Choices choices) {
        Map<Object, DoubleSummaryStatistics> demands = new HashMap<>();
        for (int node = 0; node < choices.request().nodes().size(); node++) {
            RequestNode function = choices.request().nodes().get(node);
            if (function.demand() > 0) {
                demands.computeIfAbsent(function.type().orElseThrow(), type -> new DoubleSummaryStatistics())
                        .accept(function.demand());
                for (int host : choices.hosts(node)) {
                    int offer = choices.offer(function, host);
                    demands.computeIfAbsent(offer, key -> new DoubleSummaryStatistics())
                            .accept(function.demand());
                    note(function.demand(), offer, choices.substrate());
                }
            }
        }
        demands.forEach((key, some) -> deltaV.merge(key, Math.pow(some.getSum() / some.getMax(), 2), Double::sum));
    }

    private void addEdges(Choices choices) {
        int edges = choices.request().edges().size();
        deltaE += (double) edges * edges;
        for (int edge = 0; edge < edges; edge++) {
            for (int arc : choices.arcs(edge)) {
                note(choices.request().edges().get(edge).bandwidth(), arc, choices.substrate());
            }
        }
    }

    private void note(double demand, int resource, Substrate substrate) {
        if (demand > 0) {
            epsilon = Math.max(epsilon, demand / substrate.capacity(resource));
        }
    }

    /** The largest share of a resource that a single function or edge can take. At most 1, by Lemma 19. */
    double epsilon() {
        return epsilon;
    }

    /** Lemma 20: the sum over requests of (total demand / largest demand)², for the type where it is largest. */
    double deltaV() {
        return deltaV.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    }

    /** Lemma 21: the sum over requests of their number of edges, squared. */
    double deltaE() {
        return deltaE;
    }
}
