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
import org.chainloom.network.Itinerary;

/** Takes an optimisation's steps in order. A step that needs what earlier ones give up waits for them. */
final class Steps {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(20);

    private final Loop loop;
    private final Journal journal;
    private final Tenants tenants;
    private final Planning planning;
    private final Deque<Itinerary> left;
    private final List<Itinerary> taken = new ArrayList<>();
    private final Consumer<List<Itinerary>> done;

    /**
     * Prepares the steps.
     *
     * @param done hears of those that were made and hold
     */
    Steps(
            Loop loop,
            Journal journal,
            Tenants tenants,
            Planning planning,
            List<Itinerary> steps,
            Consumer<List<Itinerary>> done) {
        this.loop = loop;
        this.journal = journal;
        this.tenants = tenants;
        this.planning = planning;
        this.left = new ArrayDeque<>(steps);
        this.done = done;
    }

    void run() {
        while (!left.isEmpty()) {
            Itinerary step = left.element();
            Optional<Tenant> tenant = tenant(step);
            if (tenant.isPresent() && take(tenant.get(), step)) {
                taken.add(step);
            } else if (tenant.isPresent() && (isBusy(tenant.get()) || anyTaken(this::isBusy))) {
                break;
            }
            left.remove();
        }
        if (!left.isEmpty()
                || anyTaken(tenant -> tenant.state() == ChainState.INSTALLING || journal.isBehind(tenant.name()))) {
            loop.after(LOOK_AGAIN, this::run);
            return;
        }
        taken.removeIf(step -> tenant(step)
                .flatMap(Tenant::placement)
                .filter(now -> now.itinerary().sameWay(step))
                .isEmpty());
        done.accept(taken);
    }

    private Optional<Tenant> tenant(Itinerary step) {
        return tenants.get(step.chain().name()).filter(tenant -> tenant.chain().equals(step.chain()));
    }

    private boolean take(Tenant tenant, Itinerary step) {
        return (tenant.isSteady() || tenant.isWaiting())
                && planning.adopt(tenant, step).isEmpty();
    }

    private boolean anyTaken(Predicate<Tenant> test) {
        return taken.stream()
                .flatMap(step -> tenants.get(step.chain().name()).stream())
                .anyMatch(test);
    }

    private boolean isBusy(Tenant tenant) {
        return tenant.state() == ChainState.INSTALLING || tenants.isRetiring(tenant);
    }
}
