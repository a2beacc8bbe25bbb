package org.chainloom.embed.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.chainloom.embed.auto.crew.Crew;
import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.auto.search.Negotiation;
import org.chainloom.embed.auto.search.Outlook;
import org.chainloom.embed.auto.search.Rounding;
import org.chainloom.embed.auto.search.Selection;

/**
 * Ever longer rounds of negotiations, one on each thread. A round starts from a new rounding, and then returns several
 * times to the best plan so far. Lengths are counted in sweeps, and results are taken in the threads' order, so their
 * speed decides nothing until time runs short.
 */
final class Tournament {
    private static final double FIRST_SWEEPS = 60;
    private static final double GROWTH = 2.5;
    /** The sweeps of all of a round's returns, as a multiple of those of its start. */
    private static final double RETURN_SHARE = 1;

    private static final double RETURN_SWEEPS = 6;
    /** The share of the remaining time that the start of a round may take. */
    private static final double START_TIME = 0.9;

    private final Standing standing;
    private final Prospects prospects;
    private final List<Negotiation> negotiations = new ArrayList<>();
    private double sweeps = FIRST_SWEEPS;

    Tournament(Standing standing, Prospects prospects, Outlook outlook, Rounding rounding, int threads, long seed) {
        this.standing = standing;
        this.prospects = prospects;
        SplittableRandom random = new SplittableRandom(seed);
        for (int member = 0; member < threads; member++) {
            negotiations.add(new Negotiation(outlook, rounding, random.split(), threads));
        }
    }

    /** Stops early when time is up, or there is nothing to gain. */
    void play(int rounds, Crew crew, Deadline deadline) {
        for (int round = 0; round < rounds && isOpen(deadline); round++) {
            double before = deadline.remainingSeconds();
            double enough = standing.enough();
            Deadline startEnds = deadline.share(START_TIME);
            heat(crew, negotiation -> negotiation.fromRounding(sweeps, enough, startEnds));
            double length = RETURN_SWEEPS * Math.sqrt(sweeps);
            boolean isLast =
                    deadline.remainingSeconds() < (before - deadline.remainingSeconds()) * (RETURN_SHARE + GROWTH);
            for (double spent = 0; (isLast || spent < RETURN_SHARE * sweeps) && isOpen(deadline); spent += length) {
                Selection best = standing.best();
                heat(crew, negotiation -> negotiation.fromPlan(best, length, enough, deadline));
            }
            // A round that would leave too little time for a longer one takes all of it.
            double fitting = deadline.remainingSeconds() / (before - deadline.remainingSeconds());
            sweeps *= fitting < GROWTH * (1 + GROWTH) ? Math.max(1, fitting) : GROWTH;
        }
    }

    private boolean isOpen(Deadline deadline) {
        return !standing.isSettled() && prospects.canImprove(standing.best(), deadline) && !deadline.passed();
    }

    private void heat(Crew crew, Function<Negotiation, Selection> job) {
        Selection[] results = new Selection[crew.size()];
        crew.each(member -> results[member] = job.apply(negotiations.get(member)));
        for (Selection result : results) {
            standing.offer(result);
        }
    }
}
