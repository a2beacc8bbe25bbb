package org.chainloom.control.lead;

import com.google.common.base.CharMatcher;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.Loop;
import org.chainloom.control.plan.PlacementRequest;

/** Finds places for newcomers, and for waiting chains when capacity returns: first those that were installed before. */
final class Admissions {
    private static final Duration LOOK_AGAIN = Duration.ofMillis(100);
    private static final long MIN_REST_MILLIS = 50;

    /** How many reasons one retry rewrites in which only the amounts have changed. */
    private static final int FRESH_AMOUNTS = 100;

    private static final CharMatcher DIGITS = CharMatcher.anyOf("0123456789.");

    private final Services services;
    private final Loop loop;
    private final ManagedChains managedChains;
    private final Lifecycle lifecycle;
    private final Planning planning;
    private final Runnable wake;
    private final Set<String> newcomers = new LinkedHashSet<>();
    private final Set<ChainState> retries = EnumSet.noneOf(ChainState.class);
    private boolean solving;
    private long restUntil;
    private int rewrites;

    Admissions(
            Services services,
            Loop loop,
            ManagedChains managedChains,
            Lifecycle lifecycle,
            Planning planning,
            Runnable wake) {
        this.services = services;
        this.loop = loop;
        this.managedChains = managedChains;
        this.lifecycle = lifecycle;
        this.planning = planning;
        this.wake = wake;
    }

    void add(ManagedChain newcomer) {
        if (newcomer.state() == ChainState.PENDING) {
            newcomers.add(newcomer.name());
        }
    }

    /** Something has changed that may let a waiting chain in. */
    void retry() {
        retries.add(ChainState.FAILED);
        retries.add(ChainState.REJECTED);
    }

    void step(boolean mayRetry) {
        if (mayRetry) {
            retry(ChainState.FAILED);
        }
        boolean alone = newcomers.size() == 1 && services.settings().isQuick();
        if (alone || (!solving && !newcomers.isEmpty())) {
            List<PlacementRequest> requests =
                    requests(newcomers.stream().flatMap(name -> managedChains.get(name).stream()), ChainState.PENDING);
            newcomers.clear();
            if (alone) {
                requests.forEach(request -> planning.now(request, planning.installing(this::reject)));
            } else {
                solve(requests, true);
            }
        }
        if (mayRetry) {
            retry(ChainState.REJECTED);
        }
    }

    private void retry(ChainState state) {
        if (!solving && (state == ChainState.FAILED || loop.now() >= restUntil) && retries.remove(state)) {
            rewrites = 0;
            solve(requests(managedChains.waiting().stream(), state), false);
        }
    }

    private List<PlacementRequest> requests(Stream<ManagedChain> candidates, ChainState state) {
        List<PlacementRequest> requests = new ArrayList<>();
        candidates
                .filter(managed -> managed.state() == state)
                .forEach(managed -> lifecycle
                        .entitle(managed)
                        .ifPresentOrElse(
                                overlap -> reject(managed, overlap),
                                () -> requests.add(managed.request(managed.chain()))));
        return requests;
    }

    /** Retries rest for as long as they took, so that a long queue cannot keep the cores busy. */
    private void solve(List<PlacementRequest> requests, boolean news) {
        if (requests.isEmpty()) {
            return;
        }
        solving = true;
        long started = loop.now();
        planning.later(requests, planning.installing(this::reject), () -> {
            solving = false;
            long rest = news ? 0 : Math.max(MIN_REST_MILLIS, loop.now() - started);
            restUntil = loop.now() + rest;
            wake.run();
            loop.after(Duration.ofMillis(rest), wake);
        });
    }

    private void reject(ManagedChain managed, String reason) {
        if (managed.state() == ChainState.PENDING && managedChains.isWorthWaiting(managed)) {
            loop.after(LOOK_AGAIN, () -> {
                add(managed);
                wake.run();
            });
            return;
        }
        String before = managed.record().reason().orElse("");
        boolean sameCause = DIGITS.removeFrom(before).equals(DIGITS.removeFrom(reason));
        if (!sameCause || (!before.equals(reason) && rewrites++ < FRESH_AMOUNTS)) {
            lifecycle.park(managed, reason);
        }
    }
}
