package org.chainloom.embed.auto.search;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.chainloom.embed.auto.crew.Deadline;
import org.chainloom.embed.pricing.Catalog;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.Router;
import org.chainloom.embed.pricing.Shape;

/**
 * Local search by negotiated congestion. Requests take turns to choose what is best for them in a {@link Market}: a
 * mapping from their {@link Repertoire}, now and then a new one, or none. Overloads are allowed but grow dearer, so
 * the search crosses between plans that no single move connects. The best state without an overload is its result.
 * One per thread.
 */
public final class Negotiation {
    /** The share of the turns that go to the users of an overloaded resource. */
    private static final double URGENT = 0.1;
    /** The noise on each choice, as a share of the mean bill. */
    private static final double FIRST_NOISE = 0.015;

    private static final double LAST_NOISE = 0.006;
    /** The {@link Router}'s effort. */
    private static final int EFFORT = 2;
    /** The share of its searches in which a request that has never found a mapping tries harder. */
    private static final double PERSISTENT = 0.02;
    /** The sweeps in which the last overloads are driven out, and the factor on their penalties in each. */
    private static final int SETTLING_SWEEPS = 100;

    private static final double SETTLING_FACTOR = 1.3;
    /** The share of the time that is kept for settling and filling. */
    private static final double SETTLING_TIME = 0.15;
    /** A search that is behind the clock by more than this share of its course hurries. */
    private static final double GRACE = 0.05;
    /** A search that has time for fewer sweeps makes up for them with larger steps. */
    private static final int FEWEST_SWEEPS = 40;

    private final Outlook outlook;
    private final Catalog catalog;
    private final Rounding rounding;
    private final SplittableRandom random;
    private final Packing packing;
    private final Router router;
    private final Filler filler;
    private final Repertoire repertoire;

    private Market market;
    private Temper temper;
    private Deadline deadline;
    private double noise;
    private Selection best;

    /** It is one of some negotiations that share the heap. */
    public Negotiation(Outlook outlook, Rounding rounding, SplittableRandom random, int sharers) {
        this.outlook = outlook;
        this.rounding = rounding;
        this.random = random;
        catalog = outlook.catalog;
        packing = new Packing(catalog);
        router = new Router(catalog, () -> deadline.passed());
        filler = new Filler(catalog, outlook.guide(), EFFORT);
        repertoire = new Repertoire(catalog.size(), sharers);
        Lists.reverse(rounding.heaviestFirst()).forEach(repertoire::use);
    }

    /**
     * Negotiates from a new rounding of the LP's solution.
     *
     * @param sweeps how many turns each request with a chance gets; fewer if the deadline is too near for that
     * @param enough a score at which to stop
     */
    public Selection fromRounding(double sweeps, double enough, Deadline end) {
        market = new Market(outlook, packing.free);
        temper = Temper.usual();
        return negotiate(rounding.draw(random), sweeps, enough, end);
    }

    /**
     * As {@link #fromRounding}, but keeps the last penalties and loosens a plan only so far that its outline stays. If
     * the cost objective has no plan yet, it goes on from its last overloaded state instead, and takes any plan.
     */
    public Selection fromPlan(Selection plan, double sweeps, double enough, Deadline end) {
        if (plan.score() == Double.NEGATIVE_INFINITY) {
            market = new Market(outlook, packing.free);
            temper = Temper.desperate();
            return negotiate(
                    packing.columns(outlook.ranking()), Math.sqrt(temper.zeal) * sweeps, -Double.MAX_VALUE, end);
        }
        temper = Temper.drawn(random);
        return negotiate(plan.columns(), sweeps, enough, end);
    }

    private Selection negotiate(List<Column> start, double sweeps, double enough, Deadline end) {
        double from = temper.start;
        packing.clear();
        best = packing.selection();
        for (Column column : start) {
            packing.add(column);
            repertoire.use(column);
        }
        deadline = end.share(1 - SETTLING_TIME);
        double seconds = deadline.remainingSeconds();
        double before = from;
        for (double progress = from; progress < 1 && best.score() < enough && !deadline.passed(); ) {
            noise = outlook.meanBill * FIRST_NOISE * Math.pow(LAST_NOISE / FIRST_NOISE, progress);
            market.adjust(progress, Math.max(1, (progress - before) * FEWEST_SWEEPS), temper);
            before = progress;
            sweep();
            double used = 1 - deadline.remainingSeconds() / seconds;
            progress = Math.max(progress + (1 - from) / sweeps, from + (1 - from) * (used - GRACE) / (1 - GRACE));
        }
        if (best.score() >= enough) {
            return best;
        }
        deadline = end.share(0.5);
        settle();
        Selection last = filler.fill(packing.columns(outlook.ranking()), outlook.ranking(), end);
        Selection filled = filler.fill(best.columns(), outlook.ranking(), end);
        return last.beats(filled) ? last : filled;
    }

    private void sweep() {
        for (int turn = 0; turn < outlook.contenders(); turn++) {
            boolean urgent = packing.overloadCount() > 0 && random.nextDouble() < URGENT * temper.zeal;
            int request =
                    urgent ? userOf(packing.overloaded(random.nextInt(packing.overloadCount()))) : outlook.pick(random);
            boolean homeless = !catalog.isProfit() && !packing.has(request);
            boolean routed = homeless || random.nextDouble() < temper.routed;
            if (routed && deadline.passed()) {
                return;
            }
            respond(request, routed);
        }
    }

    private void settle() {
        for (int sweep = 0; sweep < SETTLING_SWEEPS && packing.overloadCount() > 0 && !deadline.passed(); sweep++) {
            for (int i = 0; i < packing.overloadCount() && !deadline.passed(); i++) {
                int resource = packing.overloaded(i);
                market.scalePenalty(resource, SETTLING_FACTOR);
                respond(userOf(resource), true);
            }
            sweep();
        }
    }

    private int userOf(int resource) {
        return packing.user(resource, random.nextInt(packing.userCount(resource)));
    }

    private void respond(int request, boolean routed) {
        Shape shape = catalog.shape(request);
        Column old = packing.lift(request);
        Column choice = null;
        double least = catalog.budget(shape) + jitter();
        for (int i = 0; i < repertoire.count(request); i++) {
            Column known = repertoire.get(request, i);
            double jitter = jitter();
            double charge = market.charge(known, least - jitter) + jitter;
            if (charge < least) {
                least = charge;
                choice = known;
            }
        }
        if (routed) {
            boolean stuck = repertoire.count(request) == 0 && (!catalog.isProfit() || random.nextDouble() < PERSISTENT);
            int effort = stuck ? Router.THOROUGH : EFFORT * temper.zeal;
            Optional<Column> found = router.route(shape, outlook.guide(), market.tariff(), least + noise, effort);
            if (found.isPresent() && !found.get().equals(choice)) {
                repertoire.use(found.get());
                choice = market.charge(found.get(), least) < least ? found.get() : choice;
            }
        }
        if (packing.replace(old, choice)) {
            if (choice != null) {
                repertoire.use(choice);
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
