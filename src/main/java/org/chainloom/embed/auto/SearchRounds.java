package org.chainloom.embed.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.search.LocalSearch;
import org.chainloom.embed.auto.search.LpSummary;
import org.chainloom.embed.auto.search.Rounding;
import org.chainloom.embed.auto.search.Selection;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.auto.work.Workers;

/**
 * Ever longer rounds of local searches, one on each thread. A round starts from a new rounding, and then returns
 * several times to the best plan so far. Lengths are counted in sweeps, and results are taken in the threads' order, so
 * their speed decides nothing until time runs short.
 */
final class SearchRounds {
    private final BestSoFar bestSoFar;
    private final StandaloneBounds standalone;
    private final List<LocalSearch> searches = new ArrayList<>();
    private double sweeps = Tuning.FIRST_SWEEPS;

    SearchRounds(
            BestSoFar bestSoFar, StandaloneBounds standalone, LpSummary lp, Rounding rounding, int threads, long seed) {
        this.bestSoFar = bestSoFar;
        this.standalone = standalone;
        SplittableRandom random = new SplittableRandom(seed);
        for (int worker = 0; worker < threads; worker++) {
            searches.add(new LocalSearch(lp, rounding, random.split(), threads));
        }
    }

    /** Stops early when time is up, or there is nothing to gain. */
    void run(int rounds, Workers workers, Deadline deadline) {
        for (int round = 0; round < rounds && isOpen(deadline); round++) {
            double before = deadline.remainingSeconds();
            double enough = bestSoFar.enough();
            Deadline startEnds = deadline.share(Tuning.START_TIME);
            searchOnEach(workers, search -> search.fromRounding(sweeps, enough, startEnds));
            double length = Tuning.RETURN_SWEEPS * Math.sqrt(sweeps);
            boolean isLast = deadline.remainingSeconds()
                    < (before - deadline.remainingSeconds()) * (Tuning.RETURN_SHARE + Tuning.ROUND_GROWTH);
            for (double spent = 0;
                    (isLast || spent < Tuning.RETURN_SHARE * sweeps) && isOpen(deadline);
                    spent += length) {
                Selection best = bestSoFar.best();
                searchOnEach(workers, search -> search.fromPlan(best, length, enough, deadline));
            }
            // A round that would leave too little time for a longer one takes all of it.
            double fitting = deadline.remainingSeconds() / (before - deadline.remainingSeconds());
            sweeps *= fitting < Tuning.ROUND_GROWTH * (1 + Tuning.ROUND_GROWTH)
                    ? Math.max(1, fitting)
                    : Tuning.ROUND_GROWTH;
        }
    }

    private boolean isOpen(Deadline deadline) {
        return !bestSoFar.isSettled() && standalone.canImprove(bestSoFar.best(), deadline) && !deadline.passed();
    }

    private void searchOnEach(Workers workers, Function<LocalSearch, Selection> job) {
        Selection[] results = new Selection[workers.size()];
        workers.each(worker -> results[worker] = job.apply(searches.get(worker)));
        for (Selection result : results) {
            bestSoFar.offer(result);
        }
    }
}
