package org.chainloom.control.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Refusal;
import org.chainloom.steer.Rule;
import org.chainloom.steer.RuleCompiler;
import org.chainloom.steer.Scheme;

/**
 * Turns requests into placements, round by round. What a round proposes is checked again, against the network and the
 * ledger as they are by then, so a plan that has gone stale is made anew instead of being installed.
 */
public final class Placer {
    /** A chain whose place is taken from it this often waits, like one that does not fit. */
    private static final int MAX_SETBACKS = 100;

    private static final int MAX_TAG_SETBACKS = 8;

    /** Receives the verdict on each request. */
    public interface Verdicts {
        /** The ledger holds the placement by now. */
        void placed(PlacementRequest request, Placement placement, List<Rule> rules);

        void rejected(PlacementRequest request, String reason);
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
     * Gives every request its verdict, on this thread.
     *
     * @param solved sees each round before it is checked
     */
    public void place(List<PlacementRequest> requests, Duration limit, Consumer<Round> solved, Verdicts verdicts) {
        for (List<PlacementRequest> open = requests; !open.isEmpty(); ) {
            Round round = prepare(open).solve(solver, settings.get(), limit);
            solved.accept(round);
            open = accept(round, new HashSet<>(), verdicts);
        }
    }

    /** Sets up a round, in which each chain may use what it holds now. */
    public Round prepare(List<PlacementRequest> requests) {
        Network now = network.get();
        Bookings others = ledger.bookings().copy();
        Set<Resource> closed = new HashSet<>();
        for (PlacementRequest request : requests) {
            others.add(ledger.loadOf(request.name()), -1);
            request.outOfTags().flatMap(Refusal::exhausted).ifPresent(hop -> closed.add(Resource.inbound(hop.dst())));
        }
        if (!closed.isEmpty()) {
            now.links().keySet().stream()
                    .filter(hop ->
                            ledger.tags().isFull(hop.dst(), settings.get().scheme(), now))
                    .forEach(hop -> closed.add(Resource.inbound(hop.dst())));
        }
        return new Round(requests, now, drained.get(), others, closed);
    }

    /**
     * Takes what still holds of a solved round.
     *
     * @param obsolete the names of chains that have changed or gone since the round was prepared
     * @return the requests that need another round
     */
    public List<PlacementRequest> accept(Round round, Set<String> obsolete, Verdicts verdicts) {
        Network now = network.get();
        Drains drains = new Drains(now, drained.get());
        List<PlacementRequest> again = new ArrayList<>();
        int taken = 0;
        for (LiveMapping mapping : round.liveMappings()) {
            PlacementRequest request = round.asked().get(mapping.chain().name());
            if (obsolete.contains(request.name())) {
                continue;
            }
            try {
                Optional<String> stale = staleness(mapping, now, drains);
                Placement placement = ledger.tags().tag(mapping, settings.get().scheme(), now, request.before());
                stale = stale.or(() -> ledger.overlap(request.name(), placement.claims()));
                if (stale.isEmpty()) {
                    take(request, placement, verdicts);
                    taken++;
                } else if (request.setbacks() < MAX_SETBACKS) {
                    again.add(request.after(new Refusal(stale.get())));
                } else {
                    verdicts.rejected(request, stale.get());
                }
            } catch (Refusal refusal) {
                if (refusal.exhausted().isPresent() && request.setbacks() < MAX_TAG_SETBACKS) {
                    again.add(request.after(refusal));
                } else {
                    verdicts.rejected(request, refusal.getMessage());
                }
            }
        }
        // Those left out deserve another look if others did not take the capacity after all, or time ran out.
        boolean roomMayRemain = taken < round.liveMappings().size() || (round.cutShort() && taken > 0);
        round.asked().forEach((name, request) -> {
            String reason = round.reasons().get(name);
            if (reason == null || obsolete.contains(name)) {
                return;
            }
            if (request.keepsInstances()) {
                again.add(request.onAnyInstances());
            } else if ((roomMayRemain || round.overlooked(name))
                    && !settings.get().overloads()) {
                again.add(request);
            } else {
                verdicts.rejected(request, reason);
            }
        });
        return again;
    }

    /** Takes a mapping that was chosen elsewhere, or says why it cannot be taken now. */
    public Optional<String> adopt(PlacementRequest request, LiveMapping mapping, Verdicts verdicts) {
        Network now = network.get();
        Scheme scheme = settings.get().scheme();
        try {
            Placement placement = ledger.tags().tag(mapping, scheme, now, request.before());
            boolean stays = request.before()
                    .filter(before -> before.mapping().sameWay(mapping))
                    .isPresent();
            Optional<String> obstacle = staleness(mapping, now, new Drains(now, stays ? Set.of() : drained.get()))
                    .or(() -> ledger.overlap(request.name(), placement.claims()));
            if (obstacle.isEmpty()) {
                take(request, placement, verdicts);
            }
            return obstacle;
        } catch (Refusal refusal) {
            return Optional.of(refusal.getMessage());
        }
    }

    private Optional<String> staleness(LiveMapping mapping, Network now, Drains drains) {
        return mapping.damage(now)
                .or(() -> drains.usedBy(mapping).map(part -> part + " is drained"))
                .or(() -> settings.get().overloads()
                        ? Optional.empty()
                        : ledger.shortages(mapping, now).stream().findFirst().map(full -> full + " has become full"));
    }

    private void take(PlacementRequest request, Placement placement, Verdicts verdicts) throws Refusal {
        List<Rule> rules;
        try {
            rules = compiler.compile(placement);
        } catch (RuntimeException e) {
            throw new Refusal(Round.FAILED + e);
        }
        ledger.add(placement);
        verdicts.placed(request, placement, rules);
    }
}
