package org.chainloom.embed.auto;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.chainloom.embed.Run;
import org.chainloom.embed.auto.bound.DecomposableLp;
import org.chainloom.embed.auto.bound.FractionalPlan;
import org.chainloom.embed.auto.bound.Relaxation;
import org.chainloom.embed.auto.crew.Crew;
import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.auto.search.Filler;
import org.chainloom.embed.auto.search.Outlook;
import org.chainloom.embed.auto.search.Rounding;
import org.chainloom.embed.auto.search.Selection;
import org.chainloom.embed.exact.ExactEmbedder;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Guide;
import org.chainloom.embed.pricing.Router;
import org.chainloom.model.Plan;
import org.chainloom.model.Request;

/** The stages of one run of the {@link AutoEmbedder}, and how they share its time. */
final class Attempt {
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
    private static final int BRISK = 4;

    /**
     * Requests times substrate nodes, below which the LP and the first round take one thread. They are brief then, and
     * in a new JVM more threads would only slow each other and the compiler.
     */
    private static final long BRIEF = 200_000;

    private final Catalog catalog;
    private final Run run;
    private final Crew crew;
    private final Crew openers;
    private final Standing standing;
    private final Guide costs;
    private final Prospects prospects;

    Attempt(Catalog catalog, Run run, Crew crew) {
        this.catalog = catalog;
        this.run = run;
        this.crew = crew;
        openers = (long) catalog.size() * catalog.substrate().nodeCount() < BRIEF ? Crew.ALONE : crew;
        standing = new Standing(catalog, run);
        costs = new Guide(catalog, catalog.costs());
        prospects = new Prospects(catalog, costs);
    }

    Standing run() {
        Deadline end = new Deadline(run, 0);
        double started = run.elapsedSeconds();
        Filler cheapest = new Filler(catalog, costs, catalog.size() == 1 ? Router.THOROUGH : BRISK);
        standing.offer(cheapest.fill(List.of(), catalog.byProfit(), end));
        standing.prove(prospects.bound(standing.best(), end));
        if (standing.isSettled() || end.passed()) {
            return standing;
        }
        double left = end.remainingSeconds();
        double spare = Math.min(MAX_SPARE * left, SPARE_FITS * (run.elapsedSeconds() - started) + MIN_SPARE * left);
        Deadline deadline = new Deadline(run, spare);
        if (catalog.size() == 1) {
            finishExactly(deadline);
        } else {
            relaxAndRound(deadline);
        }
        Deadline tidy = new Deadline(run, spare / 3);
        standing.offer(cheapest.shorten(standing.best(), tidy));
        Filler last = standing.isSettled() ? cheapest : new Filler(catalog, costs, Router.THOROUGH);
        standing.offer(last.fill(standing.best().columns(), catalog.byProfit(), tidy));
        return standing;
    }

    private void relaxAndRound(Deadline deadline) {
        standing.roundBounds();
        Relaxation relaxation = new Relaxation(catalog, openers, standing::prove);
        Optional<FractionalPlan> solution =
                DecomposableLp.solve(relaxation, standing.scale(), deadline.share(LP_SHARE), standing::warn);
        if (solution.isPresent()) {
            standing.prices(solution.get().prices(catalog.capacities()));
            if (!standing.isSettled()) {
                round(solution.get(), deadline);
            }
        }
    }

    private void round(FractionalPlan solution, Deadline deadline) {
        Outlook outlook = new Outlook(catalog, solution.tolls(), standing.scale(), deadline);
        Rounding rounding = new Rounding(catalog, solution.weights());
        Filler filler = new Filler(catalog, outlook.guide(), BRISK);
        standing.offer(filler.fill(rounding.heaviestFirst(), outlook.ranking(), deadline));
        Tournament tournament = new Tournament(standing, prospects, outlook, rounding, crew.size(), run.seed());
        tournament.play(1, openers, deadline);
        tournament.play(1, crew, deadline);
        if (!standing.isSettled()) {
            finishExactly(deadline);
        }
        tournament.play(Integer.MAX_VALUE, crew, deadline);
    }

    private void finishExactly(Deadline deadline) {
        long edges = 0;
        for (Request request : catalog.problem().requests()) {
            edges += request.edges().size();
        }
        double seconds = deadline.share(EXACT_SHARE).remainingSeconds();
        if (edges * catalog.substrate().arcCount() > SMALL || seconds < MIN_EXACT_SECONDS) {
            return;
        }
        Plan plan = new ExactEmbedder()
                .embed(catalog.problem(), new Run(Duration.ofMillis((long) (seconds * 1e3)), run.seed()));
        standing.offer(new Selection(catalog, catalog.columns(plan.mappings())));
        if (plan.status() == Plan.Status.INFEASIBLE) {
            standing.prove(Double.NEGATIVE_INFINITY);
        } else {
            plan.bound().ifPresent(bound -> standing.prove(catalog.isProfit() ? bound : -bound));
        }
    }
}
