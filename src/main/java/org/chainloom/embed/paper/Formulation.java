package org.chainloom.embed.paper;

import java.util.List;
import java.util.stream.Collectors;
import org.chainloom.embed.program.Block;
import org.chainloom.embed.program.Choices;
import org.chainloom.embed.program.EmbeddingProgram;

/**
 * One request in the relaxation of Integer Program 3 (SCGEP-P) or 4 (SCGEP-C). For a chain these are Integer Programs 1
 * (SCEP-P) and 2 (SCEP-C).
 */
final class Formulation {
    /** The paper takes any root. A cycle is copied for each host of its target, so some make smaller programs. */
    private static final int ROOTS_TRIED = 16;

    private final Choices choices;
    private final Cactus cactus;

    /**
     * Decomposes the request.
     *
     * @throws IllegalArgumentException if it is no cactus
     */
    Formulation(Choices choices) {
        this.choices = choices;
        Cactus smallest = new Cactus(choices.request(), 0);
        boolean cyclic = smallest.parts().stream().anyMatch(Cactus.Part::isCycle);
        for (int root = 1;
                cyclic && root < Math.min(ROOTS_TRIED, choices.request().nodes().size());
                root++) {
            Cactus other = new Cactus(choices.request(), root);
            smallest = size(other) < size(smallest) ? other : smallest;
        }
        cactus = smallest;
    }

    /** About how many variables the request has at most. */
    long size() {
        return size(cactus);
    }

    private long size(Cactus oriented) {
        long size = 0;
        for (Cactus.Part part : oriented.parts()) {
            long copy = part.steps()
                    .mapToLong(step -> choices.substrate().arcCount() + choices.hosts(step.from()).length)
                    .sum();
            size += copy * (part.isCycle() ? choices.hosts(part.target()).length : 1);
        }
        return size;
    }

    /** Induces flow at the root, from where it spreads through the extended graphs of all cycles and paths. */
    Decomposition addTo(EmbeddingProgram program) {
        Block block = program.add(choices);
        block.placeWhenAdmitted(cactus.root());
        List<ExtendedGraph> graphs = cactus.parts().stream()
                .map(part -> new ExtendedGraph(block, part))
                .collect(Collectors.toList());
        return new Decomposition(block, cactus.root(), graphs);
    }
}
