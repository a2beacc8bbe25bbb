package org.chainloom.embed.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chainloom.model.Examples.apart;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.cost;
import static org.chainloom.model.Examples.host;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.node;
import static org.chainloom.model.Examples.profit;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.assertj.core.data.Offset;
import org.chainloom.embed.Run;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.model.Guarantee;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Rejection;
import org.chainloom.model.Request;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperEmbedderTest {
    private static final Duration AMPLE = Duration.ofMinutes(5);
    private static final Offset<Double> CLOSE = within(1e-6);
    private static final Substrate TWO_FIREWALLS = new Substrate(
            List.of(node("a"), host("b", "fw", 50), host("c", "fw", 50)),
            List.of(link("a", "b", 100), link("b", "c", 100)));
    /** The line's firewall has room for five thirds of these. */
    private static final Request[] THIRTIES = {chain("one", 3, 30, "a", "c", "fw"), chain("two", 3, 30, "a", "c", "fw")
    };

    private static Plan plan(Problem problem, RoundingParameters rounding) {
        return verified(new PaperEmbedder(rounding).embed(problem, new Run(AMPLE, 1)));
    }

    private static Plan plan(Problem problem, Supplier<NativeSolver> solvers, Duration limit) {
        return verified(new PaperEmbedder(RoundingParameters.DEFAULTS, solvers).embed(problem, new Run(limit, 1)));
    }

    private static Plan verified(Plan plan) {
        assertThat(Verifier.violationsBesidesOverload(plan)).isEmpty();
        return plan;
    }

    @Test
    void theDefaultsForProfitAreTheorem25s() {
        Problem problem =
                profit(line(), chain("one", 1, 10, "a", "c", "fw", "fw"), chain("two", 1, 20, "a", "c", "fw"));
        Guarantee guarantee =
                plan(problem, RoundingParameters.DEFAULTS).guarantee().orElseThrow();
        assertThat(guarantee.valueFactor()).isCloseTo(1.0 / 3, CLOSE);
        assertThat(guarantee.functionLoad()).isCloseTo(1 + 0.4 * Math.sqrt(2 * Math.log(3) * (4 + 1)), CLOSE);
        assertThat(guarantee.linkLoad()).isCloseTo(1 + 0.4 * Math.sqrt(2 * Math.log(3) * (9 + 4)), CLOSE);
        assertThat(guarantee.met()).isTrue();
        assertThat(guarantee.statement()).contains("at least 1/20 (epsilon 0.4, Delta_V 5, Delta_E 13)");
    }

    @Test
    void theDefaultsForCostAreTheorem36s() {
        Guarantee guarantee = plan(cost(line(), THIRTIES[0]), RoundingParameters.DEFAULTS)
                .guarantee()
                .orElseThrow();
        assertThat(guarantee.valueFactor()).isEqualTo(2);
        assertThat(guarantee.functionLoad()).isCloseTo(2 + 0.6 * Math.sqrt(Math.log(3)), CLOSE);
        assertThat(guarantee.linkLoad()).isCloseTo(2 + 0.6 * Math.sqrt(1.5 * Math.log(3) * 4), CLOSE);
    }

    @Test
    void whenNoTryMeetsTheCriteriaThePlanSaysSo() {
        Plan plan = plan(
                profit(line(), THIRTIES),
                RoundingParameters.DEFAULTS.withAlpha(1).withBeta(0).withTries(7));
        Guarantee guarantee = plan.guarantee().orElseThrow();
        assertThat(guarantee.met()).isFalse();
        assertThat(guarantee.tries()).isEqualTo(7);
        assertThat(guarantee.statement()).contains("No try met this in 7", "The theorems promise nothing here");
        assertThat(plan.warnings()).singleElement().asString().startsWith("no try met the guarantee");
        assertThat(plan.bound().orElseThrow()).isCloseTo(5, CLOSE);
    }

    @Test
    void anAlphaOfTheOtherObjectiveIsRefused() {
        assertThatThrownBy(() -> plan(cost(line()), RoundingParameters.DEFAULTS.withAlpha(0.5)))
                .hasMessage("alpha is 0.5; under the cost objective give 1 or more");
    }

    /** Lemma 14. Without it the bound would be 50/60 of the profit. */
    @Test
    void aRequestThatFitsOnlyInPartEvenAloneIsDropped() {
        Plan plan = plan(profit(line(), chain("twice", 6, 30, "a", "c", "fw", "fw")), RoundingParameters.DEFAULTS);
        assertThat(plan.bound()).hasValue(0);
        assertThat(plan.rejections().get("twice").sentence()).startsWith("even alone, at most 83.3% of it fits");
    }

    /** Lemma 19. Without it the LP would send most of the traffic over the short, thin link. */
    @Test
    void aResourceIsClosedToADemandAboveItsCapacity() {
        Substrate triangle = new Substrate(
                List.of(node("a"), node("b"), node("c")),
                List.of(link("a", "b", 10), link("b", "c", 10), link("a", "c", 9)));
        assertThat(plan(cost(triangle, chain("wide", 1, 10, "a", "c")), RoundingParameters.DEFAULTS)
                        .bound()
                        .orElseThrow())
                .isCloseTo(20, CLOSE);
    }

    @Test
    void anInfeasibleLpProvesThatNotAllFit() {
        assertThat(plan(cost(line(), THIRTIES), RoundingParameters.DEFAULTS).status())
                .isEqualTo(Plan.Status.INFEASIBLE);
    }

    @Test
    void profitsTwelveOrdersApartAreStillPlanned() {
        Problem usual = RandomProblems.seeded(3).requests(12).capacity(2).build();
        List<Request> requests = new ArrayList<>(usual.requests());
        requests.add(chain("vital", 1e12, 1, "s0", "s1", "fw"));
        Plan plan = plan(new Problem(Objective.PROFIT, usual.substrate(), requests), RoundingParameters.DEFAULTS);
        assertThat(plan.warnings()).isEmpty();
        assertThat(plan.value()).isGreaterThan(1e12);
    }

    @Test
    void aProblemWithoutRequestsHasAnEmptyPlan() {
        assertThat(plan(cost(line()), RoundingParameters.DEFAULTS).status()).isEqualTo(Plan.Status.OK);
    }

    /** The LP puts half of each function on each host, so that every mapping from it has both on one. */
    @Test
    void functionsAreKeptApartEvenIfTheLpOnlyAveragesThat() {
        Request request = apart(1, 2, Separation.Scope.NODE, chain("apart", 1, 10, "a", "a", "fw", "fw"));
        Plan plan = plan(cost(TWO_FIREWALLS, request), RoundingParameters.DEFAULTS);
        assertThat(plan.value()).isEqualTo(60);
        assertThat(plan.bound().orElseThrow()).isCloseTo(50, CLOSE);
        assertThat(plan.warnings()).singleElement().asString().contains("were replaced");
        assertThat(plan.guarantee().orElseThrow().statement()).contains("promise nothing");
    }

    @Test
    void theSeedDecidesThePlan() {
        Problem problem = RandomProblems.seeded(3)
                .shape(RandomProblems.Shape.CACTUS)
                .requests(20)
                .build();
        assertThat(LongStream.of(1, 1, 1).mapToObj(seed -> drawn(problem, seed)).distinct())
                .hasSize(1);
        assertThat(LongStream.range(0, 8).mapToObj(seed -> drawn(problem, seed)).distinct())
                .hasSizeGreaterThan(1);
    }

    private static List<Object> drawn(Problem problem, long seed) {
        Plan plan = new PaperEmbedder().embed(problem, new Run(AMPLE, seed));
        return List.of(
                plan.rejections(), Lists.transform(plan.mappings(), mapping -> mapping.cost(problem.substrate())));
    }

    @ParameterizedTest
    @EnumSource(Objective.class)
    void aSolverThatThrowsLeavesNoEmbeddingAValidBoundAndTheCause(Objective objective) {
        Supplier<NativeSolver> broken = () -> {
            throw new IllegalStateException("out of order");
        };
        Plan plan = plan(profit(line(), THIRTIES[0]).withObjective(objective), broken, AMPLE);
        assertThat(plan.status()).isEqualTo(objective == Objective.PROFIT ? Plan.Status.OK : Plan.Status.NOT_FOUND);
        assertThat(plan.bound()).hasValue(objective == Objective.PROFIT ? 3 : 0);
        assertThat(plan.rejections().get("one").sentence()).contains("the solver failed", "out of order");
        assertThat(plan.rejections().get("one").code()).isEqualTo(Rejection.Code.SOLVER_FAILED);
        assertThat(plan.warnings()).singleElement().asString().contains("the solver failed");
    }

    @Test
    void anLpThatIsCutShortIsNotRounded() {
        Supplier<NativeSolver> hasty = () -> {
            NativeSolver solver = NativeSolver.open(NativeSolver.Backend.GLOP);
            solver.model().setSolverSpecificParametersAsString("max_number_of_iterations: 1");
            return solver;
        };
        Problem problem = RandomProblems.seeded(3).requests(20).build();
        Plan plan = plan(problem, hasty, AMPLE);
        assertThat(plan.mappings()).isEmpty();
        assertThat(plan.warnings()).hasSize(1);
        assertThat(plan.bound().orElseThrow())
                .isGreaterThanOrEqualTo(
                        plan(problem, RoundingParameters.DEFAULTS).bound().orElseThrow());
    }

    @Test
    void aSolverThatIgnoresTheClockIsLeftBehind() {
        CompletableFuture<Void> released = new CompletableFuture<>();
        Supplier<NativeSolver> stuck = () -> {
            released.join();
            return PaperEmbedder.fastestSolver();
        };
        try {
            Plan plan = plan(profit(line(), THIRTIES), stuck, Duration.ofMillis(200));
            assertThat(plan.bound()).hasValue(6);
            assertThat(plan.warnings()).singleElement().asString().startsWith("the time limit ran out");
            assertThat(plan.boundSeconds()).isEqualTo(plan.totalSeconds()).isGreaterThan(0.19);
        } finally {
            released.complete(null);
        }
    }
}
