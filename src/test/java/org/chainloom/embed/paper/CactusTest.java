package org.chainloom.embed.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.model.Examples.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.junit.jupiter.api.Test;

class CactusTest {
    @Test
    void aDiamondIsOneCycleWhoseEdgesAreReversedAsNeeded() {
        Cactus cactus = new Cactus(graph(4, 0, 1, 0, 2, 1, 3, 3, 2), 0);
        Cactus.Part cycle = cactus.parts().get(0);
        assertThat(cactus.parts()).hasSize(1);
        assertThat(List.of(cycle.source(), cycle.target())).containsExactly(0, 3);
        assertThat(cycle.steps().filter(Cactus.Step::reversed).map(Cactus.Step::edge))
                .containsExactly(3);
    }

    @Test
    void cyclesMayShareANode() {
        assertThat(new Cactus(graph(5, 0, 1, 1, 2, 2, 0, 2, 3, 3, 4, 4, 2), 0).parts())
                .hasSize(2)
                .allMatch(Cactus.Part::isCycle);
    }

    @Test
    void cyclesThatShareAnEdgeAreRefusedByName() {
        assertThatThrownBy(() -> new Cactus(graph(4, 0, 1, 1, 2, 0, 2, 1, 3, 0, 3), 0))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(
                        "request graph is no cactus", "v0 -> v1 lies on two cycles", "v1 -> v2", "v1 -> v3");
    }

    @Test
    void oppositeEdgesAreRefusedByName() {
        assertThatThrownBy(() -> new Cactus(graph(3, 0, 1, 1, 2, 2, 1), 0))
                .hasMessageContaining("v1 -> v2 and v2 -> v1 are opposite");
    }

    /** Lemmas 38 and 40. */
    @Test
    void fromEveryRootThePartsHoldEachEdgeOnceAndLeadAway() {
        List<Request> requests = RandomProblems.seeded(1)
                .shape(RandomProblems.Shape.CACTUS)
                .requests(60)
                .requestNodes(14)
                .build()
                .requests();
        for (Request request : requests) {
            IntStream.range(0, request.nodes().size()).forEach(root -> check(request, new Cactus(request, root)));
        }
    }

    private static void check(Request request, Cactus cactus) {
        assertThat(cactus.parts().stream()
                        .flatMap(Cactus.Part::steps)
                        .mapToInt(Cactus.Step::edge)
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, request.edges().size()).toArray());
        Set<Integer> reached = new HashSet<>(Set.of(cactus.root()));
        for (Cactus.Part part : cactus.parts()) {
            assertThat(reached).contains(part.source()).doesNotContain(part.target());
            for (List<Cactus.Step> branch : part.branches()) {
                int here = part.source();
                for (Cactus.Step step : branch) {
                    RequestEdge edge = request.edges().get(step.edge());
                    assertThat(step.reversed() ? List.of(step.to(), here) : List.of(here, step.to()))
                            .containsExactly(edge.from(), edge.to());
                    here = step.to();
                    reached.add(here);
                }
                assertThat(here).isEqualTo(part.target());
            }
        }
    }
}
