package org.chainloom.control.lead;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.Loop;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.Replica;
import org.chainloom.control.store.Submission;

/** Reads submissions and withdrawals from the store, and holds a batch's chains back until all of them are there. */
final class Intake {
    /** How long to wait for the rest of a batch, whose writer may have died. */
    private static final long QUIET_MILLIS = 1000;

    private static final class Batch {
        private final Set<String> names = new HashSet<>();
        private int size;
        private long lastArrival;
    }

    private final Replica<Submission> submissions;
    private final Loop loop;
    private final ManagedChains managedChains;
    private final Lifecycle lifecycle;
    private final Map<String, Batch> batches = new LinkedHashMap<>();

    Intake(Replica<Submission> submissions, Loop loop, ManagedChains managedChains, Lifecycle lifecycle) {
        this.submissions = submissions;
        this.loop = loop;
        this.managedChains = managedChains;
        this.lifecycle = lifecycle;
    }

    /** Looks at what the store says of a chain now. */
    void notice(String name) {
        Optional<Submission> latest = submissions.get(name);
        if (latest.isEmpty()) {
            managedChains
                    .get(name)
                    .filter(managed -> managed.state() != ChainState.WITHDRAWING)
                    .ifPresent(lifecycle::withdraw);
        } else if (isNews(latest.get())) {
            Batch batch = batches.computeIfAbsent(latest.get().batch(), first -> new Batch());
            batch.names.add(name);
            batch.size = latest.get().batchSize();
            batch.lastArrival = loop.now();
        }
    }

    private boolean isNews(Submission latest) {
        return managedChains
                .get(latest.name())
                .map(managed -> managed.state() == ChainState.WITHDRAWING
                        || !managed.record().answers(latest))
                .orElse(true);
    }

    /** The version that an installed chain has yet to be changed to. */
    Optional<Submission> change(ManagedChain managed) {
        return submissions.get(managed.name()).filter(this::isNews);
    }

    /** Takes in the batches that are whole, and returns the chains that have a new version. */
    List<ManagedChain> take() {
        List<Submission> news = new ArrayList<>();
        for (Iterator<Batch> next = batches.values().iterator(); next.hasNext(); ) {
            Batch batch = next.next();
            if (batch.names.size() >= batch.size || loop.now() >= batch.lastArrival + QUIET_MILLIS) {
                batch.names.forEach(name -> submissions.get(name).ifPresent(news::add));
                next.remove();
            }
        }
        news.sort(Submission.PRECEDENCE);
        List<ManagedChain> taken = new ArrayList<>();
        for (Submission latest : news) {
            if (isNews(latest)) {
                ManagedChain managed =
                        managedChains.get(latest.name()).orElseGet(() -> managedChains.add(ChainRecord.of(latest)));
                managed.asked(loop.now());
                if (managed.placement().isEmpty()) {
                    lifecycle.receive(managed, latest);
                }
                taken.add(managed);
            }
        }
        return taken;
    }
}
