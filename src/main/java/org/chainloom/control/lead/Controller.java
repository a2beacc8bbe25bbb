package org.chainloom.control.lead;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chainloom.control.decide.Decider;
import org.chainloom.control.decide.Decision;
import org.chainloom.control.decide.Event;
import org.chainloom.control.decide.View;
import org.chainloom.control.install.Installer;
import org.chainloom.control.install.Loop;
import org.chainloom.control.install.Switches;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.control.store.ChainStore;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Policer;
import org.chainloom.steer.RuleCompiler;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * The leader of one term: it queues events, has them decided, and has the decisions committed. Its public methods may
 * be called on any thread; all work happens on the term's loop.
 */
public final class Controller implements AutoCloseable {
    /** How often it looks for what no event tells of, such as other applications' reservations. */
    private static final Duration TICK = Duration.ofMillis(250);

    private final Loop loop;
    private final ChainStore store;
    private final RuleCompiler compiler;
    private final EventQueue queue = new EventQueue();
    private final StableNetwork network;
    private final RoundRunner rounds;
    private final Installer installer;
    private final Committer committer;
    private final Runnable wake;
    private final ChainStore.Listener storeListener = new StoreListener();
    private long serial;
    private long alarm = Long.MAX_VALUE;

    public Controller(
            Term term,
            ChainStore store,
            Supplier<Conditions> conditions,
            Bandwidth bandwidth,
            Solver solver,
            RuleCompiler compiler,
            Switches switches,
            Observer observer) {
        this.loop = term.loop();
        this.store = store;
        this.compiler = compiler;
        wake = loop.coalesced(this::work);
        network = new StableNetwork(conditions, bandwidth, loop.now());
        rounds = new RoundRunner(term, solver, bandwidth, store, observer, this::post);
        installer = new Installer(switches, compiler, loop, term.reader(), term::isLeading, new Reports());
        committer = new Committer(term, store.records(), installer, bandwidth.reserver(), observer, this::post);
    }

    /** Takes over from the store, which must be up to date and readable. Call this before anything else. */
    public void start() {
        loop.execute(() -> {
            committer.load(store.submissions()::get);
            refresh();
            installer.adopt(
                    Maps.transformValues(
                            committer.chains(), chain -> chain.record().footprint()),
                    committer::isFinished);
            post(Event.of(Event.Kind.TAKEOVER));
            store.names().forEach(this::notice);
            loop.after(TICK, this::tick);
        });
        store.addListener(storeListener);
    }

    @Override
    public void close() {
        store.removeListener(storeListener);
        committer.close();
    }

    /** The network, the settings or the drains may have changed. */
    public void poke() {
        loop.execute(wake);
    }

    public void connected(DeviceId device) {
        loop.execute(() -> {
            installer.connected(device);
            post(Event.switchBack(device));
        });
    }

    /** A switch has another master. */
    public void remastered(DeviceId device) {
        loop.execute(() -> {
            installer.remastered(device);
            post(Event.switchBack(device));
        });
    }

    /** Makes moves and admissions in order, and tells of those that were made, once they are stored. */
    public void take(List<LiveMapping> steps, Consumer<List<LiveMapping>> done) {
        loop.execute(() -> post(Event.optimize(steps, done)));
    }

    private void post(Event event) {
        queue.add(event);
        wake.run();
    }

    private void notice(String name) {
        post(Event.wanted(name, store.submissions().get(name)));
    }

    private void tick() {
        installer.tick();
        wake.run();
        loop.after(TICK, this::tick);
    }

    private void refresh() {
        if (network.refresh(committer.chains().values(), loop.now())) {
            installer.follow(network.conditions());
            queue.add(Event.of(Event.Kind.CONDITIONS));
        }
    }

    /** Decides on the most urgent events, and on the plans that they call for; then lets the loop do other things. */
    private void work() {
        refresh();
        Optional<Event.Kind> next = queue.next(loop.now());
        while (next.isPresent()) {
            boolean solved = next.get() == Event.Kind.SOLVED;
            decide(queue.take(next.get()));
            next = queue.next(loop.now())
                    .filter(kind -> kind == Event.Kind.SOLVED || (kind == Event.Kind.PLAN && !solved));
        }
        committer.flush();
        if (queue.next(loop.now()).isPresent()) {
            wake.run();
        }
        queue.nextTime().ifPresent(this::wakeAt);
    }

    private void decide(List<Event> events) {
        long now = loop.now();
        View.Moment moment = new View.Moment(
                now, ++serial, network.isDiscovering(), rounds.freeAt(), queue.holds(Event.Kind.OPTIMIZE));
        Decision decision = Decider.decide(new View(committer, network.conditions(), compiler, moment), events);
        committer.commit(decision, serial);
        for (Map.Entry<Event, Long> further : decision.events()) {
            if (further.getValue() > now) {
                queue.add(further.getKey(), further.getValue());
            } else {
                queue.add(further.getKey());
            }
        }
        decision.solves().forEach(rounds::solve);
        if (!decision.solves().isEmpty()) {
            refresh();
        }
    }

    private void wakeAt(long time) {
        if (time < alarm) {
            alarm = time;
            loop.after(Duration.ofMillis(Math.max(0, time - loop.now())), () -> {
                alarm = Long.MAX_VALUE;
                wake.run();
            });
        }
    }

    private final class StoreListener implements ChainStore.Listener {
        @Override
        public void submissionChanged(String name) {
            loop.execute(() -> notice(name));
        }

        @Override
        public void recordChanged(String name) {
            loop.execute(() -> committer.checkWriter(name));
        }

        @Override
        public void drainedChanged() {
            poke();
        }
    }

    private final class Reports implements Installer.Listener {
        @Override
        public void switched(String chain, long generation) {
            post(Event.switched(chain, generation));
        }

        @Override
        public void cleared(String chain, long generation) {
            post(Event.cleared(chain, generation));
        }

        @Override
        public void failed(String chain, SwitchFault fault) {
            post(Event.fault(chain, fault));
        }

        @Override
        public void metered(String chain, ConnectPoint port, Optional<Policer> meter) {
            post(Event.meter(chain, port, meter));
        }
    }
}
