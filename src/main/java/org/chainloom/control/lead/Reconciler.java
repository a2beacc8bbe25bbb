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
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Gates;
import org.onosproject.net.DeviceId;

/** The leader of one term. Its public methods may be called on any thread; all work happens on the term's loop. */
public final class Reconciler implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(250);

    private final Services services;
    private final Loop loop;
    private final Runnable wake;
    private final StableNetwork outlook;
    private final RuleTable table;
    private final Journal journal;
    private final ManagedChains managedChains;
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
        outlook = new StableNetwork(services, loop, this::gates);
        table = new RuleTable(
                services.switches(), loop, () -> services.settings().ruleTimeout(), this::lost);
        journal = new Journal(services.store().records(), term);
        managedChains = new ManagedChains(services, loop, outlook, table);
        lifecycle = new Lifecycle(services, loop, journal, managedChains, new LifecycleListener());
        planning = new Planning(services, term, outlook, managedChains, lifecycle);
        intake = new Intake(services.store().submissions(), loop, managedChains, lifecycle);
        admissions = new Admissions(services, loop, managedChains, lifecycle, planning, wake);
        repairs = new Repairs(services, loop, outlook, managedChains, lifecycle, planning);
        moves = new Moves(services, loop, outlook, managedChains, lifecycle, planning, intake, wake);
        policing = new Policing(services.meters(), loop, managedChains, lifecycle);
        auditor = new Auditor(term, outlook, table, managedChains);
        reserver = services.bandwidth().reserver();
    }

    /** Takes over from the store, which must be up to date and readable. Call this before anything else. */
    public void start() {
        loop.execute(() -> {
            outlook.refresh();
            managedChains.fenceFunctions();
            Takeover.adopt(journal.open(), managedChains, lifecycle, table);
            managedChains.all().forEach(admissions::add);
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
    public void take(List<LiveMapping> steps, Consumer<List<LiveMapping>> done) {
        loop.execute(() -> {
            optimisations++;
            new Steps(loop, journal, managedChains, planning, steps, taken -> {
                        optimisations--;
                        wake.run();
                        done.accept(taken);
                    })
                    .run();
        });
    }

    private void restored(DeviceId device, Consumer<DeviceId> audit) {
        loop.execute(() -> {
            managedChains.all().forEach(managed -> managed.suspects().clear(device));
            audit.accept(device);
            retry();
        });
    }

    private List<Gates> gates() {
        List<ChainRecord> records = managedChains.all().isEmpty()
                ? services.store().records().all()
                : Lists.transform(managedChains.all(), ManagedChain::record);
        return Lists.transform(records, ChainRecord::gates);
    }

    private void lost(String owner, Fault fault) {
        managedChains.get(owner).ifPresent(managed -> lifecycle.fail(managed, fault));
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
        for (ManagedChain managed : managedChains.all()) {
            if (!managed.suspects().causes().isEmpty()
                    && managed.state().settled()
                    && intake.change(managed).isEmpty()
                    && managed.suspects().expire(loop.now())) {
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
            managedChains.fenceFunctions();
            repairs.survey();
            loop.execute(this::reviewAll);
        }
        if (repairs.step()) {
            retry();
        }
        for (ManagedChain managed : intake.take()) {
            admissions.add(managed);
            moves.review(managed);
        }
        moves.step();
        admissions.step(optimisations == 0);
        managedChains.share();
        if (reserved != managedChains.ledger().edits()) {
            reserved = managedChains.ledger().edits();
            reserver.reserve(managedChains.ledger().portLoads());
        }
    }

    private void reviewAll() {
        for (ManagedChain managed : managedChains.all()) {
            boolean inOrder = !managed.is(ManagedChain.Mark.BROKEN) && managed.state() != ChainState.WITHDRAWING;

            if (inOrder && managedChains.haveGatesMoved(managed)) {
                lifecycle.resume(managed);
            }
            moves.review(managed);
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
        public void recordChanged(String name) {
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
        public void rested(ManagedChain managed) {
            if (managed.chain().police()) {
                policing.hurry();
                police.run();
            }
            intake.notice(managed.name());
            moves.review(managed);
            wake.run();
        }

        @Override
        public void broke(ManagedChain managed, Fault fault) {
            repairs.add(managed, fault.cause());
            wake.run();
        }
    }
}
