package org.chainloom.control.decide;

import java.util.List;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.Drains;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.store.RefusedChange;
import org.chainloom.control.store.Submission;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Priorities;

/**
 * Makes the planned moves of installed chains: to a new version, off what is drained, back onto a function that was
 * lacking, and onto other tags. Each is planned alone, since the chain keeps its old place until the new one carries
 * it.
 */
final class Moves implements Placer.Verdicts {
    private static final long REBASE_MILLIS = 250;

    private final Decision decision;
    private final Lifecycle lifecycle;

    Moves(Decision decision, Lifecycle lifecycle) {
        this.decision = decision;
        this.lifecycle = lifecycle;
    }

    /** Whether a caveat says that a chain should move, or change its tags, and cannot. */
    static boolean isStuck(Reason caveat) {
        return caveat.code() == Reason.Code.DRAINED || caveat.code() == Reason.Code.RULES_OUTDATED;
    }

    /** Lets every chain's gates follow the network, and finds those that should move. */
    void review() {
        Drains drains = decision.view().conditions.drains();
        decision.chains().forEach(chain -> {
            lifecycle.regate(chain);
            if (chain.isSteady()
                    && (chain.isUnsatisfied()
                            || isOutdated(chain)
                            || lacksBackups(chain)
                            || drains.usedBy(chain.placement().orElseThrow().mapping())
                                    .isPresent())) {
                decision.post(Event.of(Event.Kind.MOVE, chain.name()));
            }
        });
        // Chains go to a new base priority by rank, each rank once the one before it is there.
        if (decision.ledger().hasBaseBesides(decision.settings().scheme().basePriority())) {
            decision.post(Event.of(Event.Kind.REVIEW), decision.now() + REBASE_MILLIS);
        }
        decision.post(Event.of(Event.Kind.PLAN));
    }

    private boolean isOutdated(ManagedChain chain) {
        return !chain.placement().orElseThrow().follows(lifecycle.schemeFor(chain.chain()), decision.network());
    }

    private boolean lacksBackups(ManagedChain chain) {
        LiveMapping mapping = chain.placement().orElseThrow().mapping();
        return !mapping.unprotected().isEmpty() || !decision.ledger().hasSoundBackups(mapping, decision.network());
    }

    /** A chain that is not steady comes back when it is. */
    void move(ManagedChain chain) {
        if (!chain.isSteady()) {
            return;
        }
        if (chain.news().isPresent()) {
            Chain next = chain.news().get().chain();
            Gates gates = Gates.of(next, decision.network(), chain.record().gates(), Priorities.DEFAULT_BASE);
            decision.ledger()
                    .overlap(chain.name(), gates.claims())
                    .ifPresentOrElse(
                            overlap -> refuse(chain, overlap),
                            () -> decision.solve(
                                    Solve.Purpose.CHANGE, List.of(chain.request(next, PlacementRequest.Need.ALL))));
        } else if (drained(chain).isPresent()) {
            decision.solve(Solve.Purpose.MOVE, List.of(chain.request(chain.chain(), PlacementRequest.Need.BANDWIDTH)));
        } else if (chain.record().reasons().stream().anyMatch(caveat -> mayBeMadeUp(chain, caveat))) {
            decision.solve(Solve.Purpose.MOVE, List.of(chain.request()));
        } else {
            renewRules(chain, Optional.empty());
        }
    }

    /** Thousands of chains may skip one function, and none of them needs planning while it has no instance. */
    private boolean mayBeMadeUp(ManagedChain chain, Reason caveat) {
        if (caveat.code() != Reason.Code.FUNCTION_SKIPPED) {
            return caveat.code() == Reason.Code.BANDWIDTH_REDUCED;
        }
        Drains drains = decision.view().conditions.drains();
        String type = chain.chain()
                .nodes()
                .get(chain.chain().indexOf(caveat.subject()))
                .type()
                .orElseThrow();
        return decision.network().instances(type).stream().anyMatch(one -> one.usable() && !drains.covers(one));
    }

    private Optional<Reason> drained(ManagedChain chain) {
        return decision.view()
                .conditions
                .drains()
                .usedBy(chain.placement().orElseThrow().mapping());
    }

    @Override
    public void placed(PlacementRequest request, Placement placement) {
        ManagedChain chain = decision.chain(request.name()).orElseThrow();
        if (chain.news().isPresent()) {
            lifecycle.carry(lifecycle.changed(chain), chain.news().get(), placement);
        } else if (drained(chain).isPresent()) {
            lifecycle.carry(
                    chain.because(drained(chain).get(), decision.now()),
                    chain.record().submission(),
                    placement);
        } else if (placement
                .mapping()
                .carried()
                .improvesOn(chain.placement().orElseThrow().mapping().carried())) {
            ManagedChain restored = lifecycle.because(chain, Reason.Code.RESTORED, "an instance can serve it again");
            lifecycle.carry(restored, chain.record().submission(), placement);
        } else {
            renewRules(chain, Optional.empty());
        }
    }

    @Override
    public void rejected(PlacementRequest request, Reason reason) {
        ManagedChain chain = decision.chain(request.name()).orElseThrow();
        if (chain.news().isPresent()) {
            refuse(chain, reason);
        } else {
            renewRules(
                    chain,
                    drained(chain)
                            .map(part -> part.withSentence(
                                    "it stays on " + part.subject() + ", which is drained: " + reason)));
        }
    }

    private void refuse(ManagedChain chain, Reason reason) {
        Submission change = chain.news().orElseThrow();
        if (!change.origin().equals(chain.record().submission().origin())) {
            // The installed chain was removed, and this is another of the same name.
            lifecycle.receive(chain, change);
        } else if (!lifecycle.waitsForOthers(chain)) {
            decision.put(chain.with(chain.record().toBuilder()
                    .refused(Optional.of(new RefusedChange(change.revision(), reason)))
                    .build()));
            decision.post(Event.of(Event.Kind.MOVE, chain.name()));
        }
    }

    /** Gives a chain the tags, priorities, layout and backups that it should have, on the way that it has. */
    private void renewRules(ManagedChain chain, Optional<Reason> stuck) {
        if (!isOutdated(chain) && !lacksBackups(chain)) {
            lifecycle.remark(chain, Moves::isStuck, stuck);
            return;
        }
        LiveMapping before = chain.placement().orElseThrow().mapping();
        Optional<Reason> fault = isOutdated(chain)
                ? Optional.of(
                        new Reason(Reason.Code.RULES_OUTDATED, "its tags, priorities or rule layout were out of date"))
                : Optional.of(new Reason(Reason.Code.BACKUP_LOST, "a backup has lost a link, or its room"))
                        .filter(lost -> !decision.ledger().hasSoundBackups(before, decision.network()));
        ManagedChain outdated = chain.because(
                fault.orElse(new Reason(Reason.Code.RESTORED, "more of its links can be protected")), decision.now());
        decision.placer(decision.view().conditions).adopt(chain.request(), before, new Placer.Verdicts() {
            @Override
            public void placed(PlacementRequest request, Placement placement) {
                if (fault.isPresent()
                        || placement.mapping().unprotected().size()
                                < before.unprotected().size()) {
                    lifecycle.carry(outdated, chain.record().submission(), placement);
                } else {
                    lifecycle.remark(chain, Moves::isStuck, stuck);
                }
            }

            @Override
            public void rejected(PlacementRequest request, Reason reason) {
                if (reason.code() == Reason.Code.PRIORITY_TOO_HIGH) {
                    // Left at its earlier priorities, it would lie below chains that it outranks.
                    lifecycle.park(outdated, reason);
                } else {
                    lifecycle.remark(
                            chain,
                            Moves::isStuck,
                            stuck.or(() -> Optional.of(new Reason(
                                    Reason.Code.RULES_OUTDATED,
                                    "it keeps its earlier "
                                            + (isOutdated(chain) ? "tags and priorities: " : "backups: ") + reason))));
                }
            }
        });
    }
}
