package org.chainloom.control.lead;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chainloom.control.install.Loop;
import org.chainloom.control.lead.ManagedChain.Caveat;
import org.chainloom.control.plan.Drains;
import org.chainloom.control.store.Submission;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Refusal;
import org.chainloom.steer.RuleCompiler;

/**
 * Makes the planned moves of installed chains: to a new version, off what is drained, and onto other tags. Each is
 * planned alone, since the chain keeps its old place until the new one carries it.
 */
final class Moves {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(100);

    /** Repairs get their turn after this long. */
    private static final long SLICE_MILLIS = 20;

    private final Services services;
    private final Loop loop;
    private final StableNetwork outlook;
    private final ManagedChains managedChains;
    private final Lifecycle lifecycle;
    private final Planning planning;
    private final Intake intake;
    private final Runnable wake;
    private final Set<ManagedChain> due = new LinkedHashSet<>();
    private final Set<ManagedChain> stuck = new HashSet<>();

    Moves(
            Services services,
            Loop loop,
            StableNetwork outlook,
            ManagedChains managedChains,
            Lifecycle lifecycle,
            Planning planning,
            Intake intake,
            Runnable wake) {
        this.services = services;
        this.loop = loop;
        this.outlook = outlook;
        this.managedChains = managedChains;
        this.lifecycle = lifecycle;
        this.planning = planning;
        this.intake = intake;
        this.wake = wake;
    }

    void review(ManagedChain managed) {
        due.add(managed);
    }

    /** Something has changed that may let a chain move which could not. */
    void retry() {
        due.addAll(stuck);
    }

    void step() {
        if (due.isEmpty()) {
            return;
        }
        Drains drains = new Drains(outlook.network(), services.store().drained());
        long until = loop.now() + SLICE_MILLIS;
        do {
            ManagedChain managed = due.iterator().next();
            due.remove(managed);
            stuck.remove(managed);
            // One that is not steady comes back when it is.
            if (managed.isSteady()) {
                intake.change(managed).ifPresentOrElse(change -> change(managed, change), () -> tidy(managed, drains));
            }
        } while (!due.isEmpty() && loop.now() < until);
        if (!due.isEmpty()) {
            wake.run();
        }
    }

    private void change(ManagedChain managed, Submission change) {
        Gates gates = Gates.of(
                change.chain(),
                outlook.network(),
                managed.gates(),
                managed.gates().basePriority());
        managedChains
                .ledger()
                .overlap(managed.name(), gates.claims())
                .ifPresentOrElse(
                        overlap -> refuse(managed, change, overlap),
                        () -> planning.now(
                                managed.request(change.chain()),
                                planning.installing(
                                        same -> change, (same, reason) -> refuse(managed, change, reason))));
    }

    private void refuse(ManagedChain managed, Submission change, String reason) {
        if (!change.origin().equals(managed.record().submission().origin())) {
            // The installed chain was removed, and this is another of the same name.
            lifecycle.withdraw(managed);
            intake.notice(managed.name());
            wake.run();
        } else if (managedChains.isWorthWaiting(managed)) {
            loop.after(LOOK_AGAIN, () -> {
                review(managed);
                wake.run();
            });
        } else {
            lifecycle.refuse(managed, change, reason);
            review(managed);
        }
    }

    private void tidy(ManagedChain managed, Drains drains) {
        Placement placement = managed.placement().orElseThrow();
        Optional<String> drained = drains.usedBy(placement.mapping());
        Optional<String> caveat = Optional.empty();
        if (drained.isPresent()) {
            List<String> reasons = new ArrayList<>();
            planning.now(managed.request(managed.chain()), planning.installing((same, reason) -> reasons.add(reason)));
            caveat = reasons.stream()
                    .findAny()
                    .map(reason -> "it stays on " + drained.get() + ", which is drained: " + reason);
        }
        int base = services.settings().scheme().basePriority();
        Optional<Refusal> tooHigh = RuleCompiler.tooHigh(managed.chain(), base);
        if (tooHigh.isPresent()) {
            // Left at its earlier priorities, it would lie below chains that it outranks.
            lifecycle.park(managed, tooHigh.get().getMessage());
            return;
        }
        if (managed.isSteady() && !placement.follows(services.settings().scheme(), outlook.network())) {
            Optional<String> obstacle = planning.adopt(managed, placement.mapping());
            caveat = caveat.or(() -> obstacle.map(reason -> "it keeps its earlier tags and priorities: " + reason));
        }
        if (caveat.isPresent()) {
            stuck.add(managed);
        }
        lifecycle.remark(managed, Caveat.STUCK, caveat);
    }
}
