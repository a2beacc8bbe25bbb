package org.chainloom.embed.paper;

import java.util.List;
import java.util.stream.Collectors;
import org.chainloom.model.Mapping;
import org.chainloom.model.Substrate;

/** A mapping and its fractional embedding value: the paper's D<sup>k</sup><sub>r</sub>. */
final class FractionalMapping {
    /** Lets a mapping at exactly twice the weighted cost survive rounding errors. */
    private static final double SLACK = 1 + 1e-9;

    private final double weight;
    private final Mapping mapping;

    FractionalMapping(double weight, Mapping mapping) {
        this.weight = weight;
        this.mapping = mapping;
    }

    double weight() {
        return weight;
    }

    Mapping mapping() {
        return mapping;
    }

    static double totalWeight(List<FractionalMapping> mappings) {
        return mappings.stream().mapToDouble(FractionalMapping::weight).sum();
    }

    /** The same mappings in the same proportions, with another total weight. */
    static List<FractionalMapping> scaled(List<FractionalMapping> mappings, double total) {
        double factor = total / totalWeight(mappings);
        return mappings.stream()
                .map(each -> new FractionalMapping(each.weight * factor, each.mapping))
                .collect(Collectors.toList());
    }

    /** The weighted average cost of one request's mappings: the paper's WC<sub>r</sub>. */
    static double weightedCost(List<FractionalMapping> mappings, Substrate substrate) {
        return mappings.stream()
                        .mapToDouble(each -> each.weight * each.mapping.cost(substrate))
                        .sum()
                / totalWeight(mappings);
    }

    /** The pruning of Algorithm 3, at twice the weighted cost. At least half of the weight survives (Lemma 28). */
    static List<FractionalMapping> pruned(List<FractionalMapping> mappings, Substrate substrate) {
        double limit = 2 * weightedCost(mappings, substrate) * SLACK;
        return mappings.stream()
                .filter(each -> each.mapping.cost(substrate) <= limit)
                .collect(Collectors.toList());
    }
}
