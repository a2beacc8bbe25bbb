package org.chainloom.embed.auto;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.chainloom.embed.Run;
import org.chainloom.embed.auto.bound.DecomposableLp;
import org.chainloom.embed.auto.bound.FractionalPlan;
import org.chainloom.embed.auto.bound.LagrangianRelaxation;
import org.chainloom.embed.auto.search.Filler;
import org.chainloom.embed.auto.search.LpSummary;
import org.chainloom.embed.auto.search.Rounding;
import org.chainloom.embed.auto.search.Selection;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.auto.work.Workers;
import org.chainloom.embed.exact.ExactEmbedder;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.embed.pricing.Router;
import org.chainloom.model.Plan;
import org.chainloom.model.Request;

/** The stages of one run of the {@link AutoEmbedder}, and how they share its time. */
final class AutoStages {
    /** The shares of the remaining time that a stage may take. */
    private static final double LP_SHARE = 0.45;

    private static final double EXACT_SHARE = 0.6;
    /** The time kept for shortening routes and explaining rejections: in first fits, and at most of what is left. */
    private static final double SPARE_FITS = 1.5;

    private static final double MAX_SPARE = 0.1;
    private static final double MIN_SPARE = 0.01;
    /** Request edges times arcs, up to which the integer program has a chance. */
    private static final long SMALL = 4_000;

    private static final double MIN_EXACT_SECONDS = 0.02;
    /** The {@link Router}'s effort while there are better ways to spend time. */
    private static final int LOW_EFFORT = 4;

    /**
     * Requests times substrate nodes, below which the LP and the first round take one thread. They are brief then, and
     * in a new JVM more threads would only slow each other and the compiler.
     */
    private static final long BRIEF = 200_000;

    private final IndexedProblem indexed;
    private final Run run;
    private final Workers workers;
    private final Workers firstWorkers;
    private final BestSoFar bestSoFar;
    private final PriceTables costs;
    private final StandaloneBounds standalone;

    AutoStages(IndexedProblem indexed, Run run, Workers workers) {
        this.indexed = indexed;
        this.run = run;
        this.workers = workers;
        firstWorkers = (long) indexed.size() * indexed.substrate().nodeCount() < BRIEF ? Workers.ONE : workers;
        bestSoFar = new BestSoFar(indexed, run);
        costs = new PriceTables(indexed, indexed.costs());
        standalone = new StandaloneBounds(indexed, costs);
    }

    BestSoFar run() {
        Deadline end = new Deadline(run, 0);
        double started = run.elapsedSeconds();
        Filler cheapest = new Filler(indexed, costs, indexed.size() == 1 ? Router.THOROUGH : LOW_EFFORT);
        bestSoFar.offer(cheapest.fill(List.of(), indexed.byProfit(), end));
        bestSoFar.prove(standalone.bound(bestSoFar.best(), end));
        if (bestSoFar.isSettled() || end.passed()) {
            return bestSoFar;
        }
        double left = end.remainingSeconds();
        double spare = Math.min(MAX_SPARE * left, SPARE_FITS * (run.elapsedSeconds() - started) + MIN_SPARE * left);
        Deadline deadline = new Deadline(run, spare);
        if (indexed.size() == 1) {
            finishExactly(deadline);
        } else {
            relaxAndRound(deadline);
        }
        Deadline tidy = new Deadline(run, spare / 3);
        bestSoFar.offer(cheapest.shorten(bestSoFar.best(), tidy));
        Filler last = bestSoFar.isSettled() ? cheapest : new Filler(indexed, costs, Router.THOROUGH);
        bestSoFar.offer(last.fill(bestSoFar.best().columns(), indexed.byProfit(), tidy));
        return bestSoFar;
    }

    private void relaxAndRound(Deadline deadline) {
        bestSoFar.roundBounds();
        LagrangianRelaxation relaxation = new LagrangianRelaxation(indexed, firstWorkers, bestSoFar::prove);
        Optional<FractionalPlan> solution =
                DecomposableLp.solve(relaxation, bestSoFar.scale(), deadline.share(LP_SHARE), bestSoFar::warn);
        if (solution.isPresent()) {
            bestSoFar.prices(solution.get().prices(indexed.capacities()));
            if (!bestSoFar.isSettled()) {
                round(solution.get(), deadline);
            }
        }
    }

    private void round(FractionalPlan solution, Deadline deadline) {
        LpSummary lp = new LpSummary(indexed, solution.dualPrices(), bestSoFar.scale(), deadline);
        Rounding rounding = new Rounding(indexed, solution.weights());
        Filler filler = new Filler(indexed, lp.priceTables(), LOW_EFFORT);
        bestSoFar.offer(filler.fill(rounding.heaviestFirst(), lp.ranking(), deadline));
        SearchRounds rounds = new SearchRounds(bestSoFar, standalone, lp, rounding, workers.size(), run.seed());
        rounds.run(1, firstWorkers, deadline);
        rounds.run(1, workers, deadline);
        if (!bestSoFar.isSettled()) {
            finishExactly(deadline);
        }
        rounds.run(Integer.MAX_VALUE, workers, deadline);
    }

    private void finishExactly(Deadline deadline) {
        long edges = 0;
        for (Request request : indexed.problem().requests()) {
            edges += request.edges().size();
        }
        double seconds = deadline.share(EXACT_SHARE).remainingSeconds();
        if (edges * indexed.substrate().arcCount() > SMALL || seconds < MIN_EXACT_SECONDS) {
            return;
        }
        Plan plan = new ExactEmbedder()
                .embed(indexed.problem(), new Run(Duration.ofMillis((long) (seconds * 1e3)), run.seed()));
        bestSoFar.offer(new Selection(indexed, indexed.columns(plan.mappings())));
        if (plan.status() == Plan.Status.INFEASIBLE) {
            bestSoFar.prove(Double.NEGATIVE_INFINITY);
        } else {
            plan.bound().ifPresent(bound -> bestSoFar.prove(indexed.isProfit() ? bound : -bound));
        }
    }
}
