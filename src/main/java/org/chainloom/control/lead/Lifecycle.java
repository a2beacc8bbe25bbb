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
import org.chainloom.control.lead.Tenant.Caveat;
import org.chainloom.control.lead.Tenant.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.RefusedChange;
import org.chainloom.control.store.Standing;
import org.chainloom.control.store.Submission;
import org.chainloom.steer.Handover;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;

/** Takes tenants from state to state. Each step is booked in the ledger, then stored, and then rolled out. */
final class Lifecycle {
    /** Hears what calls for more work. */
    interface Listener {
        /** Capacity, tags or claims have been given up. */
        void freed();

        /** A tenant's rules have reached their target. */
        void rested(Tenant tenant);

        void broke(Tenant tenant, Fault fault);
    }

    private final Services services;
    private final Loop loop;
    private final Journal journal;
    private final Tenants tenants;
    private final Ledger ledger;
    private final Listener listener;

    Lifecycle(Services services, Loop loop, Journal journal, Tenants tenants, Listener listener) {
        this.services = services;
        this.loop = loop;
        this.journal = journal;
        this.tenants = tenants;
        this.ledger = tenants.ledger();
        this.listener = listener;
    }

    /** Puts a version in force, as yet without a place, and shuts its gates. */
    void receive(Tenant tenant, Submission version) {
        boolean wasPlaced = tenant.placement().isPresent();
        decide(tenant, without(tenant).submission(version).state(ChainState.PENDING, Optional.empty()), List.of());
        // The submission itself is the record of a pending chain.
        if (wasPlaced) {
            journal.write(tenant.standing());
        }
        roll(tenant, List.of(), false);
    }

    /** Claims the traffic at a waiting tenant's ends for it, or says which chain has it. */
    Optional<String> entitle(Tenant tenant) {
        boolean yielded = tenant.standing().yields();
        Optional<String> overlap = tenants.entitle(tenant);
        if (yielded != overlap.isPresent() && tenant.state() != ChainState.PENDING) {
            journal.write(tenant.standing());
        }
        return overlap;
    }

    /** Installs a placement, in place of the one that the tenant may have. */
    void carry(Tenant tenant, Submission version, Placement placed, List<Rule> compiled) {
        Placement placement =
                tenant.placement().map(old -> Policing.inherit(old, placed)).orElse(placed);
        install(tenant, version, placement, placement.equals(placed) ? compiled : tenants.rules(placement));
    }

    /** Leaves a tenant where it is, with other meters or none. */
    void police(Tenant tenant, Map<ConnectPoint, Policer> policers) {
        Placement placement = tenant.placement().orElseThrow().policedBy(policers);
        install(tenant, tenant.standing().submission(), placement, tenants.rules(placement));
    }

    private void install(Tenant tenant, Submission version, Placement placed, List<Rule> compiled) {
        Standing before = tenant.standing();
        boolean planned = tenant.isSteady();
        Placement placement = placed;
        List<Rule> rules = compiled;
        // ONOS may take a rule that was overwritten during a poll for a wrong one, and remove it for a moment.
        Set<ConnectPoint> overwritten = planned ? tenant.rollout().overwrites(rules) : Set.of();
        if (!overwritten.isEmpty()) {
            placement = placement.flipping(overwritten);
            rules = tenants.rules(placement);
        }
        if (before.placement()
                .filter(old -> !old.itinerary().sameWay(placed.itinerary()))
                .isPresent()) {
            services.observer().moved();
        }
        tenant.caveats().remove(Caveat.STUCK);
        tenant.fallback(planned ? Optional.of(before) : Optional.empty());
        decide(
                tenant,
                before.toBuilder()
                        .submission(version)
                        .replace(Optional.of(placement))
                        .state(ChainState.INSTALLING, Optional.empty()),
                planned ? List.of(before.placement().orElseThrow(), placement) : List.of(placement));
        journal.write(tenant.standing());
        roll(tenant, rules, needsPause(tenant));
    }

    /** Leaves a tenant without a place, behind its gates. */
    void park(Tenant tenant, String reason) {
        ChainState state = tenant.standing().wasInstalled() ? ChainState.FAILED : ChainState.REJECTED;
        if (tenant.placement().isEmpty()) {
            amend(tenant, tenant.standing().toBuilder().state(state, Optional.of(reason)));
            return;
        }
        decide(tenant, without(tenant).state(state, Optional.of(reason)), List.of());
        journal.write(tenant.standing());
        roll(tenant, List.of(), false);
    }

    void withdraw(Tenant tenant) {
        decide(tenant, without(tenant).state(ChainState.WITHDRAWING, Optional.empty()), ledger.carrying(tenant.name()));
        if (journal.knows(tenant.name())) {
            journal.write(tenant.standing());
        }
        roll(tenant, List.of(), false);
    }

    void refuse(Tenant tenant, Submission change, String reason) {
        amend(tenant, tenant.standing().toBuilder().refused(Optional.of(new RefusedChange(change.revision(), reason))));
    }

    /** Sets or clears one of the things that are said of a chain while it is installed. */
    void remark(Tenant tenant, Caveat caveat, Optional<String> text) {
        tenant.caveats().compute(caveat, (same, before) -> text.orElse(null));
        if (tenant.state() == ChainState.INSTALLED
                && !caveats(tenant).equals(tenant.standing().reason())) {
            installed(tenant);
        }
    }

    /** Rolls out what has been decided, once more: its gates have changed, or an earlier leader did not finish. */
    void resume(Tenant tenant) {
        decide(tenant, tenant.standing().toBuilder(), ledger.carrying(tenant.name()));
        if (tenant.state() != ChainState.PENDING && journal.knows(tenant.name())) {
            journal.write(tenant.standing());
        }
        roll(
                tenant,
                tenant.placement().map(tenants::rules).orElse(List.of()),
                tenant.state() == ChainState.INSTALLING && needsPause(tenant));
    }

    /** A switch did not take a rule. A planned move goes back; anything else needs repair. */
    void fail(Tenant tenant, Fault fault) {
        if (tenant.placement().isEmpty()) {
            return;
        }
        Map<ConnectPoint, Policer> policers = tenant.placement().get().policers();
        Map<ConnectPoint, Policer> elsewhere =
                Maps.filterKeys(policers, port -> !port.deviceId().equals(fault.device()));
        if (elsewhere.size() < policers.size()) {
            // A switch refuses the rules of a meter that it has lost.
            police(tenant, elsewhere);
            return;
        }
        tenant.suspects().add(fault, loop.now());
        Optional<Standing> fallback = tenant.fallback()
                .filter(before -> tenants.isIntact(before.placement().orElseThrow()));
        if (fallback.isEmpty()) {
            tenant.rollout().halt();
            listener.broke(tenant, fault);
            return;
        }
        Placement placement = fallback.get().placement().orElseThrow();
        tenant.fallback(Optional.empty());
        decide(
                tenant,
                fallback.get().toBuilder()
                        .retiring(List.of(tenant.placement().orElseThrow()))
                        .state(ChainState.INSTALLING, Optional.empty()),
                ledger.carrying(tenant.name()));
        journal.write(tenant.standing());
        roll(tenant, tenants.rules(placement), needsPause(tenant));
    }

    private static Standing.Builder without(Tenant tenant) {
        tenant.fallback(Optional.empty());
        tenant.caveats().clear();
        return tenant.standing().toBuilder().replace(Optional.empty());
    }

    private static boolean needsPause(Tenant tenant) {
        Placement next = tenant.placement().orElseThrow();
        return tenant.standing().retiring().stream().anyMatch(old -> !Handover.isSafe(old, next));
    }

    private static Optional<String> caveats(Tenant tenant) {
        return Optional.of(String.join("; ", tenant.caveats().values())).filter(text -> !text.isEmpty());
    }

    private void decide(Tenant tenant, Standing.Builder next, List<Placement> carrying) {
        tenant.marks().removeAll(Set.of(Mark.BROKEN, Mark.INTERRUPTED));
        if (tenants.update(tenant, next.build(), carrying)) {
            listener.freed();
        }
    }

    /** Changes what is said of a tenant, and none of its rules. */
    private void amend(Tenant tenant, Standing.Builder next) {
        tenant.standing(next.build());
        journal.write(tenant.standing());
    }

    private void installed(Tenant tenant) {
        amend(tenant, tenant.standing().toBuilder().state(ChainState.INSTALLED, caveats(tenant)));
    }

    private void roll(Tenant tenant, List<Rule> rules, boolean pause) {
        List<Rule> target = new ArrayList<>(tenants.gateRules(tenant));
        target.addAll(rules);
        int token = tenant.rollout().halt();
        journal.then(tenant.name(), () -> {
            tenants.stored(tenant);
            tenants.share();
            tenant.rollout().start(token, target, pause, services.settings().drainTime(), new Progress(tenant, token));
        });
    }

    /** Follows one rollout. */
    private final class Progress implements Rollout.Listener {
        private final Tenant tenant;
        private final int token;

        Progress(Tenant tenant, int token) {
            this.tenant = tenant;
            this.token = token;
        }

        @Override
        public void switched() {
            tenant.fallback(Optional.empty());
            if (tenant.state() == ChainState.INSTALLING) {
                tenant.suspects().succeeded();
                tenant.caveats()
                        .compute(
                                Caveat.UNKNOWN_ID,
                                (same, before) ->
                                        tenants.unknownIds(tenant.chain()).orElse(null));
                Policing.expect(tenant);
                installed(tenant);
            }
            List<Placement> carrying = tenant.placement().map(List::of).orElse(List.of());
            if (!ledger.carrying(tenant.name()).equals(carrying)) {
                ledger.hold(tenant.name(), tenant.standing().placements(), carrying);
                listener.freed();
            }
        }

        @Override
        public void drained() {
            boolean leaving = tenant.state() == ChainState.WITHDRAWING;
            tenant.marks().remove(Mark.UNCERTAIN);
            if (tenant.standing().retiring().isEmpty() && !leaving) {
                listener.rested(tenant);
                return;
            }
            tenant.standing(tenant.standing().toBuilder().retiring(List.of()).build());
            if (leaving) {
                // Its meters go before it does, since the application may be uninstalled as soon as it is gone.
                listener.rested(tenant);
                journal.remove(tenant.name());
            } else {
                journal.write(tenant.standing());
            }
            // Until the store says so, a successor would take these tags for this chain's.
            journal.then(tenant.name(), () -> {
                if (leaving && tenant.rollout().isCurrent(token)) {
                    tenants.remove(tenant);
                } else {
                    tenants.retire(tenant);
                    listener.rested(tenant);
                }
                listener.freed();
            });
        }

        @Override
        public void failed(Fault fault) {
            fail(tenant, fault);
        }
    }
}
