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
import org.chainloom.control.store.Replica;
import org.chainloom.control.store.Standing;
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
    private final Tenants tenants;
    private final Lifecycle lifecycle;
    private final Map<String, Batch> batches = new LinkedHashMap<>();

    Intake(Replica<Submission> submissions, Loop loop, Tenants tenants, Lifecycle lifecycle) {
        this.submissions = submissions;
        this.loop = loop;
        this.tenants = tenants;
        this.lifecycle = lifecycle;
    }

    /** Looks at what the store says of a chain now. */
    void notice(String name) {
        Optional<Submission> latest = submissions.get(name);
        if (latest.isEmpty()) {
            tenants.get(name)
                    .filter(tenant -> tenant.state() != ChainState.WITHDRAWING)
                    .ifPresent(lifecycle::withdraw);
        } else if (isNews(latest.get())) {
            Batch batch = batches.computeIfAbsent(latest.get().batch(), first -> new Batch());
            batch.names.add(name);
            batch.size = latest.get().batchSize();
            batch.lastArrival = loop.now();
        }
    }

    private boolean isNews(Submission latest) {
        return tenants.get(latest.name())
                .map(tenant -> tenant.state() == ChainState.WITHDRAWING
                        || !tenant.standing().answers(latest))
                .orElse(true);
    }

    /** The version that an installed chain has yet to be changed to. */
    Optional<Submission> change(Tenant tenant) {
        return submissions.get(tenant.name()).filter(this::isNews);
    }

    /** Takes in the batches that are whole, and returns the tenants that have a new version. */
    List<Tenant> take() {
        List<Submission> news = new ArrayList<>();
        for (Iterator<Batch> next = batches.values().iterator(); next.hasNext(); ) {
            Batch batch = next.next();
            if (batch.names.size() >= batch.size || loop.now() >= batch.lastArrival + QUIET_MILLIS) {
                batch.names.forEach(name -> submissions.get(name).ifPresent(news::add));
                next.remove();
            }
        }
        news.sort(Submission.PRECEDENCE);
        List<Tenant> taken = new ArrayList<>();
        for (Submission latest : news) {
            if (isNews(latest)) {
                Tenant tenant = tenants.get(latest.name()).orElseGet(() -> tenants.add(Standing.of(latest)));
                tenant.asked(loop.now());
                if (tenant.placement().isEmpty()) {
                    lifecycle.receive(tenant, latest);
                }
                taken.add(tenant);
            }
        }
        return taken;
    }
}
