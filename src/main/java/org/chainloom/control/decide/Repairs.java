package org.chainloom.control.decide;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.ChainState;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Resource;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.chainloom.steer.RuleCounts;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Finds the chains that the network no longer carries, and has those alone planned again. */
final class Repairs implements Placer.Verdicts {
    private static final long LOOK_AGAIN_MILLIS = 250;

    private final Decision decision;
    private final Lifecycle lifecycle;
    private final Set<String> broken = new LinkedHashSet<>();

    Repairs(Decision decision, Lifecycle lifecycle) {
        this.decision = decision;
        this.lifecycle = lifecycle;
    }

    /** Checks every placement against the network. */
    void survey() {
        List<String> intact = new ArrayList<>();
        decision.chains().filter(chain -> chain.placement().isPresent()).forEach(chain -> {
            LiveMapping mapping = chain.placement().get().mapping();
            Optional<Reason> damage = mapping.damage(decision.network());
            if (damage.isEmpty()) {
                intact.add(chain.name());
            } else if (!chain.isInherited() || !decision.view().moment.discovering || isCut(mapping)) {
                breaks(chain, damage.get());
            }
        });
        if (!decision.settings().overloads()) {
            displace(intact);
        }
        if (!decision.network().ruleLimits().isEmpty()) {
            makeRoomForRules(intact);
        }
        decision.chains(intact).filter(ManagedChain::isInherited).forEach(chain -> {
            if (chain.state() == ChainState.INSTALLED
                    && chain.record().retiring().isEmpty()) {
                decision.put(chain.seen());
            } else {
                lifecycle.resume(chain);
            }
        });
        decision.giveChance();
        decision.post(Event.of(Event.Kind.REVIEW));
    }

    private boolean isCut(LiveMapping mapping) {
        return mapping.load().keySet().stream()
                .flatMap(resource -> resource.port().stream())
                .anyMatch(decision.network()::isReportedDown);
    }

    /** Where capacity has shrunk, the least valuable chains make way until the rest fit. */
    private void displace(List<String> intact) {
        Predicate<Resource> overloaded = resource -> decision.ledger().isOverloaded(resource, decision.network());
        List<Resource> full = decision.ledger().bookings().loaded().stream()
                .filter(overloaded)
                .sorted(Comparator.comparing(Resource::toString))
                .collect(Collectors.toList());
        cheapestFirst(full.isEmpty() ? List.of() : intact)
                .forEach(chain -> full.stream()
                        .filter(chain.placement().orElseThrow().mapping().load()::containsKey)
                        .filter(overloaded)
                        .findFirst()
                        .ifPresent(resource -> breaks(
                                chain,
                                new Reason(
                                        Reason.Code.CAPACITY_LOST,
                                        resource,
                                        resource + " has less capacity than it had"))));
    }

    private Stream<ManagedChain> cheapestFirst(List<String> names) {
        return decision.chains(names)
                .filter(chain -> !broken.contains(chain.name()))
                .sorted(Comparator.comparingDouble(
                                (ManagedChain chain) -> chain.chain().profit())
                        .thenComparingLong(chain -> -chain.record().submission().submitted()));
    }

    /**
     * Likewise where a limit on rules has been lowered. What is leaving does not count, nor do waiting chains' gates.
     */
    private void makeRoomForRules(List<String> intact) {
        RuleCounts counts = decision.ledger().ruleCounts(decision.view().compiler);
        decision.chains()
                .forEach(chain -> (broken.contains(chain.name())
                                ? chain.record().placements()
                                : chain.record().retiring())
                        .forEach(old -> counts.add(old, -1)));
        decision.chains()
                .filter(chain -> chain.placement().isEmpty())
                .forEach(chain -> chain.record().footprint().gates().ifPresent(gates -> counts.add(gates, -1)));
        Function<Set<DeviceId>, Map<DeviceId, Reason>> over = devices -> counts.overLimit(
                devices, decision.network(), decision.settings().scheme());
        Set<DeviceId> full = over.apply(decision.network().devices()).keySet();
        cheapestFirst(full.isEmpty() ? List.of() : intact).forEach(chain -> {
            Placement placement = chain.placement().orElseThrow();
            over.apply(Sets.filter(full, placement.mapping()::crosses)).values().stream()
                    .findFirst()
                    .ifPresent(reason -> {
                        counts.add(placement, -1);
                        breaks(chain, reason);
                    });
        });
    }

    /** A switch did not take a chain's rules. A planned move goes back; anything else needs repair. */
    void fault(ManagedChain chain, SwitchFault fault) {
        if (chain.placement().isEmpty()) {
            return;
        }
        Placement placement = chain.placement().get();
        Map<ConnectPoint, Policer> elsewhere =
                Maps.filterKeys(placement.policers(), port -> !port.deviceId().equals(fault.device()));
        Optional<ChainRecord> fallback = chain.fallback()
                .filter(before -> before.placement()
                        .orElseThrow()
                        .mapping()
                        .damage(decision.network())
                        .isEmpty());
        boolean onlyMeters = fallback.flatMap(ChainRecord::placement)
                .filter(old -> old.mapping().equals(placement.mapping())
                        && !old.policers().equals(placement.policers()))
                .isPresent();
        boolean meterLost = fault.reason().code() == Reason.Code.METER_LOST;
        ManagedChain hit = chain.because(fault.reason(), decision.now());
        if (fallback.isPresent() && !meterLost) {
            lifecycle.revert(onlyMeters ? hit : keepOff(hit, fault), fallback.get());
        } else if (elsewhere.size() < placement.policers().size()) {
            // A switch refuses the rules of a meter that it has lost, and ONOS may never say that it has.
            lifecycle.police(hit, elsewhere);
        } else if (!meterLost) {
            breaks(keepOff(chain, fault), fault.reason());
        }
    }

    private ManagedChain keepOff(ManagedChain chain, SwitchFault fault) {
        SwitchFaults faults = chain.faults().plus(fault, decision.now());
        decision.post(Event.of(Event.Kind.FORGIVE, chain.name()), faults.until());
        return chain.faults(faults);
    }

    /** Lets a chain try the switches that failed it again, unless it is still busy getting round them. */
    void forgive(ManagedChain chain) {
        if (chain.faults().byDevice().isEmpty()) {
            return;
        }
        if (decision.now() >= chain.faults().until()
                && chain.state().settled()
                && chain.news().isEmpty()) {
            decision.put(chain.faults(chain.faults().expired()).tried(ManagedChain.NEVER));
            decision.post(Event.of(Event.Kind.PLAN));
        } else {
            long due = Math.max(chain.faults().until(), decision.now() + LOOK_AGAIN_MILLIS);
            decision.post(Event.of(Event.Kind.FORGIVE, chain.name()), due);
        }
    }

    void forgive(DeviceId device) {
        decision.chains()
                .filter(chain -> chain.faults().byDevice().containsKey(device))
                .forEach(chain -> decision.put(chain.faults(chain.faults().without(device))));
        decision.giveChance();
    }

    private void breaks(ManagedChain chain, Reason cause) {
        broken.add(chain.name());
        decision.put(chain.seen().carriedBy(List.of()).because(cause, decision.now()));
    }

    /** Asks for the broken chains to be planned together. */
    void plan() {
        decision.solve(
                Solve.Purpose.REPAIR,
                decision.chains(broken).map(chain -> chain.request()).collect(Collectors.toList()));
    }

    @Override
    public void placed(PlacementRequest request, Placement placement) {
        ManagedChain chain = decision.chain(request.name()).orElseThrow();
        lifecycle.carry(chain, chain.record().submission(), placement);
    }

    @Override
    public void rejected(PlacementRequest request, Reason reason) {
        lifecycle.park(decision.chain(request.name()).orElseThrow(), reason);
    }
}
