package org.chainloom.control.plan;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.chainloom.api.Chain;
import org.chainloom.api.Reason;
import org.chainloom.model.Rejection;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Refusal;
import org.chainloom.steer.RuleCompiler;
import org.chainloom.steer.RuleCounts;
import org.chainloom.steer.Scheme;
import org.onosproject.net.DeviceId;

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
        /** The ledger must hold the placement when it is next read. */
        void placed(PlacementRequest request, Placement placement);

        void rejected(PlacementRequest request, Reason reason);
    }

    private final Supplier<Ledger> ledger;
    private final RuleCompiler compiler;
    private final Conditions conditions;
    private final Network network;

    public Placer(Supplier<Ledger> ledger, RuleCompiler compiler, Conditions conditions) {
        this.ledger = ledger;
        this.compiler = compiler;
        this.conditions = conditions;
        this.network = conditions.network();
    }

    /** Sets up a round, in which each chain may use what it holds now. */
    public Round prepare(List<PlacementRequest> requests) {
        Ledger now = ledger.get();
        Bookings others = now.bookingsBesides(Lists.transform(requests, PlacementRequest::name));
        Set<Resource> closed = new HashSet<>();
        for (PlacementRequest request : requests) {

            request.setback().flatMap(Refusal::exhausted).ifPresent(hop -> closed.add(Resource.inbound(hop.dst())));
        }
        if (!closed.isEmpty()) {
            network.links().keySet().stream()
                    .filter(hop ->
                            now.tags().isFull(hop.dst(), conditions.settings().scheme(), network))
                    .forEach(hop -> closed.add(Resource.inbound(hop.dst())));
        }
        return new Round(requests, conditions, others, closed);
    }

    /**
     * Takes what still holds of a solved round.
     *
     * @param obsolete whether a chain has changed or gone since the round was prepared
     * @return the requests that need another round
     */
    public List<PlacementRequest> accept(Round round, Predicate<String> obsolete, Verdicts verdicts) {
        Drains drains = conditions.drains();
        List<PlacementRequest> again = new ArrayList<>();
        int taken = 0;
        for (LiveMapping mapping : round.liveMappings()) {
            PlacementRequest request = round.asked().get(mapping.chain().name());
            if (obsolete.test(request.name())) {
                continue;
            }
            try {
                Optional<Reason> stale = take(request, mapping, drains, verdicts);
                if (stale.isEmpty()) {
                    taken++;
                } else if (request.setbacks() < MAX_SETBACKS) {
                    again.add(request.after(new Refusal(stale.get())));
                } else {
                    verdicts.rejected(request, stale.get());
                }
            } catch (Refusal refusal) {
                if (!refusal.full().isEmpty() && request.setbacks() < MAX_SETBACKS) {
                    again.add(request.after(refusal));
                } else if (refusal.exhausted().isPresent() && request.setbacks() < MAX_TAG_SETBACKS) {
                    again.add(request.after(refusal));
                } else {
                    verdicts.rejected(request, refusal.reason());
                }
            }
        }
        // Those left out deserve another look if others did not take the capacity after all, or time ran out.
        boolean roomMayRemain = taken < round.liveMappings().size() || (round.cutShort() && taken > 0);
        boolean othersTook = taken > 0;
        round.asked().forEach((name, request) -> {
            Reason reason = round.reasons().get(name);
            if (reason == null || obsolete.test(name)) {
                return;
            }
            // Shares are cut to the room that there was before the others of the round took theirs.
            boolean recut = othersTook && request.chain().nodes().stream().anyMatch(node -> node.spread() != 1);
            if (!request.attempt().keepsInstances
                    && (roomMayRemain || recut || round.overlooked(name))
                    && !conditions.settings().overloads()) {
                again.add(request);
            } else {
                request.relaxed().ifPresentOrElse(again::add, () -> verdicts.rejected(request, reason));
            }
        });
        return again;
    }

    /** Gives its verdict on a mapping that was chosen elsewhere. */
    public void adopt(PlacementRequest request, LiveMapping mapping, Verdicts verdicts) {
        boolean stays = request.before()
                .filter(before -> before.mapping().sameWay(mapping))
                .isPresent();
        try {
            take(request, mapping, stays ? new Drains(network, Set.of()) : conditions.drains(), verdicts)
                    .ifPresent(obstacle -> verdicts.rejected(request, obstacle));
        } catch (Refusal refusal) {
            verdicts.rejected(request, refusal.reason());
        }
    }

    /** Places a chain, or says what has changed since its mapping was made. */
    private Optional<Reason> take(PlacementRequest request, LiveMapping mapping, Drains drains, Verdicts verdicts)
            throws Refusal {
        Ledger now = ledger.get();
        Optional<Reason> stale = mapping.damage(network)
                .or(() -> drains.usedBy(mapping.unbacked()))
                .or(() -> conditions.settings().overloads()
                        ? Optional.empty()
                        : now.shortages(mapping, network).stream()
                                .findFirst()
                                .map(full -> new Reason(Reason.Code.CAPACITY_LOST, full, full + " has become full")));
        if (stale.isPresent()) {
            return stale;
        }
        Scheme scheme = now.schemeFor(mapping.chain(), conditions.settings().scheme());
        Placement placement = now.tags().tag(withBackups(request, mapping, now), scheme, network, request.before());
        Optional<Reason> overlap = now.overlap(request.name(), placement.claims());
        if (overlap.isEmpty()) {
            check(placement, now);
            verdicts.placed(request, placement);
        }
        return overlap;
    }

    private LiveMapping withBackups(PlacementRequest request, LiveMapping mapping, Ledger now) {
        if (!mapping.chain().protect()) {
            return mapping;
        }
        Set<String> avoided = request.avoided(network, conditions.drains());
        BackupPlanner backups = new BackupPlanner(
                network, now.bookingsBesides(List.of(request.name())), device -> avoided.contains(device.toString()));
        return backups.protect(mapping);
    }

    /**
     * Refuses a placement that cannot be compiled, or whose rules do not fit beside all that may be on its switches.
     */
    private void check(Placement placement, Ledger now) throws Refusal {
        try {
            compiler.compile(placement);
        } catch (RuntimeException e) {
            throw new Refusal(Round.reason(Rejection.planningFailed(e)));
        }
        if (!network.ruleLimits().isEmpty()) {
            RuleCounts counts = now.ruleCounts(compiler);
            Chain chain = placement.chain();
            counts.add(
                    Gates.of(
                            chain,
                            network,
                            Gates.none(chain),
                            placement.scheme().basePriority()),
                    1);
            Map<DeviceId, Reason> full = counts.overLimit(counts.add(placement, 1), network, placement.scheme());
            if (!full.isEmpty()) {
                throw new Refusal(full);
            }
        }
    }
}
