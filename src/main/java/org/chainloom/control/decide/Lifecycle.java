package org.chainloom.control.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.Shortfalls;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.Submission;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.chainloom.steer.Scheme;
import org.onosproject.net.ConnectPoint;

/** Takes chains from state to state. */
final class Lifecycle {
    /** How long after its drain time a chain that is leaving may still keep a newcomer waiting. */
    private static final long PATIENCE_MILLIS = 1000;

    /** The chains of a batch come one by one, and there is no use in counting them after each. */
    private static final long GATHER_MILLIS = 10;

    /**
     * Counting a batch takes a tenth of the time between two counts, at this many chains for each millisecond of that.
     */
    private static final int COUNTED_PER_MILLI = 40;

    private final Decision decision;

    Lifecycle(Decision decision) {
        this.decision = decision;
    }

    /** Notes what the store says of a chain, and acts on it if nothing is in the way. */
    void want(String name, Optional<Submission> latest) {
        decision.chain(name)
                .or(() -> latest.map(first -> ManagedChain.of(ChainRecord.of(first), latest, decision.now())))
                .map(chain -> chain.wanted().equals(latest) ? chain : chain.wanted(latest, decision.now()))
                .ifPresent(chain -> {
                    if (decision.chain(name).isEmpty()) {
                        receive(chain, latest.orElseThrow());
                    } else {
                        follow(decision.put(chain));
                    }
                });
    }

    private void follow(ManagedChain chain) {
        if (chain.wanted().isEmpty() && chain.state() != ChainState.WITHDRAWING) {
            ManagedChain leaving = because(chain, Reason.Code.REMOVED, "it was removed");
            roll(leaving, unplaced(chain).state(ChainState.WITHDRAWING, List.of()), Optional.empty());
        } else if (chain.placement().isEmpty()) {
            chain.news().ifPresent(latest -> receive(chain, latest));
        } else {
            decision.post(Event.of(Event.Kind.MOVE, chain.name()));
        }
    }

    /** Puts a version in force, as yet without a place, and shuts its gates. */
    void receive(ManagedChain chain, Submission version) {
        Submission before = chain.record().submission();
        ManagedChain asked = before.origin().equals(version.origin()) && !before.isSameVersion(version)
                ? changed(chain)
                : because(chain, Reason.Code.SUBMITTED, "it was added");
        roll(
                asked.carriedBy(List.of()).tried(ManagedChain.NEVER),
                unplaced(chain).submission(version).state(ChainState.PENDING, List.of()),
                Optional.empty());
        long gather = Math.max(GATHER_MILLIS, version.batchSize() / COUNTED_PER_MILLI);
        decision.post(Event.of(Event.Kind.PLAN), decision.now() + (version.batchSize() > 1 ? gather : 0));
    }

    ManagedChain changed(ManagedChain chain) {
        boolean same = chain.wanted()
                .orElseThrow()
                .origin()
                .equals(chain.record().submission().origin());
        return chain.because(
                same
                        ? new Reason(Reason.Code.CHANGED, "it was changed")
                        : new Reason(Reason.Code.SUBMITTED, "it was added"),
                chain.asked());
    }

    ManagedChain because(ManagedChain chain, Reason.Code code, String sentence) {
        return chain.because(new Reason(code, sentence), decision.now());
    }

    /** Claims the traffic at a waiting chain's ends for it, or says which chain has it. */
    Optional<Reason> entitle(ManagedChain chain) {
        if (!chain.record().yields()) {
            return Optional.empty();
        }
        Optional<Reason> overlap =
                decision.ledger().overlap(chain.name(), chain.record().gates().claims());
        if (overlap.isEmpty()) {
            decision.put(chain.with(chain.record().toBuilder().yields(false).build()));
        }
        return overlap;
    }

    /** Installs a placement of a version, with the meters that the chain has if they still suit. */
    void carry(ManagedChain chain, Submission version, Placement placed) {
        install(chain, version, chain.placement().map(placed::keepingMetersOf).orElse(placed));
    }

    /** Leaves a chain where it is, with other meters or none. */
    void police(ManagedChain chain, Map<ConnectPoint, Policer> meters) {
        install(
                chain,
                chain.record().submission(),
                chain.placement().orElseThrow().policedBy(meters));
    }

    private void install(ManagedChain chain, Submission version, Placement placed) {
        Optional<ChainRecord> fallback = Optional.of(chain.record()).filter(record -> chain.isSteady());
        Optional<Placement> old = fallback.flatMap(ChainRecord::placement);
        Placement next =
                old.map(first -> decision.view().compiler.beside(first, placed)).orElse(placed);
        roll(
                chain.carriedBy(old.map(first -> List.of(first, next)).orElse(List.of(next))),
                chain.record().toBuilder()
                        .submission(version)
                        .replace(Optional.of(next))
                        .state(ChainState.INSTALLING, List.of()),
                fallback);
    }

    /** Takes a planned move back. */
    void revert(ManagedChain chain, ChainRecord before) {
        roll(
                chain,
                before.toBuilder()
                        .gates(chain.record().gates())
                        .retiring(List.of(chain.placement().orElseThrow()))
                        .state(ChainState.INSTALLING, List.of()),
                Optional.empty());
    }

    /** Leaves a chain without a place, behind its gates. */
    void park(ManagedChain chain, Reason reason) {
        ChainState state = chain.record().wasInstalled() ? ChainState.FAILED : ChainState.REJECTED;
        if (chain.placement().isEmpty()) {
            decision.put(chain.with(
                    chain.record().toBuilder().state(state, List.of(reason)).build()));
        } else {
            roll(
                    chain.carriedBy(List.of()).tried(ManagedChain.NEVER),
                    unplaced(chain).state(state, List.of(reason)),
                    Optional.empty());
        }
    }

    /** Takes up a change that an earlier leader did not finish. */
    void resume(ManagedChain chain) {
        roll(chain, chain.record().toBuilder(), Optional.empty());
    }

    /** Lets a chain's gates follow its ends. That needs no plan, and disturbs no change that is under way. */
    void regate(ManagedChain chain) {
        if (chain.state() != ChainState.WITHDRAWING
                && !gates(chain.record()).equals(chain.record().gates())) {
            decision.put(gated(chain, chain.record()).tried(ManagedChain.NEVER));
        }
    }

    /** Sets or clears the caveat of some kind on an installed chain. */
    void remark(ManagedChain chain, Predicate<Reason> kind, Optional<Reason> caveat) {
        List<Reason> caveats = new ArrayList<>(chain.record().reasons());
        if (chain.state() == ChainState.INSTALLED
                && !caveats.stream().filter(kind).findAny().equals(caveat)) {
            caveats.removeIf(kind);
            caveat.ifPresent(caveats::add);
            decision.put(chain.with(chain.record().toBuilder()
                    .state(ChainState.INSTALLED, caveats)
                    .build()));
        }
    }

    /** The chain's new rules carry its traffic, or its gates drop it. */
    void switched(ManagedChain chain) {
        ManagedChain next = chain.rolling(chain.generation(), Optional.empty())
                .carriedBy(chain.placement().map(List::of).orElse(List.of()));
        if (chain.state() == ChainState.INSTALLING) {
            List<Reason> caveats = Shortfalls.of(chain.placement().orElseThrow().mapping(), decision.network());
            Policing.awaited(chain.placement().orElseThrow()).ifPresent(caveats::add);
            Shortfalls.unknownId(chain.chain(), decision.network()).ifPresent(caveats::add);
            next = because(next, Reason.Code.CONFIRMED, "the switches have confirmed its rules")
                    .faults(chain.faults().afterSuccess())
                    .with(chain.record().toBuilder()
                            .state(ChainState.INSTALLED, caveats)
                            .build());
        }
        decision.put(next);
    }

    /** Nothing is left of the chain's earlier placements. */
    void cleared(ManagedChain chain) {
        if (chain.state() == ChainState.WITHDRAWING) {
            decision.remove(chain.name());
        } else {
            follow(decision.put(
                    chain.with(chain.record().toBuilder().retiring(List.of()).build())));
        }
    }

    /**
     * Whether a no would be hasty, because another chain is about to give up what it holds. If so, it is asked again.
     */
    boolean waitsForOthers(ManagedChain chain) {
        long until = chain.asked() + decision.settings().drainTime().toMillis() + PATIENCE_MILLIS;
        boolean waits = decision.now() < until
                && decision.view().state.leaving().stream().anyMatch(other -> !other.equals(chain.name()));
        if (waits) {
            decision.post(Event.of(Event.Kind.IMPATIENT, chain.name()), until);
        }
        return waits;
    }

    private static ChainRecord.Builder unplaced(ManagedChain chain) {
        return chain.record().toBuilder().replace(Optional.empty());
    }

    private void roll(ManagedChain chain, ChainRecord.Builder next, Optional<ChainRecord> fallback) {
        decision.put(gated(chain, next.build()).rolling(decision.serial(), fallback));
    }

    /**
     * The chain with its next record, and that record's gates. It keeps the right to their traffic if it is carried, or
     * had that right to the same traffic while it waited; else it must ask again.
     */
    private ManagedChain gated(ManagedChain chain, ChainRecord next) {
        ChainRecord before = chain.record();
        Gates gates = gates(next);
        boolean entitled = next.placement().isPresent()
                || (!before.yields()
                        && gates.claims().equals(before.gates().claims())
                        && (before.placement().isEmpty()
                                || decision.ledger()
                                        .overlap(chain.name(), gates.claims())
                                        .isEmpty()));
        return chain.with(next.toBuilder().gates(gates).yields(!entitled).build());
    }

    private Gates gates(ChainRecord record) {
        int base = record.placement()
                .map(placement -> placement.scheme().basePriority())
                .orElseGet(() -> decision.ledger()
                        .baseForGates(record.chain(), decision.settings().scheme()));
        return Gates.of(record.chain(), decision.network(), record.gates(), base);
    }

    Scheme schemeFor(Chain chain) {
        return decision.ledger().schemeFor(chain, decision.settings().scheme());
    }
}
