package org.chainloom.embed.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.cost;
import static org.chainloom.model.Examples.eightNodes;
import static org.chainloom.model.Examples.host;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.node;
import static org.chainloom.model.Examples.profit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.embed.Run;
import org.chainloom.embed.solver.Natives;
import org.chainloom.embed.solver.SolverUnavailableException;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Offer;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs have a day, so one that does not stop by itself ends in the timeout. */
@Timeout(300)
class AutoEmbedderTest {
    private static final Duration A_DAY = Duration.ofDays(1);

    private static Plan plan(Problem problem, Run run) {
        Plan plan = new AutoEmbedder(2).embed(problem, run);
        assertThat(Verifier.violations(plan)).isEmpty();
        assertThat(plan.warnings()).isEmpty();
        return plan;
    }

    private static Plan plan(Problem problem) {
        return plan(problem, new Run(A_DAY, 1));
    }

    private static <T> T withoutSolver(Supplier<T> job) {
        System.setProperty(Natives.DISABLED_PROPERTY, "true");
        try {
            return job.get();
        } finally {
            System.clearProperty(Natives.DISABLED_PROPERTY);
        }
    }

    /** Too large for the exact method, and its gap never closes. */
    private static Problem hard() {
        return RandomProblems.seeded(2).nodes(25).requests(80).build();
    }

    /** The firewall takes the two small chains, or the big one that first fit prefers. */
    private static Problem knapsack(double scale) {
        return profit(
                line(),
                chain("big", 3 * scale, 40, "a", "c", "fw"),
                chain("one", 2 * scale, 25, "a", "c", "fw"),
                chain("two", 2 * scale, 25, "a", "c", "fw"));
    }

    /**
     * Chains that fill the firewalls on a ring exactly, and are too many for the exact method. First fit fails, as it
     * crowds the small ones together.
     */
    private static Problem perfectFit() {
        List<SubstrateNode> nodes = new ArrayList<>();
        List<SubstrateLink> links = new ArrayList<>();
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            nodes.add(host("n" + i, "fw", 10));
            links.add(link("n" + i, "n" + (i + 1) % 24, 1000));
            requests.add(chain("small" + i, 2, 4, "n0", "n1", "fw"));
            requests.add(chain("large" + i, 1, 6, "n0", "n1", "fw"));
        }
        return new Problem(Objective.PROFIT, new Substrate(nodes, links), requests);
    }

    @Test
    void whatFitsOrCannotFitIsDecidedWithoutASolver() {
        Request web = chain("web", 1, 10, "a", "c", "fw");
        Request mail = chain("mail", 0, 10, "c", "a", "fw");
        Request huge = chain("huge", 9, 500, "a", "c", "fw");

        Plan some = withoutSolver(() -> plan(profit(line(), web, mail, huge)));

        assertThat(some.rejections()).containsOnlyKeys("huge");
        assertThat(some.bound()).hasValue(1);
        assertThat(withoutSolver(() -> plan(profit(line(), huge))).bound()).hasValue(0);
        assertThat(withoutSolver(() -> plan(cost(line(), web, mail))).gap().orElseThrow())
                .isLessThan(1e-9);
        assertThat(withoutSolver(() -> plan(cost(line(), web, huge))).status()).isEqualTo(Plan.Status.INFEASIBLE);
    }

    @Test
    void aSolverThatCannotLoadIsReportedWhenItIsNeeded() {
        assertThatThrownBy(() -> withoutSolver(() -> plan(knapsack(1)))).isInstanceOf(SolverUnavailableException.class);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.1, 1, 1e12})
    void theBestSubsetIsFoundWhateverTheUnitOfProfit(double scale) {
        Plan plan = plan(knapsack(scale));

        assertThat(plan.rejections()).containsOnlyKeys("big");
        assertThat(plan.bound().orElseThrow()).isCloseTo(4 * scale, within(1e-6 * scale));
    }

    @Test
    void onlyTheBottleneckHasAPrice() {
        Plan plan = plan(profit(line(), chain("one", 8, 40, "a", "c", "fw"), chain("two", 4, 40, "a", "c", "fw")));
        int firewall = line().offer(1, "fw").orElseThrow();

        assertThat(plan.price(firewall)).isCloseTo(4.0 / 40, within(1e-3));
        assertThat(IntStream.range(0, firewall).mapToDouble(plan::price)).containsOnly(0.0);
    }

    @Test
    void thePapersEightNodesAreProvedWorthless() {
        assertThat(withoutSolver(() -> plan(eightNodes(30))).bound()).hasValue(0);
    }

    @Test
    void aPerfectFitIsFoundAndTheSameSeedFindsTheSameOne() {
        List<List<Integer>> hosts = new ArrayList<>();
        for (int attempt = 0; attempt < 2; attempt++) {
            Plan plan = plan(perfectFit());
            assertThat(plan.rejections()).isEmpty();
            hosts.add(plan.mappings().stream().map(mapping -> mapping.host(1)).collect(Collectors.toList()));
        }
        assertThat(hosts.get(1)).isEqualTo(hosts.get(0));
    }

    @Test
    void theCostObjectiveGetsAPlanWhereOnlyAPerfectFitIsOne() {
        Thread caller = Thread.currentThread();
        Run untilAPlan = new Run(A_DAY, 1, (seconds, value, bound) -> value.ifPresent(found -> caller.interrupt()));
        try {
            assertThat(plan(perfectFit().withObjective(Objective.COST), untilAPlan)
                            .status())
                    .isEqualTo(Plan.Status.OK);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void tooMuchDemandIsProvedInfeasibleWithoutTheExactMethod() {
        List<Request> requests = new ArrayList<>(perfectFit().requests());
        requests.add(chain("straw", 1, 0.1, "n0", "n1", "fw"));

        Plan plan = plan(cost(perfectFit().substrate(), requests.toArray(Request[]::new)));

        assertThat(plan.status()).isEqualTo(Plan.Status.INFEASIBLE);
    }

    @Test
    void aRequestThatCollidesWithItselfDoesNotUseUpTheTime() {
        List<Request> requests = new ArrayList<>(perfectFit().requests().subList(0, 44));
        requests.add(zigzag());

        Plan plan = plan(profit(perfectFit().substrate(), requests.toArray(Request[]::new)));

        assertThat(plan.rejections()).containsOnlyKeys("zigzag");
        assertThat(plan.gap().orElseThrow()).isPositive();
    }

    /** Three flows of 600 from one node of a ring, whose two links carry 1000 each. */
    private static Request zigzag() {
        RequestEdge flow = new RequestEdge(0, 1, 600);
        List<RequestNode> ends = List.of(RequestNode.pinned("in", "n5"), RequestNode.pinned("out", "n9"));
        return new Request("zigzag", 1, ends, List.of(flow, flow, flow));
    }

    @Test
    void noEdgeOfAContestedPlanTakesADetourThatItCouldAvoid() {
        Plan plan = plan(perfectFit());

        for (Mapping mapping : plan.mappings()) {
            assertThat(List.of(mapping.path(0).length, mapping.path(1).length)).allMatch(hops -> hops <= 12);
        }
    }

    @Test
    void whereLinksAreFreeTheFewestHopsWin() {
        Substrate substrate = new Substrate(
                List.of(node("a"), node("x"), new SubstrateNode("b", Map.of("fw", new Offer(9, 0)))),
                List.of(free("a", "x"), free("x", "b"), free("a", "b")));

        Plan plan = plan(cost(substrate, chain("web", 1, 1, "a", "b", "fw")));

        assertThat(plan.mappings().get(0).path(0)).hasSize(1);
    }

    private static SubstrateLink free(String from, String to) {
        return new SubstrateLink(from + to, from, to, 9, 0, 0, false);
    }

    @Test
    void timeRunsOutOnAValidPlanAndLeavesNoThread() {
        Plan plan = plan(hard(), new Run(Duration.ofMillis(500), 1));

        assertThat(plan.value()).isLessThan(plan.bound().orElseThrow());
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("chainloom-embed"));
    }

    /** The first reports come from first fit, the next from the LP, and the last of these from a later stage. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 12})
    void anInterruptEndsTheRunWithItsBestPlan(int reports) {
        Thread caller = Thread.currentThread();
        List<Double> values = new ArrayList<>();
        Run run = new Run(A_DAY, 1, (seconds, value, bound) -> {
            values.add(value.orElse(0));
            if (values.size() == reports) {
                caller.interrupt();
            }
        });
        try {
            assertThat(plan(hard(), run).value()).isPositive().isCloseTo(values.get(values.size() - 1), within(1e-9));
            assertThat(values).isSorted();
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
