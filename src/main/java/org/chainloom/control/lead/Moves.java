package org.chainloom.control.lead;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chainloom.control.install.Loop;
import org.chainloom.control.lead.Tenant.Caveat;
import org.chainloom.control.plan.Maintenance;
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
    private final Outlook outlook;
    private final Tenants tenants;
    private final Lifecycle lifecycle;
    private final Planning planning;
    private final Intake intake;
    private final Runnable wake;
    private final Set<Tenant> due = new LinkedHashSet<>();
    private final Set<Tenant> stuck = new HashSet<>();

    Moves(
            Services services,
            Loop loop,
            Outlook outlook,
            Tenants tenants,
            Lifecycle lifecycle,
            Planning planning,
            Intake intake,
            Runnable wake) {
        this.services = services;
        this.loop = loop;
        this.outlook = outlook;
        this.tenants = tenants;
        this.lifecycle = lifecycle;
        this.planning = planning;
        this.intake = intake;
        this.wake = wake;
    }

    void review(Tenant tenant) {
        due.add(tenant);
    }

    /** Something has changed that may let a chain move which could not. */
    void retry() {
        due.addAll(stuck);
    }

    void step() {
        if (due.isEmpty()) {
            return;
        }
        Maintenance maintenance =
                new Maintenance(outlook.network(), services.store().drained());
        long until = loop.now() + SLICE_MILLIS;
        do {
            Tenant tenant = due.iterator().next();
            due.remove(tenant);
            stuck.remove(tenant);
            // One that is not steady comes back when it is.
            if (tenant.isSteady()) {
                intake.change(tenant)
                        .ifPresentOrElse(change -> change(tenant, change), () -> tidy(tenant, maintenance));
            }
        } while (!due.isEmpty() && loop.now() < until);
        if (!due.isEmpty()) {
            wake.run();
        }
    }

    private void change(Tenant tenant, Submission change) {
        Gates gates = Gates.of(
                change.chain(),
                outlook.network(),
                tenant.gates(),
                tenant.gates().basePriority());
        tenants.ledger()
                .overlap(tenant.name(), gates.claims())
                .ifPresentOrElse(
                        overlap -> refuse(tenant, change, overlap),
                        () -> planning.now(
                                tenant.wish(change.chain()),
                                planning.installing(same -> change, (same, reason) -> refuse(tenant, change, reason))));
    }

    private void refuse(Tenant tenant, Submission change, String reason) {
        if (!change.origin().equals(tenant.standing().submission().origin())) {
            // The installed chain was removed, and this is another of the same name.
            lifecycle.withdraw(tenant);
            intake.notice(tenant.name());
            wake.run();
        } else if (tenants.isWorthWaiting(tenant)) {
            loop.after(LOOK_AGAIN, () -> {
                review(tenant);
                wake.run();
            });
        } else {
            lifecycle.refuse(tenant, change, reason);
            review(tenant);
        }
    }

    private void tidy(Tenant tenant, Maintenance maintenance) {
        Placement placement = tenant.placement().orElseThrow();
        Optional<String> drained = maintenance.usedBy(placement.itinerary());
        Optional<String> caveat = Optional.empty();
        if (drained.isPresent()) {
            List<String> reasons = new ArrayList<>();
            planning.now(tenant.wish(tenant.chain()), planning.installing((same, reason) -> reasons.add(reason)));
            caveat = reasons.stream()
                    .findAny()
                    .map(reason -> "it stays on " + drained.get() + ", which is drained: " + reason);
        }
        int base = services.settings().scheme().basePriority();
        Optional<Refusal> tooHigh = RuleCompiler.tooHigh(tenant.chain(), base);
        if (tooHigh.isPresent()) {
            // Left at its earlier priorities, it would lie below chains that it outranks.
            lifecycle.park(tenant, tooHigh.get().getMessage());
            return;
        }
        if (tenant.isSteady() && !placement.follows(services.settings().scheme(), outlook.network())) {
            Optional<String> obstacle = planning.adopt(tenant, placement.itinerary());
            caveat = caveat.or(() -> obstacle.map(reason -> "it keeps its earlier tags and priorities: " + reason));
        }
        if (caveat.isPresent()) {
            stuck.add(tenant);
        }
        lifecycle.remark(tenant, Caveat.STUCK, caveat);
    }
}
