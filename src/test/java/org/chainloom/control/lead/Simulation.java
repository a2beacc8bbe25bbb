package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEvent;
import org.chainloom.api.ChainListener;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Match;
import org.chainloom.api.Optimization;
import org.chainloom.api.PlanSummary;
import org.chainloom.api.Trace;
import org.chainloom.codec.StatusJson;
import org.chainloom.control.install.Loop;
import org.chainloom.control.install.Switches;
import org.chainloom.control.plan.Bookings;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.Properties;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.probe.ProbeReports;
import org.chainloom.control.serve.Chains;
import org.chainloom.control.serve.DryRun;
import org.chainloom.control.serve.Insights;
import org.chainloom.control.serve.Statuses;
import org.chainloom.control.serve.SubstrateViews;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.GroupEntry;
import org.chainloom.steer.Rule;
import org.chainloom.steer.RuleCompiler;
import org.chainloom.steer.RuleLayout;
import org.chainloom.steer.Scheme;
import org.chainloom.steer.SharedRules;
import org.chainloom.steer.SwitchEntry;
import org.chainloom.steer.TagPool;
import org.chainloom.steer.Tracer;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.event.ListenerRegistry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.FlowRule;

/** The whole controller but its ties to ONOS, on virtual time. */
final class Simulation implements Observer {
    private static final long AMPLE_MILLIS = 120_000;

    /** Comes between the leader and the table of records. */
    interface RecordWrites {
        CompletableFuture<Boolean> make(String name, Supplier<CompletableFuture<Boolean>> write);
    }

    final Clock clock = new Clock();
    final Plant plant;
    final MemoryTables tables;
    final ChainStore store;
    final RuleCompiler compiler = new RuleCompiler(new DefaultApplicationId(7, ChainService.APP_NAME));
    final Chains chains;
    final Insights insights;
    final List<ChainEvent> events = new ArrayList<>();
    final ListMultimap<String, HistoryEntry> logged = ArrayListMultimap.create();
    Function<Algorithm, Embedder> embedders = Embedders::of;
    RecordWrites recordWrites = (name, write) -> write.get();

    /** Says when a leader that has given up has a successor. */
    Executor election = Runnable::run;

    /** What the next leader takes for the switches. */
    Switches switches;

    /** What the solver takes for the time. */
    LongSupplier nanos = System::nanoTime;

    Network network;
    ActiveTerm leader;
    long solveMillis = 5;
    int moves;

    private final Solver solver = new Solver(algorithm -> embedders.apply(algorithm), new Ticker() {
        @Override
        public long read() {
            return nanos.getAsLong();
        }
    });
    private final Properties properties = new Properties();
    final Map<String, String> given = new HashMap<>(Map.of("algorithm", "greedy", "timeLimit", "60s"));
    private Set<String> drained = Set.of();
    private RuleLayout layout = RuleLayout.CURRENT;
    private Settings settings;
    private int terms;

    Simulation(Networks start) {
        this(start.build(), new Random(1));
    }

    Simulation(Network start, Random random) {
        network = start;
        plant = new Plant(clock, random, () -> network);
        switches = plant;
        tables = new MemoryTables(write -> clock.after(1 + random.nextInt(3), write));
        readProperties();
        store = new ChainStore(name -> FaultyStore.table(tables, name, () -> recordWrites), Runnable::run);
        store.open();
        store.addListener(new ChainStore.Listener() {
            @Override
            public void drainedChanged() {
                drained = store.drained();
            }
        });
        ListenerRegistry<ChainEvent, ChainListener> listeners = new ListenerRegistry<>();
        listeners.addListener(events::add);
        chains = new Chains(
                store,
                () -> network,
                new Statuses(store, Runnable::run, listeners::process),
                listeners,
                this::optimize);
        insights = new Insights(
                store,
                () -> network,
                this::dryRun,
                new SubstrateViews(
                        store, this::conditions, plant, properties::warnings, new ProbeReports(id -> Optional.empty())),
                compiler,
                plant);
        elect();
    }

    Conditions conditions() {
        return new Conditions(network, settings, drained);
    }

    DryRun dryRun() {
        return new DryRun(store, conditions(), plant, solver, compiler);
    }

    /** Starts a leader, and leaves the one before it running. */
    void elect() {
        leader = new ActiveTerm();
        leader.controller.start();
    }

    void crash() {
        leader.abort("it crashed");
        elect();
    }

    void set(String property, String value) {
        given.put(property, value);
        readProperties();
        leader.controller.poke();
    }

    /** Has placements made as a release with this layout made them. */
    void layOut(RuleLayout next) {
        layout = next;
        readProperties();
    }

    private void readProperties() {
        properties.update(given);
        Settings read = properties.get();
        Scheme scheme = read.scheme();
        settings = layout == scheme.layout()
                ? read
                : new Settings(
                        read.objective(),
                        read.algorithm(),
                        read.timeLimit(),
                        read.seed(),
                        new Scheme(
                                scheme.encapsulation(),
                                scheme.firstTag(),
                                scheme.lastTag(),
                                scheme.basePriority(),
                                layout),
                        read.drainTime(),
                        read.ruleTimeout());
    }

    void change(UnaryOperator<Network.Builder> edit) {
        Network before = network;
        network = edit.apply(network.toBuilder()).build();
        leader.controller.poke();
        Sets.difference(network.devices(), before.devices()).forEach(leader.controller::connected);
    }

    /** Takes the link on these ports down or up. */
    void link(String a, String b, boolean up) {
        change(next -> up
                ? next.port(Shorthand.port(a), 1000).port(Shorthand.port(b), 1000)
                : next.portDown(Shorthand.port(a)).portDown(Shorthand.port(b)));
    }

    void run(long millis) {
        clock.runUntil(millis, () -> false);
    }

    void await(BooleanSupplier condition) {
        assertThat(clock.runUntil(AMPLE_MILLIS, condition))
                .as(() -> "in time, with " + StatusJson.write(chains.chains(), Map.of()))
                .isTrue();
    }

    /** Runs until nothing has happened for longer than rules drain. */
    void settle() {
        await(this::isSettled);
        for (int round = 0; clock.runUntil(1000, busy(events.size(), plant.writes)); round++) {
            assertThat(round).as("the controller comes to rest").isLessThan(100_000);
        }
        if (!isSettled()) {
            settle();
        }
    }

    private boolean isSettled() {
        return store.names().stream()
                .allMatch(name -> store.state(name).orElseThrow().settled());
    }

    private BooleanSupplier busy(int eventsBefore, int writesBefore) {
        return () -> events.size() != eventsBefore || plant.writes != writesBefore;
    }

    ChainStatus put(Chain chain) {
        chains.put(chain);
        settle();
        return status(chain.name());
    }

    ChainStatus status(String name) {
        return chains.chain(name).orElseThrow();
    }

    ChainState state(String name) {
        return status(name).state();
    }

    List<String> instances(String name) {
        return status(name).route().orElseThrow().stops().stream()
                .flatMap(stop -> stop.instance().stream())
                .collect(Collectors.toList());
    }

    /** The instances that a packet passes, and how it ends. */
    String way(String from, Match packet) {
        Trace trace = new Tracer(
                        network,
                        device -> plant.table(device).values(),
                        plant::groups,
                        (attachment, back, headers) -> Optional.of(headers))
                .follow(Shorthand.port(from), packet, false)
                .get(0);
        return trace.steps().stream()
                        .flatMap(step -> step.instance().stream())
                        .map(id -> id + " ")
                        .collect(Collectors.joining())
                + trace.outcome();
    }

    /** The states that a chain's events have told of, without repeats. */
    List<ChainState> history(String name) {
        List<ChainState> states = new ArrayList<>();
        events.stream()
                .map(ChainEvent::subject)
                .filter(status -> status.chain().name().equals(name))
                .forEach(status -> {
                    if (Iterables.getLast(states, null) != status.state()) {
                        states.add(status.state());
                    }
                });
        return states;
    }

    /** The switches hold the stored plan's rules and no others, within capacity, and its loads are reserved. */
    void assertPlanHolds() {
        Set<String> planned = new HashSet<>();
        TagPool tags = new TagPool();
        Map<FlowRule, FlowRule> chosen = new HashMap<>();
        SharedRules shared = new SharedRules(compiler);
        shared.put(network, properties.get().scheme());
        Network network = store.withLostHosts(this.network);
        Bookings bookings = new Bookings();
        Set<SwitchEntry> groups = new HashSet<>();
        for (String name : new TreeSet<>(store.records().keys())) {
            ChainRecord record = store.records().get(name).orElseThrow();
            assertThat(record.retiring()).isEmpty();
            List<Rule> rules = new ArrayList<>(compiler.gates(record.gates()));
            shared.put(record.chain().name(), record.footprint());
            record.placement().ifPresent(placement -> {
                assertThat(placement.mapping().damage(network)).isEmpty();
                tags.hold(placement);
                assertThat(tags.clashes(placement)).as("a tag of two chains").isFalse();
                rules.addAll(compiler.recompile(placement));
                bookings.add(Holding.NOTHING.placed(placement), 1);
                compiler.entries(placement).stream()
                        .filter(GroupEntry.class::isInstance)
                        .forEach(groups::add);
            });
            rules.forEach(rule -> chosen.putIfAbsent(rule.flow(), rule.flow()));
        }
        shared.takeChanges().values().forEach(rules -> rules.forEach(rule -> chosen.put(rule.flow(), rule.flow())));
        chosen.values().stream()
                .filter(flow -> plant.isReachable(flow.deviceId()))
                .forEach(flow -> planned.add(text(flow)));
        Set<String> held = plant.rules().stream().map(Simulation::text).collect(Collectors.toSet());
        assertThat(Sets.difference(held, planned)).as("strays").isEmpty();
        assertThat(Sets.difference(planned, held)).as("missing rules").isEmpty();
        Map<ConnectPoint, Double> ports = new HashMap<>();
        assertThat(Set.<SwitchEntry>copyOf(Maps.filterKeys(plant.groups, group -> plant.isReachable(group.getKey()))
                        .values()))
                .as("groups")
                .isEqualTo(groups);
        Maps.asMap(bookings.loaded(), bookings::load).forEach((resource, amount) -> {
            assertThat(amount).as("%s", resource).isLessThanOrEqualTo(network.capacity(resource) + NoOverload.ROUNDING);
            resource.port().ifPresent(port -> ports.merge(port, amount, Math::max));
        });
        assertThat(plant.reserved).isEqualTo(ports);
    }

    /** The rules on the switches, but for the fences that every declared function has. */
    List<FlowRule> chainRules() {
        SharedRules idle = new SharedRules(compiler);
        idle.put(network, properties.get().scheme());
        List<FlowRule> rules = plant.rules();
        idle.takeChanges().values().forEach(fences -> fences.forEach(fence -> rules.remove(fence.flow())));
        return rules;
    }

    static String text(FlowRule flow) {
        return flow.deviceId() + " " + flow.priority() + " " + flow.selector().criteria() + " "
                + flow.treatment().allInstructions();
    }

    private Optimization optimize(int maxMoves, boolean dryRun) {
        return dryRun().optimize(maxMoves, dryRun, steps -> {
            CompletableFuture<List<LiveMapping>> taken = new CompletableFuture<>();
            if (!dryRun) {
                leader.controller.take(steps, taken::complete);
                await(taken::isDone);
            }
            return taken.getNow(steps);
        });
    }

    @Override
    public void planned(PlanSummary plan) {}

    @Override
    public void moved() {
        moves++;
    }

    @Override
    public void changed(String chain, HistoryEntry entry) {
        logged.put(chain, entry);
    }

    /** A term on the virtual clock. */
    final class ActiveTerm implements Term, Loop {
        final Controller controller = new Controller(
                this, store, Simulation.this::conditions, plant, solver, compiler, switches, Simulation.this);
        final List<Runnable> held = new ArrayList<>();
        Optional<String> end = Optional.empty();
        boolean frozen;

        private final String id = "term" + ++terms;

        /** Lets a frozen leader go on with all that came meanwhile. */
        void thaw() {
            frozen = false;
            held.forEach(task -> {
                if (end.isEmpty()) {
                    task.run();
                }
            });
            held.clear();
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public Loop loop() {
            return this;
        }

        @Override
        public Executor planner() {
            return task -> after(Duration.ofMillis(solveMillis), task);
        }

        @Override
        public Executor reader() {
            return task -> after(Duration.ofMillis(1), task);
        }

        @Override
        public boolean isLeading() {
            return equals(leader);
        }

        @Override
        public void abort(String cause) {
            if (end.isPresent()) {
                return;
            }
            end = Optional.of(cause);
            controller.close();
            if (isLeading() && !cause.equals("it crashed")) {
                election.execute(Simulation.this::elect);
            }
        }

        @Override
        public void execute(Runnable task) {
            after(Duration.ZERO, task);
        }

        @Override
        public void after(Duration delay, Runnable task) {
            clock.after(delay.toMillis(), () -> {
                if (frozen) {
                    held.add(task);
                } else if (end.isEmpty()) {
                    task.run();
                }
            });
        }

        @Override
        public Instant timeOfDay() {
            return Instant.ofEpochMilli(clock.now());
        }

        @Override
        public long now() {
            return clock.now();
        }
    }
}
