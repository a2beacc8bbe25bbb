package org.chainloom.planner.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Run;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.format.ProblemReader;
import org.chainloom.format.ProblemWriter;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.text.Field;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WorkloadTest {
    private static Substrate shape(String name) {
        return BuiltInNetworks.of(Field.of("--topology", name), 1).orElseThrow();
    }

    private static Plan plan(Algorithm algorithm, Problem problem) {
        return Embedders.of(algorithm).embed(problem, new Run(Duration.ofMinutes(5), 1));
    }

    @ParameterizedTest
    @CsvSource({"ring:12, 12, 12", "grid:3x4, 12, 17", "GRID:3, 9, 12", "fat-tree:8, 80, 256", "wan:2, 2, 1"})
    void aShapeIsConnectedAndHasItsSize(String name, int nodes, int links) {
        assertThat(new ShortestPaths(shape(name)).largestComponent()).hasSize(nodes);
        assertThat(shape(name).links()).hasSize(links);
    }

    @ParameterizedTest
    @CsvSource({"ring:2, from 3 to 5000", "fat-tree:5, is odd", "grid:100x100, from 1 to 50", "rign:5, \"ring\"?"})
    void anImpossibleShapeIsRefused(String name, String cause) {
        assertThatThrownBy(() -> shape(name)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void theSeedDecidesTheProblemAndItsFileReadsBackTheSame(Family family) {
        for (String name : List.of("grid:1", "ring:5", "wan:30")) {
            String file = ProblemWriter.text(Workload.generate(shape(name), family, 20, 2, 7));
            assertThat(ProblemWriter.text(Workload.generate(shape(name), family, 20, 2, 7)))
                    .isEqualTo(file);
            // There is only one mesh of one node.
            if (family != Family.MESH || !name.equals("grid:1")) {
                assertThat(ProblemWriter.text(Workload.generate(shape(name), family, 20, 2, 8)))
                        .isNotEqualTo(file);
            }
            assertThat(ProblemWriter.text(ProblemReader.read(Json.read(file)))).isEqualTo(file);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CHAIN", "CACTUS", "GRAPH"})
    void aHigherLoadLetsFewerRequestsFit(Family family) {
        int light = plan(Algorithm.GREEDY, Workload.generate(shape("wan:30"), family, 60, 1.5, 1))
                .mappings()
                .size();
        int heavy = plan(Algorithm.GREEDY, Workload.generate(shape("wan:30"), family, 60, 5, 1))
                .mappings()
                .size();
        assertThat(light).isBetween(15, 55);
        assertThat(heavy).isBetween(1, light - 5);
    }

    @Test
    void aCostWorkloadAlwaysHasAPlan() {
        for (int seed = 0; seed < 5; seed++) {
            Problem problem = Workload.generate(shape("ring:5"), Family.COST, 2, 1, seed);
            assertThat(plan(Algorithm.EXACT, problem).mappings()).hasSize(2);
        }
    }

    @Test
    void requestsStayInTheLargestConnectedPart() {
        Substrate ring = shape("ring:6");
        Substrate split = new Substrate(ring.nodes(), ring.links().subList(2, 5));
        Problem problem = Workload.generate(split, Family.CHAIN, 30, 1, 1);
        assertThat(problem.requests().stream().flatMap(request -> request.nodes().stream()))
                .flatMap(node -> node.at().map(List::of).orElse(List.of()))
                .containsOnly("s3", "s4", "s5", "s6");
    }

    @Test
    void cactiAreCactiAndGraphsAreNot() {
        RandomChoices random = new RandomChoices(3);
        int cycles = 0;
        for (int round = 0; round < 100; round++) {
            List<int[]> cactus = RandomGraphs.cactus(8, random);
            cycles += cactus.size() - 7;
            assertThat(hasEdgeOnTwoCycles(cactus)).isFalse();
            assertThat(hasEdgeOnTwoCycles(RandomGraphs.partialKTree(6, 2 + round % 2, random)))
                    .isTrue();
        }
        assertThat(cycles).isGreaterThan(100);
    }

    private static boolean hasEdgeOnTwoCycles(List<int[]> edges) {
        return edges.stream().anyMatch(edge -> paths(edges, edge[0], edge[1], new HashSet<>()) > 2);
    }

    private static int paths(List<int[]> edges, int from, int to, Set<Integer> visited) {
        if (from == to) {
            return 1;
        }
        if (!visited.add(from)) {
            return 0;
        }
        int count = 0;
        for (int[] edge : edges) {
            if (edge[0] == from || edge[1] == from) {
                count += paths(edges, edge[0] + edge[1] - from, to, visited);
            }
        }
        visited.remove(from);
        return count;
    }
}
