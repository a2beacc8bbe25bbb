package org.chainloom.control.decide;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.ChainState;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.store.Submission;
import org.chainloom.steer.Placement;

/** Finds places for newcomers, and for waiting chains when capacity returns: first those that were installed before. */
final class Admissions implements Placer.Verdicts {
    /** How long to wait for the rest of a batch, of which some chains may have been removed or placed already. */
    private static final long QUIET_MILLIS = 1000;

    /** How many reasons one round rewrites in which only the amounts have changed. */
    private static final int FRESH_AMOUNTS = 100;

    private final Decision decision;
    private final Lifecycle lifecycle;
    private int rewrites;

    Admissions(Decision decision, Lifecycle lifecycle) {
        this.decision = decision;
        this.lifecycle = lifecycle;
    }

    /** Starts the round that is due next, if the planner has time for it. */
    void plan() {
        View view = decision.view();
        Map<ChainState, List<ManagedChain>> due = decision.chains(view.state.unsatisfied())
                .filter(chain -> chain.tried() <= view.state.lastChance())
                .collect(Collectors.groupingBy(
                        ManagedChain::state, () -> new EnumMap<>(ChainState.class), Collectors.toList()));
        due.getOrDefault(ChainState.INSTALLED, List.of()).forEach(chain -> {
            decision.put(chain.tried(decision.serial()));
            decision.post(Event.of(Event.Kind.MOVE, chain.name()));
        });
        List<ManagedChain> newcomers = ofWholeBatches(due.getOrDefault(ChainState.PENDING, List.of()));
        boolean idle = view.moment.plannerFreeAt != Long.MAX_VALUE;
        boolean mayRetry = idle && !view.moment.optimizing;
        if (mayRetry && due.containsKey(ChainState.FAILED)) {
            start(Solve.Purpose.RETRY, due.get(ChainState.FAILED));
        } else if (newcomers.size() == 1 && decision.settings().isQuick()) {
            start(Solve.Purpose.ADMIT_ONE, newcomers);
        } else if (idle && !newcomers.isEmpty()) {
            start(Solve.Purpose.ADMIT_MANY, newcomers);
        } else if (mayRetry && due.containsKey(ChainState.REJECTED)) {
            if (decision.now() >= view.moment.plannerFreeAt) {
                start(Solve.Purpose.RETRY, due.get(ChainState.REJECTED));
            } else {
                decision.post(Event.of(Event.Kind.PLAN), view.moment.plannerFreeAt);
            }
        }
    }

    /** The chains of one request are planned together, so they are held back until all of them are there. */
    private List<ManagedChain> ofWholeBatches(List<ManagedChain> pending) {
        List<ManagedChain> ready = new ArrayList<>();
        for (Collection<ManagedChain> batch : Multimaps.index(
                        pending, chain -> chain.record().submission().batch())
                .asMap()
                .values()) {
            ManagedChain last = Collections.max(batch, Comparator.comparingLong(ManagedChain::asked));
            if (batch.size() >= last.record().submission().batchSize()
                    || last.tried() != ManagedChain.NEVER
                    || decision.now() >= last.asked() + QUIET_MILLIS) {
                ready.addAll(batch);
            } else {
                decision.post(Event.of(Event.Kind.PLAN), last.asked() + QUIET_MILLIS);
            }
        }
        return ready;
    }

    private void start(Solve.Purpose purpose, List<ManagedChain> chains) {
        chains.sort(Comparator.comparing(chain -> chain.record().submission(), Submission.PRECEDENCE));
        List<PlacementRequest> requests = new ArrayList<>();
        for (ManagedChain before : chains) {
            ManagedChain chain = decision.put(before.tried(decision.serial()));
            lifecycle
                    .entitle(chain)
                    .ifPresentOrElse(overlap -> reject(chain, overlap), () -> requests.add(chain.request()));
        }
        decision.solve(purpose, requests);
        decision.post(Event.of(Event.Kind.PLAN));
    }

    /** Tunnels and rules that other chains have just got may be what a waiting one needs, since it can share them. */
    void offerSharing() {
        if (decision.chains(decision.view().state.unsatisfied())
                .flatMap(chain -> chain.record().reason().stream())
                .map(Reason::code)
                .anyMatch(code -> code == Reason.Code.OUT_OF_TAGS || code == Reason.Code.TABLE_FULL)) {
            decision.giveChance();
        }
    }

    /** Has a chain that was waiting for others to leave planned a last time. */
    void stopWaiting(ManagedChain chain) {
        if (chain.state() == ChainState.PENDING || chain.news().isPresent()) {
            decision.put(chain.tried(ManagedChain.NEVER));
            decision.post(Event.of(Event.Kind.PLAN));
        }
    }

    @Override
    public void placed(PlacementRequest request, Placement placement) {
        ManagedChain chain = decision.chain(request.name()).orElseThrow();
        lifecycle.carry(
                lifecycle.because(chain, Reason.Code.PLANNED, "a plan has found a place for it"),
                chain.record().submission(),
                placement);
    }

    @Override
    public void rejected(PlacementRequest request, Reason reason) {
        reject(decision.chain(request.name()).orElseThrow(), reason);
    }

    private void reject(ManagedChain chain, Reason reason) {
        if (chain.state() == ChainState.PENDING && lifecycle.waitsForOthers(chain)) {
            return;
        }
        Optional<Reason> before = chain.record().reason().filter(reason::hasSameCauseAs);
        if (before.isEmpty() || (!before.get().equals(reason) && rewrites++ < FRESH_AMOUNTS)) {
            lifecycle.park(chain.because(reason, decision.now()), reason);
        }
    }
}
