package org.chainloom.control.lead;

import java.util.function.Consumer;
import org.chainloom.control.decide.Event;
import org.chainloom.control.decide.Solve;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.store.ChainStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves the rounds that decisions ask for: urgent ones at once on the loop, the others on the planner's thread. */
final class RoundRunner {
    private static final Logger LOG = LoggerFactory.getLogger(RoundRunner.class);
    private static final long MIN_REST_MILLIS = 50;

    private final Term term;
    private final Solver solver;
    private final Bandwidth bandwidth;
    private final ChainStore store;
    private final Observer observer;
    private final Consumer<Event> queue;
    private long freeAt = Long.MIN_VALUE;
    private long started;

    RoundRunner(
            Term term, Solver solver, Bandwidth bandwidth, ChainStore store, Observer observer, Consumer<Event> queue) {
        this.term = term;
        this.solver = solver;
        this.bandwidth = bandwidth;
        this.store = store;
        this.observer = observer;
        this.queue = queue;
    }

    /** Retries rest for as long as they took, so that a long queue cannot keep the cores busy. */
    long freeAt() {
        return freeAt;
    }

    void solve(Solve solve) {
        if (solve.purpose().isUrgent()) {
            run(solve);
            report(solve);
            return;
        }
        freeAt = Long.MAX_VALUE;
        started = solve.isFirst() ? term.loop().now() : started;
        term.planner().execute(() -> {
            run(solve);
            term.loop().execute(() -> {
                long now = term.loop().now();
                freeAt = now + (solve.purpose() == Solve.Purpose.RETRY ? Math.max(MIN_REST_MILLIS, now - started) : 0);
                report(solve);
            });
        });
    }

    private void run(Solve solve) {
        solve.round().solve(solver);
        if (solve.purpose() != Solve.Purpose.REPAIR) {
            bandwidth.check(solve.round().ports());
        }
    }

    /** A plan that places nothing is left out, lest vain retries hide the figures of the plans that are in force. */
    private void report(Solve solve) {
        queue.accept(Event.solved(solve));
        solve.round()
                .summary()
                .filter(plan -> solve.isFirst() || solve.purpose().isUrgent())
                .filter(plan -> plan.admitted() > 0 || !plan.warnings().isEmpty())
                .ifPresent(plan -> {
                    observer.planned(plan);
                    store.recordPlan(plan).exceptionally(failure -> {
                        LOG.warn("The figures of the last plan could not be stored", failure);
                        return null;
                    });
                });
    }
}
