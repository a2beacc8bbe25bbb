package org.chainloom.embed.auto.search;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.chainloom.embed.Tuning;
import org.chainloom.embed.auto.work.Deadline;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.embed.pricing.IndexedRequest;
import org.chainloom.embed.pricing.Router;

/**
 * Local search by negotiated congestion. Requests take turns to choose what is best for them at the
 * {@link CongestionPrices}: a mapping from their {@link RecentMappings}, now and then a new one, or none. Overloads are
 * allowed but grow dearer, so the search crosses between plans that no single move connects. The best state without an
 * overload is its result. One per thread.
 */
public final class LocalSearch {
    private final LpSummary lp;
    private final IndexedProblem indexed;
    private final Rounding rounding;
    private final SplittableRandom random;
    private final Packing packing;
    private final Router router;
    private final Filler filler;
    private final RecentMappings recent;

    private CongestionPrices congestion;
    private SearchParameters parameters;
    private Deadline deadline;
    private double noise;
    private Selection best;

    /** It is one of a search on each thread, which share the heap. */
    public LocalSearch(LpSummary lp, Rounding rounding, SplittableRandom random, int threads) {
        this.lp = lp;
        this.rounding = rounding;
        this.random = random;
        indexed = lp.indexed;
        packing = new Packing(indexed);
        router = new Router(indexed, () -> deadline.passed(), random.split());
        filler = new Filler(indexed, lp.priceTables(), Tuning.SEARCH_EFFORT);
        recent = new RecentMappings(indexed.size(), threads);
        Lists.reverse(rounding.heaviestFirst()).forEach(recent::use);
    }

    /**
     * Searches from a new rounding of the LP's solution.
     *
     * @param sweeps how many turns each request with a chance gets; fewer if the deadline is too near for that
     * @param enough a score at which to stop
     */
    public Selection fromRounding(double sweeps, double enough, Deadline end) {
        congestion = new CongestionPrices(lp, packing.free);
        parameters = SearchParameters.usual();
        return search(rounding.draw(random), sweeps, enough, end);
    }

    /**
     * As {@link #fromRounding}, but keeps the last penalties and loosens a plan only so far that its outline stays. If
     * the cost objective has no plan yet, it goes on from its last overloaded state instead, and takes any plan.
     */
    public Selection fromPlan(Selection plan, double sweeps, double enough, Deadline end) {
        if (plan.score() == Double.NEGATIVE_INFINITY) {
            congestion = new CongestionPrices(lp, packing.free);
            parameters = SearchParameters.forFeasibility();
            return search(
                    packing.columns(lp.ranking()),
                    Math.sqrt(parameters.overloadFactor) * sweeps,
                    -Double.MAX_VALUE,
                    end);
        }
        parameters = SearchParameters.drawn(random);
        return search(plan.columns(), sweeps, enough, end);
    }

    private Selection search(List<Column> start, double sweeps, double enough, Deadline end) {
        double from = parameters.start;
        packing.clear();
        best = packing.selection();
        for (Column column : start) {
            packing.add(column);
            recent.use(column);
        }
        deadline = end.share(1 - Tuning.SETTLING_TIME);
        double seconds = deadline.remainingSeconds();
        double before = from;
        for (double progress = from; progress < 1 && best.score() < enough && !deadline.passed(); ) {
            noise = lp.meanPrice * Tuning.FIRST_NOISE * Math.pow(Tuning.LAST_NOISE / Tuning.FIRST_NOISE, progress);
            congestion.adjust(progress, Math.max(1, (progress - before) * Tuning.FEWEST_SWEEPS), parameters);
            before = progress;
            sweep();
            double used = 1 - deadline.remainingSeconds() / seconds;
            progress = Math.max(
                    progress + (1 - from) / sweeps,
                    from + (1 - from) * (used - Tuning.TOLERATED_DELAY) / (1 - Tuning.TOLERATED_DELAY));
        }
        if (best.score() >= enough) {
            return best;
        }
        deadline = end.share(0.5);
        settle();
        Selection last = filler.fill(packing.columns(lp.ranking()), lp.ranking(), end);
        Selection filled = filler.fill(best.columns(), lp.ranking(), end);
        return last.beats(filled) ? last : filled;
    }

    private void sweep() {
        for (int turn = 0; turn < lp.candidates(); turn++) {
            boolean urgent =
                    packing.overloadCount() > 0 && random.nextDouble() < Tuning.URGENT * parameters.overloadFactor;
            int index = urgent ? userOf(packing.overloaded(random.nextInt(packing.overloadCount()))) : lp.pick(random);
            boolean unplaced = !indexed.isProfit() && !packing.has(index);
            boolean routed = unplaced || random.nextDouble() < parameters.routed;
            if (routed && deadline.passed()) {
                return;
            }
            move(index, routed);
        }
    }

    private void settle() {
        for (int sweep = 0;
                sweep < Tuning.SETTLING_SWEEPS && packing.overloadCount() > 0 && !deadline.passed();
                sweep++) {
            for (int i = 0; i < packing.overloadCount() && !deadline.passed(); i++) {
                int resource = packing.overloaded(i);
                congestion.scalePenalty(resource, Tuning.SETTLING_FACTOR);
                move(userOf(resource), true);
            }
            sweep();
        }
    }

    private int userOf(int resource) {
        return packing.user(resource, random.nextInt(packing.userCount(resource)));
    }

    private void move(int index, boolean routed) {
        IndexedRequest request = indexed.request(index);
        Column old = packing.lift(index);
        Column choice = null;
        double least = indexed.budget(request) + jitter();
        for (int i = 0; i < recent.count(index); i++) {
            Column known = recent.get(index, i);
            double jitter = jitter();
            double charge = congestion.charge(known, least - jitter) + jitter;
            if (charge < least) {
                least = charge;
                choice = known;
            }
        }
        if (routed) {
            boolean stuck = recent.count(index) == 0 && !indexed.isProfit();
            int effort = stuck ? Tuning.THOROUGH_EFFORT : Tuning.SEARCH_EFFORT * parameters.overloadFactor;
            Optional<Column> found = recent.count(index) == 0
                    ? router.route(request, lp.priceTables(), congestion.prices(), least + noise, effort)
                    : router.reroute(
                            recent.get(index, 0), lp.priceTables(), congestion.prices(), least + noise, effort);
            if (found.isPresent() && !found.get().equals(choice)) {
                recent.use(found.get());
                choice = congestion.charge(found.get(), least) < least ? found.get() : choice;
            }
        }
        if (packing.replace(old, choice)) {
            if (choice != null) {
                recent.use(choice);
            }
            if (packing.overloadCount() == 0 && packing.score() > best.score()) {
                best = packing.selection();
            }
        }
    }

    /** Bell-shaped, from two uniform halves of one draw. */
    private double jitter() {
        long bits = random.nextLong();
        return noise * 0x1p-31 * ((double) (int) bits + (int) (bits >> Integer.SIZE));
    }
}
