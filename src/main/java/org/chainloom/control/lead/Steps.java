package org.chainloom.control.lead;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.Loop;
import org.chainloom.network.LiveMapping;

/** Takes an optimisation's steps in order. A step that needs what earlier ones give up waits for them. */
final class Steps {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(20);

    private final Loop loop;
    private final Journal journal;
    private final ManagedChains managedChains;
    private final Planning planning;
    private final Deque<LiveMapping> left;
    private final List<LiveMapping> taken = new ArrayList<>();
    private final Consumer<List<LiveMapping>> done;

    /**
     * Prepares the steps.
     *
     * @param done hears of those that were made and hold
     */
    Steps(
            Loop loop,
            Journal journal,
            ManagedChains managedChains,
            Planning planning,
            List<LiveMapping> steps,
            Consumer<List<LiveMapping>> done) {
        this.loop = loop;
        this.journal = journal;
        this.managedChains = managedChains;
        this.planning = planning;
        this.left = new ArrayDeque<>(steps);
        this.done = done;
    }

    void run() {
        while (!left.isEmpty()) {
            LiveMapping step = left.element();
            Optional<ManagedChain> managed = managed(step);
            if (managed.isPresent() && take(managed.get(), step)) {
                taken.add(step);
            } else if (managed.isPresent() && (isBusy(managed.get()) || anyTaken(this::isBusy))) {
                break;
            }
            left.remove();
        }
        if (!left.isEmpty()
                || anyTaken(managed -> managed.state() == ChainState.INSTALLING || journal.isBehind(managed.name()))) {
            loop.after(LOOK_AGAIN, this::run);
            return;
        }
        taken.removeIf(step -> managed(step)
                .flatMap(ManagedChain::placement)
                .filter(now -> now.mapping().sameWay(step))
                .isEmpty());
        done.accept(taken);
    }

    private Optional<ManagedChain> managed(LiveMapping step) {
        return managedChains
                .get(step.chain().name())
                .filter(managed -> managed.chain().equals(step.chain()));
    }

    private boolean take(ManagedChain managed, LiveMapping step) {
        return (managed.isSteady() || managed.isWaiting())
                && planning.adopt(managed, step).isEmpty();
    }

    private boolean anyTaken(Predicate<ManagedChain> test) {
        return taken.stream()
                .flatMap(step -> managedChains.get(step.chain().name()).stream())
                .anyMatch(test);
    }

    private boolean isBusy(ManagedChain managed) {
        return managed.state() == ChainState.INSTALLING || managedChains.isRetiring(managed);
    }
}
