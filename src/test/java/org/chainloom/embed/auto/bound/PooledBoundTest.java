package org.chainloom.embed.auto.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.chainloom.embed.Run;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.exact.ExactEmbedder;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.model.Examples;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PooledBoundTest {
    private static double bound(Problem problem) {
        return new PooledBound(new IndexedProblem(problem), new Deadline(new Run(Duration.ofDays(1), 1), 0)).bound();
    }

    @Test
    void oneFirewallMakesAFractionalKnapsack() {
        Problem problem = Examples.profit(
                Examples.line(),
                Examples.chain("one", 8, 40, "a", "c", "fw"),
                Examples.chain("two", 4, 40, "a", "c", "fw"));

        assertThat(bound(problem)).isCloseTo(8 + 4 * 10 / 40.0, within(1e-6));
    }

    @Test
    void theRankingPutsWhatEarnsMostForAScarceFunctionFirst() {
        Problem problem = Examples.profit(
                Examples.line(),
                Examples.chain("big", 9, 45, "a", "c", "fw"),
                Examples.chain("small", 8, 10, "a", "c", "fw"),
                Examples.chain("free", 1, 10, "a", "c"));

        assertThat(new PooledBound(new IndexedProblem(problem), new Deadline(new Run(Duration.ofDays(1), 1), 0))
                        .ranking())
                .extracting(request -> request.source().id())
                .containsExactly("free", "small", "big");
    }

    @ParameterizedTest
    @EnumSource(RandomProblems.Shape.class)
    void noPlanEarnsMore(RandomProblems.Shape shape) {
        int telling = 0;
        for (int seed = 0; seed < 6; seed++) {
            Problem problem = RandomProblems.seeded(seed)
                    .shape(shape)
                    .nodes(4)
                    .requests(7)
                    .build();
            Plan optimum = new ExactEmbedder().embed(problem, new Run(Duration.ofMinutes(5), 1));

            assertThat(bound(problem)).as("seed %d", seed).isGreaterThanOrEqualTo(optimum.value() - 1e-9);
            telling += bound(problem)
                            < problem.requests().stream()
                                            .mapToDouble(Request::profit)
                                            .sum()
                                    - 1e-6
                    ? 1
                    : 0;
        }
        assertThat(telling).isPositive();
    }
}
