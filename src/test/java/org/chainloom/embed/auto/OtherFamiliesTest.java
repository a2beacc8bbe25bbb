package org.chainloom.embed.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.function.BiPredicate;
import org.chainloom.embed.Run;
import org.chainloom.embed.greedy.GreedyEmbedder;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.Verifier;
import org.chainloom.planner.workload.BuiltInNetworks;
import org.chainloom.planner.workload.Family;
import org.chainloom.planner.workload.Workload;
import org.chainloom.text.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dense, large and tightly limited requests. Runs have a day, and end when they are good enough. */
@Timeout(300)
class OtherFamiliesTest {
    private static Problem problem(Family family, int requests, String network, long seed) {
        return Workload.generate(
                BuiltInNetworks.of(Field.of("--topology", network), seed).orElseThrow(), family, requests, 1.75, seed);
    }

    private static Plan until(Problem problem, BiPredicate<Double, Double> enough) {
        Thread caller = Thread.currentThread();
        Run run = new Run(Duration.ofDays(1), 1, (seconds, value, bound) -> {
            if (value.isPresent() && bound.isPresent() && enough.test(value.getAsDouble(), bound.getAsDouble())) {
                caller.interrupt();
            }
        });
        try {
            Plan plan = new AutoEmbedder(2).embed(problem, run);
            assertThat(Verifier.violations(plan)).isEmpty();
            return plan;
        } finally {
            Thread.interrupted();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid:4x4", "grid:5x6", "ring:30"})
    void aMeshIsLaidOutAtItsOptimumWhichIsProved(String network) {
        Problem problem = problem(Family.MESH, 1, network, 3);
        double optimum = problem.requests().get(0).edges().stream()
                .mapToDouble(RequestEdge::bandwidth)
                .sum();

        Plan plan = until(problem, (value, bound) -> false);

        assertThat(plan.value()).isCloseTo(optimum, within(1e-6));
        assertThat(plan.bound().orElseThrow()).isCloseTo(optimum, within(1e-6));
    }

    @Test
    void greedyPlacesDenseRequestsAndAutoEarnsMore() {
        Problem problem = problem(Family.VNE, 60, "waxman:30", 1);
        Plan greedy = new GreedyEmbedder().embed(problem, new Run(Duration.ofDays(1), 1));

        assertThat(Verifier.violations(greedy)).isEmpty();
        assertThat(greedy.mappings()).hasSizeGreaterThan(12);
        assertThat(until(problem, (value, bound) -> value > 1.05 * greedy.value())
                        .value())
                .isGreaterThan(1.05 * greedy.value());
    }

    @Test
    void theGapClosesUnderTightLatencyLimits() {
        Plan plan = until(problem(Family.LATENCY, 200, "waxman:30", 1), (value, bound) -> value > 0.95 * bound);

        assertThat(plan.gap().orElseThrow()).isLessThan(0.05);
    }

    @Test
    void aNetworkTooLargeForLayeredSearchesGetsAValidPlanWhoseRejectionsAllHaveReasons() {
        Plan plan = until(problem(Family.CHAIN, 2500, "wan:2000", 1), (value, bound) -> true);

        assertThat(plan.value()).isGreaterThan(0.3 * plan.bound().orElseThrow());
        assertThat(plan.rejections().values())
                .isNotEmpty()
                .noneMatch(reason -> reason.sentence().isBlank());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void theFirstPlanWithABoundIsAboutAsGoodAsGreedys(long seed) {
        Problem problem = problem(Family.CHAIN, 60, "wan:30", seed);
        Plan greedy = new GreedyEmbedder().embed(problem, new Run(Duration.ofDays(1), 1));

        assertThat(until(problem, (value, bound) -> true).value()).isGreaterThan(0.98 * greedy.value());
    }
}
