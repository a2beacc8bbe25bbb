package org.chainloom.control.lead;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.Fault;
import org.chainloom.control.install.Loop;
import org.chainloom.control.install.Rollout;
import org.chainloom.control.lead.ManagedChain.Caveat;
import org.chainloom.control.lead.ManagedChain.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.RefusedChange;
import org.chainloom.control.store.Submission;
import org.chainloom.steer.Handover;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;

/** Takes chains from state to state. Each step is booked in the ledger, then stored, and then rolled out. */
final class Lifecycle {
    /** Hears what calls for more work. */
    interface Listener {
        /** Capacity, tags or claims have been given up. */
        void freed();

        /** A chain's rules have reached their target. */
        void rested(ManagedChain managed);

        void broke(ManagedChain managed, Fault fault);
    }

    private final Services services;
    private final Loop loop;
    private final Journal journal;
    private final ManagedChains managedChains;
    private final Ledger ledger;
    private final Listener listener;

    Lifecycle(Services services, Loop loop, Journal journal, ManagedChains managedChains, Listener listener) {
        this.services = services;
        this.loop = loop;
        this.journal = journal;
        this.managedChains = managedChains;
        this.ledger = managedChains.ledger();
        this.listener = listener;
    }

    /** Puts a version in force, as yet without a place, and shuts its gates. */
    void receive(ManagedChain managed, Submission version) {
        boolean wasPlaced = managed.placement().isPresent();
        decide(managed, without(managed).submission(version).state(ChainState.PENDING, Optional.empty()), List.of());
        // The submission itself is the record of a pending chain.
        if (wasPlaced) {
            journal.write(managed.record());
        }
        roll(managed, List.of(), false);
    }

    /** Claims the traffic at a waiting chain's ends for it, or says which chain has it. */
    Optional<String> entitle(ManagedChain managed) {
        boolean yielded = managed.record().yields();
        Optional<String> overlap = managedChains.entitle(managed);
        if (yielded != overlap.isPresent() && managed.state() != ChainState.PENDING) {
            journal.write(managed.record());
        }
        return overlap;
    }

    /** Installs a placement, in place of the one that the chain may have. */
    void carry(ManagedChain managed, Submission version, Placement placed, List<Rule> compiled) {
        Placement placement =
                managed.placement().map(old -> Policing.inherit(old, placed)).orElse(placed);
        install(managed, version, placement, placement.equals(placed) ? compiled : managedChains.rules(placement));
    }

    /** Leaves a chain where it is, with other meters or none. */
    void police(ManagedChain managed, Map<ConnectPoint, Policer> policers) {
        Placement placement = managed.placement().orElseThrow().policedBy(policers);
        install(managed, managed.record().submission(), placement, managedChains.rules(placement));
    }

    private void install(ManagedChain managed, Submission version, Placement placed, List<Rule> compiled) {
        ChainRecord before = managed.record();
        boolean planned = managed.isSteady();
        Placement placement = placed;
        List<Rule> rules = compiled;
        // ONOS may take a rule that was overwritten during a poll for a wrong one, and remove it for a moment.
        Set<ConnectPoint> overwritten = planned ? managed.rollout().overwrites(rules) : Set.of();
        if (!overwritten.isEmpty()) {
            placement = placement.flipping(overwritten);
            rules = managedChains.rules(placement);
        }
        if (before.placement()
                .filter(old -> !old.mapping().sameWay(placed.mapping()))
                .isPresent()) {
            services.observer().moved();
        }
        managed.caveats().remove(Caveat.STUCK);
        managed.fallback(planned ? Optional.of(before) : Optional.empty());
        decide(
                managed,
                before.toBuilder()
                        .submission(version)
                        .replace(Optional.of(placement))
                        .state(ChainState.INSTALLING, Optional.empty()),
                planned ? List.of(before.placement().orElseThrow(), placement) : List.of(placement));
        journal.write(managed.record());
        roll(managed, rules, needsPause(managed));
    }

    /** Leaves a chain without a place, behind its gates. */
    void park(ManagedChain managed, String reason) {
        ChainState state = managed.record().wasInstalled() ? ChainState.FAILED : ChainState.REJECTED;
        if (managed.placement().isEmpty()) {
            amend(managed, managed.record().toBuilder().state(state, Optional.of(reason)));
            return;
        }
        decide(managed, without(managed).state(state, Optional.of(reason)), List.of());
        journal.write(managed.record());
        roll(managed, List.of(), false);
    }

    void withdraw(ManagedChain managed) {
        decide(
                managed,
                without(managed).state(ChainState.WITHDRAWING, Optional.empty()),
                ledger.carrying(managed.name()));
        if (journal.knows(managed.name())) {
            journal.write(managed.record());
        }
        roll(managed, List.of(), false);
    }

    void refuse(ManagedChain managed, Submission change, String reason) {
        amend(managed, managed.record().toBuilder().refused(Optional.of(new RefusedChange(change.revision(), reason))));
    }

    /** Sets or clears one of the things that are said of a chain while it is installed. */
    void remark(ManagedChain managed, Caveat caveat, Optional<String> text) {
        managed.caveats().compute(caveat, (same, before) -> text.orElse(null));
        if (managed.state() == ChainState.INSTALLED
                && !caveats(managed).equals(managed.record().reason())) {
            installed(managed);
        }
    }

    /** Rolls out what has been decided, once more: its gates have changed, or an earlier leader did not finish. */
    void resume(ManagedChain managed) {
        decide(managed, managed.record().toBuilder(), ledger.carrying(managed.name()));
        if (managed.state() != ChainState.PENDING && journal.knows(managed.name())) {
            journal.write(managed.record());
        }
        roll(
                managed,
                managed.placement().map(managedChains::rules).orElse(List.of()),
                managed.state() == ChainState.INSTALLING && needsPause(managed));
    }

    /** A switch did not take a rule. A planned move goes back; anything else needs repair. */
    void fail(ManagedChain managed, Fault fault) {
        if (managed.placement().isEmpty()) {
            return;
        }
        Map<ConnectPoint, Policer> policers = managed.placement().get().policers();
        Map<ConnectPoint, Policer> elsewhere =
                Maps.filterKeys(policers, port -> !port.deviceId().equals(fault.device()));
        if (elsewhere.size() < policers.size()) {
            // A switch refuses the rules of a meter that it has lost.
            police(managed, elsewhere);
            return;
        }
        managed.suspects().add(fault, loop.now());
        Optional<ChainRecord> fallback = managed.fallback()
                .filter(before -> managedChains.isIntact(before.placement().orElseThrow()));
        if (fallback.isEmpty()) {
            managed.rollout().halt();
            listener.broke(managed, fault);
            return;
        }
        Placement placement = fallback.get().placement().orElseThrow();
        managed.fallback(Optional.empty());
        decide(
                managed,
                fallback.get().toBuilder()
                        .retiring(List.of(managed.placement().orElseThrow()))
                        .state(ChainState.INSTALLING, Optional.empty()),
                ledger.carrying(managed.name()));
        journal.write(managed.record());
        roll(managed, managedChains.rules(placement), needsPause(managed));
    }

    private static ChainRecord.Builder without(ManagedChain managed) {
        managed.fallback(Optional.empty());
        managed.caveats().clear();
        return managed.record().toBuilder().replace(Optional.empty());
    }

    private static boolean needsPause(ManagedChain managed) {
        Placement next = managed.placement().orElseThrow();
        return managed.record().retiring().stream().anyMatch(old -> !Handover.isSafe(old, next));
    }

    private static Optional<String> caveats(ManagedChain managed) {
        return Optional.of(String.join("; ", managed.caveats().values())).filter(text -> !text.isEmpty());
    }

    private void decide(ManagedChain managed, ChainRecord.Builder next, List<Placement> carrying) {
        managed.marks().removeAll(Set.of(Mark.BROKEN, Mark.INTERRUPTED));
        if (managedChains.update(managed, next.build(), carrying)) {
            listener.freed();
        }
    }

    /** Changes what is said of a chain, and none of its rules. */
    private void amend(ManagedChain managed, ChainRecord.Builder next) {
        managed.record(next.build());
        journal.write(managed.record());
    }

    private void installed(ManagedChain managed) {
        amend(managed, managed.record().toBuilder().state(ChainState.INSTALLED, caveats(managed)));
    }

    private void roll(ManagedChain managed, List<Rule> rules, boolean pause) {
        List<Rule> target = new ArrayList<>(managedChains.gateRules(managed));
        target.addAll(rules);
        int token = managed.rollout().halt();
        journal.then(managed.name(), () -> {
            managedChains.stored(managed);
            managedChains.share();
            managed.rollout()
                    .start(token, target, pause, services.settings().drainTime(), new Progress(managed, token));
        });
    }

    /** Follows one rollout. */
    private final class Progress implements Rollout.Listener {
        private final ManagedChain managed;
        private final int token;

        Progress(ManagedChain managed, int token) {
            this.managed = managed;
            this.token = token;
        }

        @Override
        public void switched() {
            managed.fallback(Optional.empty());
            if (managed.state() == ChainState.INSTALLING) {
                managed.suspects().succeeded();
                managed.caveats()
                        .compute(
                                Caveat.UNKNOWN_ID,
                                (same, before) -> managedChains
                                        .unknownIds(managed.chain())
                                        .orElse(null));
                Policing.expect(managed);
                installed(managed);
            }
            List<Placement> carrying = managed.placement().map(List::of).orElse(List.of());
            if (!ledger.carrying(managed.name()).equals(carrying)) {
                ledger.hold(managed.name(), managed.record().placements(), carrying);
                listener.freed();
            }
        }

        @Override
        public void drained() {
            boolean leaving = managed.state() == ChainState.WITHDRAWING;
            managed.marks().remove(Mark.UNCERTAIN);
            if (managed.record().retiring().isEmpty() && !leaving) {
                listener.rested(managed);
                return;
            }
            managed.record(managed.record().toBuilder().retiring(List.of()).build());
            if (leaving) {
                // Its meters go before it does, since the application may be uninstalled as soon as it is gone.
                listener.rested(managed);
                journal.remove(managed.name());
            } else {
                journal.write(managed.record());
            }
            // Until the store says so, a successor would take these tags for this chain's.
            journal.then(managed.name(), () -> {
                if (leaving && managed.rollout().isCurrent(token)) {
                    managedChains.remove(managed);
                } else {
                    managedChains.retire(managed);
                    listener.rested(managed);
                }
                listener.freed();
            });
        }

        @Override
        public void failed(Fault fault) {
            fail(managed, fault);
        }
    }
}
