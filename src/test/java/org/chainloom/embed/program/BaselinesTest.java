package org.chainloom.embed.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Run;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.model.Enumeration;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.RandomProblems.Shape;
import org.chainloom.model.Rejection;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.Verifier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The two compact programs against trying everything, with latency limits, avoided nodes and separations. */
class BaselinesTest {
    private static final int SEEDS = 25;
    private static final double TOLERANCE = 1e-5;

    private static Plan plan(Algorithm algorithm, Problem problem) {
        return Embedders.of(algorithm).embed(problem, new Run(Duration.ofMinutes(5), 1));
    }

    @ParameterizedTest
    @CsvSource({
        "PROFIT, CHAIN", "PROFIT, TREE", "PROFIT, CACTUS", "PROFIT, GRAPH",
        "COST, CHAIN", "COST, TREE", "COST, CACTUS", "COST, GRAPH"
    })
    void exactMeetsTheOptimumAndPaperBoundsIt(Objective objective, Shape shape) {
        int solvable = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomProblems random = RandomProblems.seeded(seed)
                    .objective(objective)
                    .shape(shape)
                    .nodes(shape == Shape.GRAPH ? 3 : 4)
                    .requests(2)
                    .requestNodes(shape == Shape.CHAIN ? 4 : 3)
                    .withConstraints();
            Problem problem = (seed % 2 == 0 ? random : random.withInstances()).build();
            OptionalDouble optimum = Enumeration.optimum(problem);
            checkExact(plan(Algorithm.EXACT, problem), optimum, "seed " + seed);
            if (shape != Shape.GRAPH) {
                checkPaper(plan(Algorithm.PAPER, problem), optimum, "seed " + seed);
            }
            solvable += optimum.orElse(0) > 0 ? 1 : 0;
        }
        assertThat(solvable).isGreaterThan(SEEDS / 5);
    }

    private static void checkExact(Plan plan, OptionalDouble optimum, String name) {
        assertThat(Verifier.violations(plan)).as(name).isEmpty();
        assertThat(plan.status()).as(name).isEqualTo(optimum.isPresent() ? Plan.Status.OK : Plan.Status.INFEASIBLE);
        optimum.ifPresent(best -> {
            assertThat(plan.value()).as(name).isCloseTo(best, within(TOLERANCE));
            assertThat(plan.bound().orElseThrow()).as(name).isCloseTo(best, within(TOLERANCE));
        });
    }

    private static void checkPaper(Plan plan, OptionalDouble optimum, String name) {
        assertThat(Verifier.violationsBesidesOverload(plan)).as(name).isEmpty();
        optimum.ifPresent(best -> {
            assertThat(plan.status()).as(name).isEqualTo(Plan.Status.OK);
            double room = plan.bound().orElseThrow() - best;
            assertThat(plan.problem().objective() == Objective.PROFIT ? room : -room)
                    .as(name)
                    .isGreaterThan(-TOLERANCE);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"PAPER", "EXACT"})
    void aLinkOfProhibitiveCostChangesNoBound(Algorithm algorithm) {
        Problem problem =
                RandomProblems.seeded(1).objective(Objective.COST).capacity(3).build();
        List<SubstrateLink> links = new ArrayList<>(problem.substrate().links());
        links.add(new SubstrateLink("dear", "s0", "s1", 100, 1e12, 0, false));
        Problem dear =
                new Problem(Objective.COST, new Substrate(problem.substrate().nodes(), links), problem.requests());
        assertThat(plan(algorithm, dear).bound().orElseThrow())
                .isCloseTo(plan(algorithm, problem).bound().orElseThrow(), within(TOLERANCE));
    }

    @ParameterizedTest
    @EnumSource(names = {"PAPER", "EXACT"})
    void withoutTimeNoProgramIsBuilt(Algorithm algorithm) {
        Problem problem = RandomProblems.seeded(1).build();
        Plan plan = Embedders.of(algorithm).embed(problem, new Run(Duration.ZERO, 1));
        assertThat(Verifier.violations(plan)).isEmpty();
        assertThat(plan.rejections().values())
                .hasSize(5)
                .allMatch(why -> why.sentence().startsWith("the time limit ran out"))
                .allMatch(why -> why.code() == Rejection.Code.OUT_OF_TIME);
        assertThat(plan.bound().orElseThrow())
                .isGreaterThanOrEqualTo(plan(Algorithm.EXACT, problem).value());
    }

    @ParameterizedTest
    @EnumSource(names = {"PAPER", "EXACT"})
    void aProgramAboveTheLimitIsRefusedWithItsSize(Algorithm algorithm) {
        Problem problem = RandomProblems.seeded(1).nodes(1000).requests(400).build();
        assertThat(plan(algorithm, problem).warnings())
                .singleElement()
                .asString()
                .contains("above this method's limit");
    }
}
