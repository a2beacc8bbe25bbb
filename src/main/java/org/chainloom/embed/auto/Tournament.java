package org.chainloom.embed.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.chainloom.embed.auto.crew.Crew;
import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.auto.search.Negotiation;
import org.chainloom.embed.auto.search.Outlook;
import org.chainloom.embed.auto.search.Rounding;
import org.chainloom.embed.auto.search.Selection;

/**
 * Rounds of negotiations, one on each thread. A round's length is counted in sweeps, and its results are taken in the
 * threads' order, so their speed decides nothing until time runs short.
 */
final class Tournament {
    private static final double FIRST_SWEEPS = 100;
    private static final double GROWTH = 2;
    private static final double MAX_SWEEPS = 1e9;

    private final Standing standing;
    private final Crew crew;
    private final List<Negotiation> negotiations = new ArrayList<>();
    private double sweeps = FIRST_SWEEPS;

    Tournament(Standing standing, Outlook outlook, Rounding rounding, Crew crew, long seed) {
        this.standing = standing;
        this.crew = crew;
        SplittableRandom random = new SplittableRandom(seed);
        for (int member = 0; member < crew.size(); member++) {
            negotiations.add(new Negotiation(outlook, rounding, random.split()));
        }
    }

    /** Stops early when the gap is closed or time is up. */
    void play(int rounds, Deadline deadline) {
        for (int round = 0; round < rounds && !standing.isSettled() && !deadline.passed(); round++) {
            double before = deadline.remainingSeconds();
            Selection[] results = new Selection[crew.size()];
            double enough = standing.enough();
            crew.each(
                    member -> results[member] = negotiations.get(member).fromRounding((long) sweeps, enough, deadline));
            for (Selection result : results) {
                standing.offer(result);
            }
            // A round that would leave too little time for a longer one takes all of it.
            double left = deadline.remainingSeconds();
            boolean last = left < (before - left) * GROWTH * (1 + GROWTH);
            sweeps = last ? MAX_SWEEPS : Math.min(MAX_SWEEPS, sweeps * GROWTH);
        }
    }
}
