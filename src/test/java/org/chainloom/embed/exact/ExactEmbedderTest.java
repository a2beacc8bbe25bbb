package org.chainloom.embed.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.cost;
import static org.chainloom.model.Examples.eightNodes;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.profit;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Run;
import org.chainloom.embed.paper.PaperEmbedder;
import org.chainloom.embed.program.Choices;
import org.chainloom.embed.program.EmbeddingProgram;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.Rejection;
import org.chainloom.model.Request;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.Test;

class ExactEmbedderTest {
    private static Run run() {
        return new Run(Duration.ofMinutes(5), 1);
    }

    private static Plan plan(Embedder embedder, Problem problem) {
        Plan plan = embedder.embed(problem, run());
        assertThat(Verifier.violations(plan)).isEmpty();
        return plan;
    }

    /** Lemma 51 and Theorem 52. */
    @Test
    void onThePapersEightNodesTheClassicRelaxationClaimsAllAndThePapersNothing() {
        Problem problem = eightNodes(30);
        EmbeddingProgram classic = EmbeddingProgram.relaxed(problem.substrate(), problem.objective());
        new MultiCommodityFlow(
                classic.add(new Choices(problem, problem.requests().get(0))));
        double[] flow = classic.solve(() -> NativeSolver.open(NativeSolver.Backend.CLP), run())
                .values();

        assertThat(flow[0]).as("x_r").isCloseTo(1, within(1e-9));
        assertThat(plan(new PaperEmbedder(), problem).bound()).hasValue(0);
        assertThat(plan(new ExactEmbedder(), problem).bound()).hasValue(0);
    }

    @Test
    void anExcessWithinTheSolversToleranceIsStillAnExcess() {
        Request[] requests = {chain("one", 3, 25, "a", "c", "fw"), chain("two", 2, 25.000001, "a", "c", "fw")};
        Plan plan = plan(new ExactEmbedder(), profit(line(), requests));
        assertThat(plan.value()).isEqualTo(3);
        assertThat(plan.bound().orElseThrow()).isCloseTo(3, within(1e-6));
        assertThat(plan(new ExactEmbedder(), cost(line(), requests)).status()).isEqualTo(Plan.Status.INFEASIBLE);
    }

    @Test
    void stoppedEarlyItHasAPlanAValidBoundAndAWarning() {
        Supplier<NativeSolver> hasty = () -> {
            NativeSolver solver = NativeSolver.open(NativeSolver.Backend.SCIP);
            solver.model().setSolverSpecificParametersAsString("limits/solutions = 2");
            return solver;
        };
        Problem problem = RandomProblems.seeded(5).requests(10).build();
        double optimum = plan(new ExactEmbedder(), problem).value();
        Plan early = plan(new ExactEmbedder(hasty), problem);
        assertThat(early.value()).isLessThan(optimum);
        assertThat(early.bound().orElseThrow()).isGreaterThanOrEqualTo(optimum);
        assertThat(early.warnings()).singleElement().asString().startsWith("the time limit ran out");
    }

    @Test
    void anInterruptedCallerGetsAPlanAndItsSolverStops() throws Exception {
        Problem hard = RandomProblems.seeded(1)
                .shape(RandomProblems.Shape.GRAPH)
                .nodes(12)
                .requests(60)
                .capacity(2)
                .build();
        CompletableFuture<Thread> worker = new CompletableFuture<>();
        Embedder watched = new ExactEmbedder(() -> {
            worker.complete(Thread.currentThread());
            return NativeSolver.open(NativeSolver.Backend.SCIP);
        });
        FutureTask<Plan> plan = new FutureTask<>(() -> watched.embed(hard, new Run(Duration.ofHours(1), 1)));
        Thread caller = new Thread(plan);
        caller.start();
        Thread solver = worker.get(1, TimeUnit.MINUTES);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> Arrays.toString(solver.getStackTrace()).contains("MPSolver.solve"));

        caller.interrupt();

        assertThat(Verifier.violations(plan.get(1, TimeUnit.MINUTES))).isEmpty();
        await().atMost(Duration.ofMinutes(1)).until(() -> !solver.isAlive());
    }

    @Test
    void aFailedSolverProvesNothing() {
        Supplier<NativeSolver> broken = () -> {
            throw new IllegalStateException("out of order");
        };
        Plan plan = plan(new ExactEmbedder(broken), cost(line(), chain("one", 3, 25, "a", "c", "fw")));
        assertThat(plan.status()).isEqualTo(Plan.Status.NOT_FOUND);
        assertThat(plan.rejections().get("one").sentence()).contains("the solver failed", "out of order");
        assertThat(plan.rejections().get("one").code()).isEqualTo(Rejection.Code.SOLVER_FAILED);
    }
}
