package org.chainloom.embed.auto;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.embed.Run;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.bound.DecomposableLp;
import org.chainloom.embed.auto.bound.FractionalPlan;
import org.chainloom.embed.auto.bound.LagrangianRelaxation;
import org.chainloom.embed.auto.bound.PooledBound;
import org.chainloom.embed.auto.search.Filler;
import org.chainloom.embed.auto.search.LpSummary;
import org.chainloom.embed.auto.search.Rounding;
import org.chainloom.embed.auto.search.Selection;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.auto.work.Workers;
import org.chainloom.embed.exact.ExactEmbedder;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.PriceTables;
import org.chainloom.model.Plan;
import org.chainloom.model.Request;

/** The stages of one run of the {@link AutoEmbedder}, and how they share its time. */
final class AutoStages {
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
        firstWorkers = (long) indexed.size() * indexed.substrate().nodeCount() < Tuning.BRIEF ? Workers.ONE : workers;
        bestSoFar = new BestSoFar(indexed, run);
        costs = new PriceTables(indexed, indexed.costs());
        standalone = new StandaloneBounds(indexed, costs);
    }

    BestSoFar run() {
        Deadline end = new Deadline(run, 0);
        double started = run.elapsedSeconds();
        Filler cheapest = new Filler(indexed, costs, indexed.size() == 1 ? Tuning.THOROUGH_EFFORT : Tuning.LOW_EFFORT);
        PooledBound pooled = new PooledBound(indexed, end.share(Tuning.FIRST_FIT_SHARE));
        List<IndexedRequest> order = pooled.ranking();
        Deadline brief = end.share(Tuning.FIRST_FIT_SHARE);
        bestSoFar.offer(cheapest.fill(List.of(), order, end, brief));
        if (!order.equals(indexed.byProfit())) {
            // The pooled prices know nothing of links, and can mislead where those are scarcer.
            bestSoFar.offer(cheapest.fill(List.of(), indexed.byProfit(), brief));
        }
        bestSoFar.prove(
                standalone.bound(bestSoFar.best(), indexed.size() == 1 ? end : end.share(Tuning.FIRST_FIT_SHARE / 2)));
        if (bestSoFar.isSettled() || end.passed()) {
            return bestSoFar;
        }
        double left = end.remainingSeconds();
        double spare = Math.min(
                Tuning.MAX_SPARE * left,
                Tuning.SPARE_FITS * (run.elapsedSeconds() - started) + Tuning.MIN_SPARE * left);
        Deadline deadline = new Deadline(run, spare);
        boolean deepens = !indexed.isProfit() && indexed.hasDenseRequests();
        if (indexed.size() > 1) {
            relaxAndRound(pooled.bound(), deepens ? deadline.share(1 - Tuning.DEEPENING_SHARE) : deadline);
        }
        if (deepens) {
            deepen(deadline);
        }
        if (indexed.size() == 1 && !bestSoFar.isSettled()) {
            finishExactly(deadline);
        }
        if (!bestSoFar.isSettled() && indexed.size() > 1) {
            bestSoFar.offer(cheapest.fill(bestSoFar.best().columns(), order, deadline));
        }
        Deadline tidy = new Deadline(run, spare / 3);
        bestSoFar.offer(cheapest.shorten(bestSoFar.best(), tidy, new SplittableRandom(run.seed())));
        Filler last = bestSoFar.isSettled() ? cheapest : new Filler(indexed, costs, Tuning.THOROUGH_EFFORT);
        bestSoFar.offer(last.fill(bestSoFar.best().columns(), order, tidy));
        return bestSoFar;
    }

    private void relaxAndRound(double pooledBound, Deadline deadline) {
        bestSoFar.roundBounds();
        bestSoFar.prove(pooledBound);

        LagrangianRelaxation relaxation = new LagrangianRelaxation(indexed, firstWorkers, bestSoFar::prove);
        Optional<FractionalPlan> solution =
                DecomposableLp.solve(relaxation, bestSoFar.scale(), deadline.share(Tuning.LP_SHARE), bestSoFar::warn);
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
        Filler filler = new Filler(indexed, lp.priceTables(), Tuning.LOW_EFFORT);
        bestSoFar.offer(filler.fill(rounding.heaviestFirst(), lp.ranking(), deadline));
        SearchRounds rounds = new SearchRounds(bestSoFar, standalone, lp, rounding, workers.size(), run.seed());
        rounds.run(1, firstWorkers, deadline);
        rounds.run(1, workers, deadline);
        if (!bestSoFar.isSettled()) {
            finishExactly(deadline);
        }
        rounds.run(Integer.MAX_VALUE, workers, deadline);
    }

    /** Lays dense requests out anew, with ever more effort. */
    private void deepen(Deadline deadline) {
        SplittableRandom random = new SplittableRandom(run.seed());
        for (double effort = Tuning.THOROUGH_EFFORT; !bestSoFar.isSettled() && !deadline.passed(); ) {
            double before = deadline.remainingSeconds();
            Filler filler = new Filler(indexed, costs, (int) effort);
            Selection start = bestSoFar.best();
            List<SplittableRandom> dice =
                    Stream.generate(random::split).limit(workers.size()).collect(Collectors.toList());
            Selection[] results = new Selection[workers.size()];
            workers.each(worker -> results[worker] = filler.shorten(
                    filler.fill(start.columns(), indexed.byProfit(), deadline), deadline, dice.get(worker)));
            Arrays.stream(results).forEach(bestSoFar::offer);

            effort *= deadline.remainingSeconds() > Tuning.DEEPENING_RESERVE * (before - deadline.remainingSeconds())
                    ? 2
                    : 1;
        }
    }

    private void finishExactly(Deadline deadline) {
        long edges = 0;
        for (Request request : indexed.problem().requests()) {
            edges += request.edges().size();
        }
        double seconds = deadline.share(Tuning.EXACT_SHARE).remainingSeconds();
        if (edges * indexed.substrate().arcCount() > Tuning.EXACT_SIZE || seconds < Tuning.MIN_EXACT_SECONDS) {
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
