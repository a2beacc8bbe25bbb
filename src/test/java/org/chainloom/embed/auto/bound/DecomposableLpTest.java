package org.chainloom.embed.auto.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chainloom.embed.Run;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.auto.work.Workers;
import org.chainloom.embed.paper.PaperEmbedder;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.RandomProblems.Shape;
import org.chainloom.model.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecomposableLpTest {
    private final List<Double> bounds = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private static Run run() {
        return new Run(Duration.ofMinutes(5), 1);
    }

    private LagrangianRelaxation relaxation(Problem problem) {
        bounds.clear();
        return new LagrangianRelaxation(new IndexedProblem(problem), new Workers(2), bounds::add);
    }

    /** The paper's preprocessing drops the other requests, which tightens its bound beyond the LP's. */
    private static Problem embeddableAlone(Problem problem) {
        List<Request> requests = new ArrayList<>(problem.requests());
        requests.removeIf(request -> {
            Problem alone = new Problem(Objective.PROFIT, problem.substrate(), List.of(request));
            return new PaperEmbedder().embed(alone, run()).bound().orElseThrow() == 0;
        });
        return new Problem(Objective.PROFIT, problem.substrate(), requests);
    }

    @ParameterizedTest
    @CsvSource({"CHAIN, PROFIT", "CHAIN, COST", "CACTUS, PROFIT", "CACTUS, COST"})
    void theBestBoundIsTheOptimumOfThePapersProgram(Shape shape, Objective objective) {
        for (int seed = 0; seed < 8; seed++) {
            Problem drawn = RandomProblems.seeded(seed)
                    .shape(shape)
                    .objective(objective)
                    .requests(8)
                    .capacity(objective == Objective.COST ? 2 : 1)
                    .build();
            Problem problem = objective == Objective.PROFIT ? embeddableAlone(drawn) : drawn;
            Plan paper = new PaperEmbedder().embed(problem, run());

            DecomposableLp.solve(relaxation(problem), 100, new Deadline(run(), 0), warnings::add);

            if (paper.status() == Plan.Status.INFEASIBLE) {
                assertThat(bounds).as("seed %d", seed).contains(Double.NEGATIVE_INFINITY);
            } else {
                assertThat(Math.abs(Collections.min(bounds)))
                        .as("seed %d", seed)
                        .isCloseTo(paper.bound().orElseThrow(), withinPercentage(0.01));
            }
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void thePriceSearchAloneReachesWhatTheSimplexMethodDoes() {
        Problem problem = RandomProblems.seeded(1).nodes(20).requests(60).build();
        Deadline deadline = new Deadline(run(), 0);
        PriceSearch alone = new PriceSearch(relaxation(problem), 100);
        alone.run(300, deadline);
        PriceSearch start = new PriceSearch(relaxation(problem), 100);
        start.run(1, deadline);

        FractionalPlan simplex = new ColumnGeneration(
                        relaxation(problem), start.result().orElseThrow(), deadline, warnings::add)
                .solve(2);

        assertThat(alone.hasConverged()).isTrue();
        assertThat(alone.result().orElseThrow().dual().bound())
                .isCloseTo(simplex.dual().bound(), withinPercentage(0.01));
        assertThat(warnings).isEmpty();
    }
}
