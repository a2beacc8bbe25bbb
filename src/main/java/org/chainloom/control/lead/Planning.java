package org.chainloom.control.lead;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.Round;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.store.Submission;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Rule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The leader's two ways to plan: at once on the loop, with little time, or on the planner's thread, with all of it. */
final class Planning {
    private static final Logger LOG = LoggerFactory.getLogger(Planning.class);

    private final Services services;
    private final Term term;
    private final StableNetwork outlook;
    private final ManagedChains managedChains;
    private final Lifecycle lifecycle;
    private final Placer urgent;
    private final Placer thorough;

    Planning(Services services, Term term, StableNetwork outlook, ManagedChains managedChains, Lifecycle lifecycle) {
        this.services = services;
        this.term = term;
        this.outlook = outlook;
        this.managedChains = managedChains;
        this.lifecycle = lifecycle;
        this.urgent = placer(() -> services.settings().urgent());
        this.thorough = placer(services::settings);
    }

    private Placer placer(Supplier<Settings> settings) {
        return new Placer(
                managedChains.ledger(),
                services.solver(),
                services.compiler(),
                outlook::network,
                settings,
                services.store()::drained);
    }

    /** Verdicts that install the version in force, and pass rejections on. */
    Placer.Verdicts installing(BiConsumer<ManagedChain, String> rejected) {
        return installing(managed -> managed.record().submission(), rejected);
    }

    Placer.Verdicts installing(Function<ManagedChain, Submission> version, BiConsumer<ManagedChain, String> rejected) {
        return new Placer.Verdicts() {
            @Override
            public void placed(PlacementRequest request, Placement placement, List<Rule> rules) {
                ManagedChain managed = managedChains.get(request.name()).orElseThrow();
                lifecycle.carry(managed, version.apply(managed), placement, rules);
            }

            @Override
            public void rejected(PlacementRequest request, String reason) {
                rejected.accept(managedChains.get(request.name()).orElseThrow(), reason);
            }
        };
    }

    /** Plans chains whose traffic is stopped. It trusts what is known of other applications' reservations. */
    void repair(List<PlacementRequest> requests, Placer.Verdicts verdicts) {
        urgent.place(requests, services.settings().urgent().timeLimit(), this::report, verdicts);
    }

    void now(PlacementRequest request, Placer.Verdicts verdicts) {
        urgent.place(
                List.of(request),
                services.settings().urgent().timeLimit(),
                round -> {
                    report(round);
                    outlook.check(round);
                },
                verdicts);
    }

    /** Takes a way that was chosen elsewhere, or says why it cannot be taken now. */
    Optional<String> adopt(ManagedChain managed, LiveMapping mapping) {
        return lifecycle
                .entitle(managed)
                .or(() -> thorough.adopt(managed.request(managed.chain()), mapping, installing((same, reason) -> {})));
    }

    /**
     * Plans waiting chains on the planner's thread. Those that have changed, gone or found a place by the time that a
     * round is solved get no verdict.
     */
    void later(List<PlacementRequest> requests, Placer.Verdicts verdicts, Runnable done) {
        later(requests, this::report, verdicts, done);
    }

    private void later(
            List<PlacementRequest> requests, Consumer<Round> solved, Placer.Verdicts verdicts, Runnable done) {
        if (requests.isEmpty()) {
            done.run();
            return;
        }
        Round round = thorough.prepare(requests);
        Settings settings = services.settings();
        term.planner().execute(() -> {
            round.solve(services.solver(), settings, settings.timeLimit());
            services.bandwidth().check(round.ports());
            term.loop().execute(() -> {
                outlook.refresh();
                solved.accept(round);
                Set<String> obsolete = requests.stream()
                        .filter(this::isObsolete)
                        .map(PlacementRequest::name)
                        .collect(Collectors.toSet());
                later(thorough.accept(round, obsolete, verdicts), rest -> {}, verdicts, done);
            });
        });
    }

    private boolean isObsolete(PlacementRequest request) {
        return managedChains
                .get(request.name())
                .filter(managed -> managed.isWaiting()
                        && managed.is(ManagedChain.Mark.ENTITLED)
                        && managed.chain().equals(request.chain()))
                .isEmpty();
    }

    /** A plan that places nothing is left out, lest vain retries hide the figures of the plans that are in force. */
    private void report(Round round) {
        round.summary()
                .filter(plan -> plan.admitted() > 0 || !plan.warnings().isEmpty())
                .ifPresent(plan -> {
                    services.observer().planned(plan);
                    services.store().recordPlan(plan).exceptionally(failure -> {
                        LOG.warn("The figures of the last plan could not be stored", failure);
                        return null;
                    });
                });
    }
}
