package org.chainloom.embed.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.chainloom.embed.Run;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;

/**
 * The approximation algorithms for profit (Algorithm 2) and for cost (Algorithm 3), from the decomposed LP onwards.
 * Where they return NULL after the last try, this returns the try that came closest.
 */
final class RandomizedRounding {
    /** The mappings that one random draw chose. */
    static final class Try {
        private final List<Mapping> mappings;
        private final double value;
        private final double miss;

        private Try(List<Mapping> mappings, double value, double miss) {
            this.mappings = mappings;
            this.value = value;
            this.miss = miss;
        }

        List<Mapping> mappings() {
            return mappings;
        }

        double value() {
            return value;
        }

        boolean met() {
            return miss == 0;
        }
    }

    private final Problem problem;
    private final boolean profit;
    private final List<List<FractionalMapping>> draws;
    private final Criteria criteria;
    private final double lpValue;
    private final SplittableRandom random;
    private int made;

    /** Under the cost objective every request must have a mapping. */
    RandomizedRounding(
            Problem problem, List<List<FractionalMapping>> decomposed, Criteria criteria, double lpValue, long seed) {
        this.problem = problem;
        this.profit = problem.objective() == Objective.PROFIT;
        this.draws = decomposed.stream()
                .map(mappings -> profit ? mappings : FractionalMapping.pruned(mappings, problem.substrate()))
                .collect(Collectors.toList());
        this.criteria = criteria;
        this.lpValue = lpValue;
        this.random = new SplittableRandom(seed);
    }

    /** The first try that meets the criteria, or else the closest. One try is made even when the time is up. */
    Try round(Run run) {
        Try closest = cast();
        while (!closest.met() && made < criteria.tries() && !run.expired()) {
            Try next = cast();
            closest = next.miss < closest.miss ? next : closest;
        }
        return closest;
    }

    int triesMade() {
        return made;
    }

    Try cast() {
        made++;
        List<Mapping> chosen = new ArrayList<>();
        double value = 0;
        for (List<FractionalMapping> faces : draws) {
            // For cost, drawing within the weight that survived pruning is the paper's rescaling by lambda.
            double p = random.nextDouble() * (profit ? 1 : FractionalMapping.totalWeight(faces));
            for (int k = 0; k < faces.size(); k++) {
                p -= faces.get(k).weight();
                if (p < 0 || (!profit && k == faces.size() - 1)) {
                    Mapping mapping = faces.get(k).mapping();
                    chosen.add(mapping);
                    value += problem.value(mapping);
                    break;
                }
            }
        }
        return new Try(chosen, value, criteria.miss(value, Loads.of(problem.substrate(), chosen), lpValue));
    }
}
