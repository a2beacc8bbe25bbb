package org.chainloom.control.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chainloom.network.Itinerary;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Refusal;
import org.chainloom.steer.Rule;
import org.chainloom.steer.RuleCompiler;
import org.chainloom.steer.Scheme;

/**
 * Turns wishes into placements, round by round. What a round proposes is checked again, against the network and the
 * ledger as they are by then, so a plan that has gone stale is made anew instead of being installed.
 */
public final class Placer {
    /** A chain whose place is taken from it this often waits, like one that does not fit. */
    private static final int MAX_SETBACKS = 100;

    private static final int MAX_TAG_SETBACKS = 8;

    /** Receives the verdict on each wish. */
    public interface Verdicts {
        /** The ledger holds the placement by now. */
        void placed(Wish wish, Placement placement, List<Rule> rules);

        void rejected(Wish wish, String reason);
    }

    private final Ledger ledger;
    private final Solver solver;
    private final RuleCompiler compiler;
    private final Supplier<Network> network;
    private final Supplier<Settings> settings;
    private final Supplier<Set<String>> drained;

    public Placer(
            Ledger ledger,
            Solver solver,
            RuleCompiler compiler,
            Supplier<Network> network,
            Supplier<Settings> settings,
            Supplier<Set<String>> drained) {
        this.ledger = ledger;
        this.solver = solver;
        this.compiler = compiler;
        this.network = network;
        this.settings = settings;
        this.drained = drained;
    }

    /**
     * Gives every wish its verdict, on this thread.
     *
     * @param solved sees each round before it is checked
     */
    public void place(List<Wish> wishes, Duration limit, Consumer<Round> solved, Verdicts verdicts) {
        for (List<Wish> open = wishes; !open.isEmpty(); ) {
            Round round = prepare(open).solve(solver, settings.get(), limit);
            solved.accept(round);
            open = accept(round, new HashSet<>(), verdicts);
        }
    }

    /** Sets up a round, in which each chain may use what it holds now. */
    public Round prepare(List<Wish> wishes) {
        Network now = network.get();
        Bookings others = ledger.bookings().copy();
        Set<Resource> closed = new HashSet<>();
        for (Wish wish : wishes) {
            others.add(ledger.loadOf(wish.name()), -1);
            wish.outOfTags().flatMap(Refusal::exhausted).ifPresent(hop -> closed.add(Resource.inbound(hop.dst())));
        }
        if (!closed.isEmpty()) {
            now.links().keySet().stream()
                    .filter(hop ->
                            ledger.tags().isFull(hop.dst(), settings.get().scheme(), now))
                    .forEach(hop -> closed.add(Resource.inbound(hop.dst())));
        }
        return new Round(wishes, now, drained.get(), others, closed);
    }

    /**
     * Takes what still holds of a solved round.
     *
     * @param obsolete the names of chains that have changed or gone since the round was prepared
     * @return the wishes that need another round
     */
    public List<Wish> accept(Round round, Set<String> obsolete, Verdicts verdicts) {
        Network now = network.get();
        Maintenance maintenance = new Maintenance(now, drained.get());
        List<Wish> again = new ArrayList<>();
        int taken = 0;
        for (Itinerary itinerary : round.itineraries()) {
            Wish wish = round.wishes().get(itinerary.chain().name());
            if (obsolete.contains(wish.name())) {
                continue;
            }
            try {
                Optional<String> stale = staleness(itinerary, now, maintenance);
                Placement placement =
                        ledger.tags().tag(itinerary, settings.get().scheme(), now, wish.before());
                stale = stale.or(() -> ledger.overlap(wish.name(), placement.claims()));
                if (stale.isEmpty()) {
                    take(wish, placement, verdicts);
                    taken++;
                } else if (wish.setbacks() < MAX_SETBACKS) {
                    again.add(wish.after(new Refusal(stale.get())));
                } else {
                    verdicts.rejected(wish, stale.get());
                }
            } catch (Refusal refusal) {
                if (refusal.exhausted().isPresent() && wish.setbacks() < MAX_TAG_SETBACKS) {
                    again.add(wish.after(refusal));
                } else {
                    verdicts.rejected(wish, refusal.getMessage());
                }
            }
        }
        // Those left out deserve another look if others did not take the capacity after all, or time ran out.
        boolean roomMayRemain = taken < round.itineraries().size() || (round.cutShort() && taken > 0);
        round.wishes().forEach((name, wish) -> {
            String reason = round.reasons().get(name);
            if (reason == null || obsolete.contains(name)) {
                return;
            }
            if (wish.keepsInstances()) {
                again.add(wish.onAnyInstances());
            } else if ((roomMayRemain || round.overlooked(name))
                    && !settings.get().overloads()) {
                again.add(wish);
            } else {
                verdicts.rejected(wish, reason);
            }
        });
        return again;
    }

    /** Takes an itinerary that was chosen elsewhere, or says why it cannot be taken now. */
    public Optional<String> adopt(Wish wish, Itinerary itinerary, Verdicts verdicts) {
        Network now = network.get();
        Scheme scheme = settings.get().scheme();
        try {
            Placement placement = ledger.tags().tag(itinerary, scheme, now, wish.before());
            boolean stays = wish.before()
                    .filter(before -> before.itinerary().sameWay(itinerary))
                    .isPresent();
            Optional<String> obstacle = staleness(
                            itinerary, now, new Maintenance(now, stays ? Set.of() : drained.get()))
                    .or(() -> ledger.overlap(wish.name(), placement.claims()));
            if (obstacle.isEmpty()) {
                take(wish, placement, verdicts);
            }
            return obstacle;
        } catch (Refusal refusal) {
            return Optional.of(refusal.getMessage());
        }
    }

    private Optional<String> staleness(Itinerary itinerary, Network now, Maintenance maintenance) {
        return itinerary
                .damage(now)
                .or(() -> maintenance.usedBy(itinerary).map(part -> part + " is drained"))
                .or(() -> settings.get().overloads()
                        ? Optional.empty()
                        : ledger.shortages(itinerary, now).stream().findFirst().map(full -> full + " has become full"));
    }

    private void take(Wish wish, Placement placement, Verdicts verdicts) throws Refusal {
        List<Rule> rules;
        try {
            rules = compiler.compile(placement);
        } catch (RuntimeException e) {
            throw new Refusal(Round.FAILED + e);
        }
        ledger.add(placement);
        verdicts.placed(wish, placement, rules);
    }
}
