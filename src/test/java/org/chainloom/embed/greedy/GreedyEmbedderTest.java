package org.chainloom.embed.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.cost;
import static org.chainloom.model.Examples.host;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.profit;

import java.time.Duration;
import java.util.List;
import org.chainloom.embed.Run;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.Test;

class GreedyEmbedderTest {
    private static Plan plan(Problem problem) {
        Plan plan = new GreedyEmbedder().embed(problem, new Run(Duration.ofMinutes(5), 1));
        assertThat(Verifier.violations(plan)).isEmpty();
        return plan;
    }

    @Test
    void theMostProfitableRequestGoesFirstThoughTwoOthersEarnMore() {
        Plan plan = plan(profit(
                line(),
                chain("one", 2, 25, "a", "c", "fw"),
                chain("two", 2, 25, "a", "c", "fw"),
                chain("big", 3, 40, "a", "c", "fw")));

        assertThat(plan.rejections()).containsOnlyKeys("one", "two");
        assertThat(plan.bound()).isEmpty();
    }

    @Test
    void aRequestsOwnLoadCountsAgainstIt() {
        Substrate substrate =
                new Substrate(List.of(host("a", "fw", 10), host("b", "fw", 10)), List.of(link("a", "b", 99)));

        Plan plan = plan(profit(substrate, chain("twice", 1, 8, "a", "a", "fw", "fw")));

        assertThat(plan.rejections()).isEmpty();
    }

    @Test
    void underTheCostObjectiveAMissProvesNothing() {
        Plan plan = plan(cost(line(), chain("one", 1, 30, "a", "c", "fw"), chain("two", 1, 30, "a", "c", "fw")));

        assertThat(plan.status()).isEqualTo(Plan.Status.NOT_FOUND);
    }
}
