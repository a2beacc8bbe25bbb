package org.chainloom.control.lead;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.Fault;
import org.chainloom.control.install.Loop;
import org.chainloom.control.install.RuleTable;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.Standing;
import org.chainloom.network.Itinerary;
import org.chainloom.steer.Gates;
import org.onosproject.net.DeviceId;

/** The leader of one term. Its public methods may be called on any thread; all work happens on the term's loop. */
public final class Reconciler implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(250);

    private final Services services;
    private final Loop loop;
    private final Runnable wake;
    private final Outlook outlook;
    private final RuleTable table;
    private final Journal journal;
    private final Tenants tenants;
    private final Lifecycle lifecycle;
    private final Planning planning;
    private final Intake intake;
    private final Admissions admissions;
    private final Repairs repairs;
    private final Moves moves;
    private final Policing policing;
    private final Auditor auditor;
    private final Bandwidth.Reserver reserver;
    private final ChainStore.Listener storeListener = new StoreListener();
    private Settings settings;
    private long surveyed = -1;
    private long reserved = -1;
    private int optimisations;

    public Reconciler(Services services, Term term) {
        this.services = services;
        loop = term.loop();
        wake = loop.coalesced(this::pass);
        settings = services.settings();
        outlook = new Outlook(services, loop, this::gates);
        table = new RuleTable(
                services.switches(), loop, () -> services.settings().ruleTimeout(), this::lost);
        journal = new Journal(services.store().standings(), term);
        tenants = new Tenants(services, loop, outlook, table);
        lifecycle = new Lifecycle(services, loop, journal, tenants, new LifecycleListener());
        planning = new Planning(services, term, outlook, tenants, lifecycle);
        intake = new Intake(services.store().submissions(), loop, tenants, lifecycle);
        admissions = new Admissions(services, loop, tenants, lifecycle, planning, wake);
        repairs = new Repairs(services, loop, outlook, tenants, lifecycle, planning);
        moves = new Moves(services, loop, outlook, tenants, lifecycle, planning, intake, wake);
        policing = new Policing(services.meters(), loop, tenants, lifecycle);
        auditor = new Auditor(term, outlook, table, tenants);
        reserver = services.bandwidth().reserver();
    }

    /** Takes over from the store, which must be up to date and readable. Call this before anything else. */
    public void start() {
        loop.execute(() -> {
            outlook.refresh();
            tenants.fenceFunctions();
            Takeover.adopt(journal.open(), tenants, lifecycle, table);
            tenants.all().forEach(admissions::add);
            services.store().names().forEach(intake::notice);
            tick();
        });
        services.store().addListener(storeListener);
    }

    @Override
    public void close() {
        services.store().removeListener(storeListener);
        reserver.close();
    }

    /** The network or the settings may have changed. */
    public void poke() {
        loop.execute(wake);
    }

    public void connected(DeviceId device) {
        restored(device, auditor::connected);
    }

    /** A switch has another master. */
    public void remastered(DeviceId device) {
        restored(device, auditor::remastered);
    }

    /** Makes moves and admissions in order, and tells of those that were made. */
    public void take(List<Itinerary> steps, Consumer<List<Itinerary>> done) {
        loop.execute(() -> {
            optimisations++;
            new Steps(loop, journal, tenants, planning, steps, taken -> {
                        optimisations--;
                        wake.run();
                        done.accept(taken);
                    })
                    .run();
        });
    }

    private void restored(DeviceId device, Consumer<DeviceId> audit) {
        loop.execute(() -> {
            tenants.all().forEach(tenant -> tenant.suspects().clear(device));
            audit.accept(device);
            retry();
        });
    }

    private List<Gates> gates() {
        List<Standing> standings = tenants.all().isEmpty()
                ? services.store().standings().all()
                : Lists.transform(tenants.all(), Tenant::standing);
        return Lists.transform(standings, Standing::gates);
    }

    private void lost(String owner, Fault fault) {
        tenants.get(owner).ifPresent(tenant -> lifecycle.fail(tenant, fault));
    }

    private void retry() {
        admissions.retry();
        moves.retry();
        wake.run();
    }

    private void tick() {
        if (repairs.endGrace()) {
            surveyed = -1;
        }
        pass();
        for (Tenant tenant : tenants.all()) {
            if (!tenant.suspects().causes().isEmpty()
                    && tenant.state().settled()
                    && intake.change(tenant).isEmpty()
                    && tenant.suspects().expire(loop.now())) {
                retry();
            }
        }
        policing.step();
        auditor.step();
        loop.after(TICK, this::tick);
    }

    /** Does what is due, the most urgent first. */
    @SuppressWarnings("ReferenceEquality") // Settings are replaced only when a property is set.
    private void pass() {
        outlook.refresh();
        Settings before = settings;
        settings = services.settings();
        if (surveyed != outlook.version() || settings != before) {
            surveyed = outlook.version();
            table.checkReachable();
            tenants.fenceFunctions();
            repairs.survey();
            loop.execute(this::reviewAll);
        }
        if (repairs.step()) {
            retry();
        }
        for (Tenant tenant : intake.take()) {
            admissions.add(tenant);
            moves.review(tenant);
        }
        moves.step();
        admissions.step(optimisations == 0);
        tenants.share();
        if (reserved != tenants.ledger().edits()) {
            reserved = tenants.ledger().edits();
            reserver.reserve(tenants.ledger().portLoads());
        }
    }

    private void reviewAll() {
        for (Tenant tenant : tenants.all()) {
            boolean inOrder = !tenant.is(Tenant.Mark.BROKEN) && tenant.state() != ChainState.WITHDRAWING;

            if (inOrder && tenants.haveGatesMoved(tenant)) {
                lifecycle.resume(tenant);
            }
            moves.review(tenant);
        }
        retry();
    }

    private final class StoreListener implements ChainStore.Listener {
        @Override
        public void submissionChanged(String name) {
            loop.execute(() -> {
                intake.notice(name);
                wake.run();
            });
        }

        @Override
        public void standingChanged(String name) {
            loop.execute(() -> journal.checkWriter(name));
        }

        @Override
        public void drainedChanged() {
            loop.execute(Reconciler.this::reviewAll);
        }
    }

    private final class LifecycleListener implements Lifecycle.Listener {
        private final Runnable police = loop.coalesced(() -> policing.step());

        @Override
        public void freed() {
            policing.freed();
            retry();
        }

        @Override
        public void rested(Tenant tenant) {
            if (tenant.chain().police()) {
                policing.hurry();
                police.run();
            }
            intake.notice(tenant.name());
            moves.review(tenant);
            wake.run();
        }

        @Override
        public void broke(Tenant tenant, Fault fault) {
            repairs.add(tenant, fault.cause());
            wake.run();
        }
    }
}
