package org.chainloom.embed.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Substrate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortcutsTest {
    /** Many weights are 0, so that shortcuts tie and lead in circles. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1})
    void treesAreDijkstrasAndTheirPathsAreSimple(double shareOfZeros) {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Substrate substrate = RandomProblems.seeded(seed)
                    .nodes(3 + 5 * seed)
                    .withInstances()
                    .build()
                    .substrate();
            double[] weights = random.doubles(substrate.resourceCount())
                    .map(draw -> draw < shareOfZeros ? 0 : draw)
                    .toArray();
            int[] dice = random.ints(substrate.arcCount(), 0, 10).toArray();
            Subgraph subgraph = new Subgraph(0, substrate, arc -> dice[arc] > 0);
            for (boolean outward : List.of(true, false)) {
                Shortcuts shortcuts = new Shortcuts(subgraph, outward, weights, substrate);
                Distances plain = new Distances(substrate, 1, weights, false);
                for (int root = 0; root < substrate.nodeCount(); root++) {
                    PathTree tree = new PathTree(substrate);
                    tree.grow(root, outward, shortcuts);

                    assertThat(tree.distance)
                            .as("seed %d", seed)
                            .containsExactly(plain.tree(subgraph, root, outward).distance, within(1e-12));
                    for (int node = 0; node < substrate.nodeCount(); node++) {
                        if (Double.isFinite(tree.distance[node])) {
                            int[] path = tree.path(node);
                            leads(substrate, path, outward ? root : node, outward ? node : root);
                            assertThat(Arrays.stream(path)
                                            .mapToDouble(arc -> weights[arc])
                                            .sum())
                                    .isCloseTo(tree.distance[node], within(1e-12));
                        }
                    }
                }
            }
        }
    }

    private static void leads(Substrate substrate, int[] path, int from, int to) {
        Set<Integer> seen = new HashSet<>(List.of(from));
        int here = from;
        for (int arc : path) {
            assertThat(substrate.tail(arc) == here
                            && (here == from || substrate.node(here).transit())
                            && seen.add(substrate.head(arc)))
                    .isTrue();
            here = substrate.head(arc);
        }
        assertThat(here).isEqualTo(to);
    }
}
