package org.chainloom.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.RandomProblems.Shape;
import org.chainloom.model.Rejection;
import org.chainloom.model.Verifier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method owes its caller, on seeded problems that the exact method solves. */
class EmbedderContractTest {
    private static final int SEEDS = Integer.getInteger("contract.seeds", 4);
    private static final double TOLERANCE = 1e-6;

    static List<Arguments> kinds() {
        List<Arguments> kinds = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            for (Objective objective : Objective.values()) {
                kinds.add(Arguments.of(shape, objective, false));
                kinds.add(Arguments.of(shape, objective, true));
            }
        }
        return kinds;
    }

    private static Plan plan(Algorithm algorithm, Problem problem) {
        return Embedders.of(algorithm).embed(problem, new Run(Duration.ofMinutes(5), 1));
    }

    /** Higher is better under either objective. */
    private static double score(Problem problem, double value) {
        return problem.objective() == Objective.PROFIT ? value : -value;
    }

    @ParameterizedTest(name = "{0}, {1}, constrained: {2}")
    @MethodSource("kinds")
    void everyMethodAgreesWithTheVerifierAndTheExactOptimum(Shape shape, Objective objective, boolean constrained) {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomProblems random = RandomProblems.seeded(seed).shape(shape).objective(objective);
            random.requests(4).capacity(objective == Objective.COST ? 1.6 : 1);
            Problem problem = (constrained ? random.withInstances().withConstraints() : random).build();
            Plan exact = plan(Algorithm.EXACT, problem);
            assertThat(exact.status()).isNotEqualTo(Plan.Status.NOT_FOUND);
            assertThat(Verifier.violations(exact)).isEmpty();

            Plan auto = plan(Algorithm.AUTO, problem);
            holdsAgainst(exact, auto, seed);
            assertThat(auto.status()).as("seed %d", seed).isEqualTo(exact.status());
            assertThat(auto.value()).as("seed %d", seed).isCloseTo(exact.value(), within(slack(exact)));
            assertThat(auto.gap().orElse(0)).as("seed %d", seed).isLessThan(TOLERANCE);

            holdsAgainst(exact, plan(Algorithm.GREEDY, problem), seed);
            if (shape != Shape.GRAPH && !constrained) {
                Plan paper = plan(Algorithm.PAPER, problem);
                assertThat(Verifier.violationsBesidesOverload(paper)).isEmpty();
                claimsHold(exact, paper, seed);
            }
        }
    }

    private static double slack(Plan exact) {
        return TOLERANCE * Math.max(1, exact.value());
    }

    private static void holdsAgainst(Plan exact, Plan plan, int seed) {
        Problem problem = exact.problem();
        assertThat(Verifier.violations(plan))
                .as("%s, seed %d", plan.algorithm(), seed)
                .isEmpty();
        if (plan.status() == Plan.Status.OK) {
            assertThat(exact.status()).isEqualTo(Plan.Status.OK);
            assertThat(score(problem, plan.value()))
                    .as("%s's plan, seed %d", plan.algorithm(), seed)
                    .isLessThanOrEqualTo(score(problem, exact.value()) + slack(exact));
        }
        claimsHold(exact, plan, seed);
    }

    private static void claimsHold(Plan exact, Plan plan, int seed) {
        assertThat(plan.rejections().values()).map(Rejection::sentence).noneMatch(String::isBlank);
        assertThat(plan.rejections().values()).map(Rejection::code).doesNotContain(Rejection.Code.UNSPECIFIED);
        if (exact.status() == Plan.Status.OK) {
            assertThat(plan.status()).as("%s, seed %d", plan.algorithm(), seed).isNotEqualTo(Plan.Status.INFEASIBLE);
            plan.bound()
                    .ifPresent(bound -> assertThat(score(exact.problem(), bound))
                            .as("%s's bound, seed %d", plan.algorithm(), seed)
                            .isGreaterThanOrEqualTo(score(exact.problem(), exact.value()) - slack(exact)));
        }
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void withoutTimeAMethodStillAnswersTruthfully(Algorithm algorithm) {
        Problem problem =
                RandomProblems.seeded(3).shape(Shape.CHAIN).requests(4).build();
        Plan hasty = Embedders.of(algorithm).embed(problem, new Run(Duration.ZERO, 1));
        holdsAgainst(plan(Algorithm.EXACT, problem), hasty, 3);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void noRequestsMakeAnEmptyPlan(Algorithm algorithm) {
        for (Objective objective : Objective.values()) {
            Problem problem =
                    new Problem(objective, RandomProblems.seeded(1).build().substrate(), List.of());
            Plan plan = plan(algorithm, problem);
            assertThat(plan.status()).isEqualTo(Plan.Status.OK);
            assertThat(plan.value()).isZero();
        }
    }
}
