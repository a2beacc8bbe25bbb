package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Collections2;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Reason;
import org.chainloom.control.install.Switches;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.control.store.Records;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Run;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.network.Attachment;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.Rule;
import org.onosproject.net.DeviceId;

/**
 * One seed's life of a controller: rounds in which an {@link Operator} works while {@link Failures} land in the middle
 * of one another, each followed by a rest. The promises are checked after every step, and more of them at rest.
 */
final class Scenario {
    static final long RULE_TIMEOUT_MILLIS = 2000;
    static final Solver SOLVER = new Solver(Scenario::unhurried);

    /** Longer than a chain keeps off a switch that has failed it, and than a round of audits after that. */
    private static final long REST_MILLIS = 50_000;

    /** Early enough for the first rest to see it through. */
    private static final long UPGRADE_MILLIS = 15_000;

    private static final int ROUNDS = 4;
    private static final List<Integer> ODDS = List.of(0, 8, 2, 1);
    private static final List<Chain> CROWD = IntStream.rangeClosed(0, Operator.TAGS)
            .mapToObj(one -> Shorthand.chain(
                    "t" + one,
                    "'from':'s1/2', 'to':'s2/%d', 'bandwidth':1, 'match':{'ipDst':'10.1.0.%d'}",
                    100 + one,
                    one))
            .collect(Collectors.toList());

    final Dice dice;
    final Simulation sim;
    final NoBypass noBypass;

    private final long seed;
    private final NoOverload noOverload;
    private final FaultySwitches switches;
    private final FaultyStore store;
    private final Operator operator;
    private final Failures failures;
    private final Changes changes = new Changes();

    Scenario(long seed) {
        this(seed, (sim, switches) -> switches);
    }

    /** The wrapper comes between the controller and the switches, to show that the checks can fail. */
    Scenario(long seed, BiFunction<Simulation, Switches, Switches> wrapper) {
        this.seed = seed;
        dice = new Dice(seed);
        sim = new Simulation(Failures.WHOLE, dice.random);
        dice.time = sim.clock::now;
        DataPlane plane = new DataPlane(sim.plant, Failures.WHOLE);
        noBypass = new NoBypass(sim, plane);
        noOverload = new NoOverload(sim, plane, Failures.WHOLE);
        switches = new FaultySwitches(sim, dice, plane, noOverload::switchFailed);
        store = new FaultyStore(sim.clock, dice);
        operator = new Operator(sim, dice);
        failures = new Failures(sim, dice, switches, noBypass, () -> {
            noOverload.networkChanged();
            if (!sim.plant.groups.isEmpty()) {
                plane.followAll();
            }
        });
        sim.plant.onWrite = (entry, added) -> {
            plane.follow(entry, added);
            noOverload.ruleChanged();
        };
        sim.switches = wrapper.apply(sim, switches);
        sim.recordWrites = store;
        sim.election = task -> sim.clock.after(dice.millis(1500), () -> {
            dice.note(0, () -> "ELECT, because " + sim.leader.end.orElseThrow());
            task.run();
        });
        sim.nanos = () -> 0;
        sim.embedders = Scenario::unhurried;
        sim.store.addListener(changes);
        sim.clock.afterEachStep = this::check;
        sim.set("ruleTimeout", RULE_TIMEOUT_MILLIS + "ms");
        sim.crash();
    }

    /** A method that the time of day cannot stop. */
    private static Embedder unhurried(Algorithm method) {
        return (problem, run) -> Embedders.of(method).embed(problem, new Run(Duration.ofDays(1), run.seed()));
    }

    /** Lives it through, and says how to do so again if a promise is broken. */
    Scenario run() {
        try {
            live();
            return this;
        } catch (AssertionError | RuntimeException broken) {
            throw new AssertionError(
                    String.format(
                            "Seed %d, at %d ms: %s%nReplay: mvn test -Dtest='SimulationTest#promisesHold*'"
                                    + " -Dsimulation.seed=%d -Dsimulation.faults=1 -Dsimulation.trace=true",
                            seed, sim.clock.now(), broken.getMessage(), seed),
                    broken);
        }
    }

    private void live() {
        // Each seed leaves some things out, since one kind of failure would otherwise hide what another leads to.
        List<Runnable> acts = new ArrayList<>(operator.acts());
        acts.subList(1, acts.size()).removeIf(act -> dice.oneIn(3));
        int sparing = 2 + dice.random.nextInt(4);
        failures.acts().stream().filter(act -> dice.random.nextInt(5) < sparing).forEach(acts::add);
        operator.set("tagRange", dice.any(List.of("all", "100-" + (99 + Operator.TAGS))));
        if (dice.oneIn(5)) {
            operator.startOutdated(dice.millis(UPGRADE_MILLIS));
        }
        operator.putBatch();
        for (int round = 0; round < ROUNDS; round++) {
            switches.odds = dice.any(ODDS);
            store.odds = dice.any(ODDS);
            long pace = dice.any(List.of(30, 700, 5000));
            for (long steps = dice.any(List.of(3, 20, 80, 160)); steps > 0; steps--) {
                sim.solveMillis = dice.millis(300);
                dice.any(acts).run();
                check();
                sim.run(dice.millis(pace) - 1);
            }
            rest();
            if (dice.oneIn(3)) {
                takeOver();
            }
            if (dice.oneIn(2)) {
                failures.mend();
            }
        }
        assertNothingIsLeft();
    }

    private void check() {
        if (store.isIdle() && switches.isIdle() && !sim.leader.frozen && sim.clock.isIdle()) {
            noBypass.noteShutGates();
        }
        noBypass.check();
        noOverload.check();
    }

    private void rest() {
        sim.run(Math.max(0, failures.calmAt() - sim.clock.now()));
        dice.note(0, () -> "REST");
        switches.odds = 0;
        store.odds = 0;
        sim.run(REST_MILLIS);
        sim.settle();
        sim.assertPlanHolds();
        noBypass.checkAtRest();
        noOverload.rest();
        for (DeviceId device : sim.network.devices()) {
            assertThat(Collections2.filter(sim.plant.table(device).values(), rule -> !Rule.drops(rule)))
                    .as("rules on %s besides gates and fences, which go in whatever the limit", device)
                    .hasSizeLessThanOrEqualTo(sim.network.ruleLimits().of(device));
        }
        assertThat(sim.store.names()).isEqualTo(operator.wanted.keySet());
        Set<Map.Entry<DeviceId, Long>> meters = new HashSet<>();
        sim.tables.contents(MemoryTables.RECORDS).forEach((name, json) -> {
            ChainRecord record = Records.readRecord(json);
            assertThat(record)
                    .as("%s as another node reads it", name)
                    .isEqualTo(sim.store.records().get(name).orElseThrow());
            assertIsAnswered(record);
            record.placement().ifPresent(placement -> {
                assertThat(placement.unpoliced())
                        .as("meters that %s lacks", name)
                        .isEmpty();
                placement.policers().forEach((port, meter) -> meters.add(Map.entry(port.deviceId(), meter.meterId())));
            });
        });
        assertThat(Sets.filter(sim.plant.meters.keySet(), meter -> sim.plant.isReachable(meter.getKey())))
                .as("meters")
                .isEqualTo(meters);
    }

    private void assertIsAnswered(ChainRecord record) {
        Chain wanted = operator.wanted.get(record.chain().name());
        if (record.refused().isEmpty()) {
            assertThat(record.chain()).isEqualTo(wanted);
        }
        if (record.state() != ChainState.INSTALLED) {
            assertThat(sim.insights.preview(List.of(record.chain())).chains())
                    .as("a dry run of %s, which waits because %s", wanted.name(), record.reason())
                    .allMatch(alone -> alone.state() == ChainState.REJECTED || crossesItsFullSwitch(record, alone));
        }
    }

    /** The limit in docs/tunnels.md: chains that are planned together try only one way through a full switch. */
    private boolean crossesItsFullSwitch(ChainRecord record, ChainStatus alone) {
        Reason reason = record.reason().orElseThrow();
        return reason.code() == Reason.Code.TABLE_FULL
                && operator.wanted.keySet().stream()
                                .map(name -> sim.store.records().get(name).orElseThrow())
                                .filter(other -> other.state() == record.state())
                                .count()
                        > 1
                && alone.route().orElseThrow().segments().stream()
                        .flatMap(segment -> segment.hops().stream())
                        .anyMatch(hop -> hop.dst().deviceId().toString().equals(reason.subject()));
    }

    private void takeOver() {
        Map<String, ChainState> before = states();
        dice.note(0, () -> "TAKEOVER");
        sim.crash();
        rest();
        assertThat(states()).as("after a takeover").isEqualTo(before);
    }

    private Map<String, ChainState> states() {
        return Maps.toMap(sim.store.names(), name -> sim.store.state(name).orElseThrow());
    }

    private void assertNothingIsLeft() {
        List.copyOf(operator.wanted.keySet()).forEach(operator::remove);
        failures.mend();
        sim.chains.drained().forEach(sim.chains::undrain);
        rest();
        assertThat(sim.chainRules()).isEmpty();
        assertThat(sim.plant.meters).isEmpty();
        assertThat(sim.plant.groups).isEmpty();
        assertThat(sim.plant.reserved).isEmpty();
        assertThat(sim.tables.contents(MemoryTables.RECORDS)).isEmpty();
        if (seed % 4 == 0) {
            assertEveryTagIsFree();
        }
    }

    /** With one way out of the first switch, there is room for just as many chains as there are tags. */
    private void assertEveryTagIsFree() {
        sim.clock.afterEachStep = () -> {};
        sim.store.removeListener(changes);
        sim.set("encapsulation", dice.any(List.of("vlan", "mpls")));
        sim.set("tagRange", "100-" + (99 + Operator.TAGS));
        sim.link("s1/23", "s3/21", false);
        sim.change(network -> {
            CROWD.forEach(one ->
                    network.port(one.nodes().get(1).at().orElseThrow().port().orElseThrow(), 1000));
            return network;
        });
        sim.chains.submit(CROWD);
        sim.settle();
        assertThat(sim.chains.chains())
                .filteredOn(status -> status.state() == ChainState.INSTALLED)
                .hasSize(Operator.TAGS);
    }

    /** Follows the store. */
    private final class Changes implements ChainStore.Listener {
        @Override
        public void submissionChanged(String name) {
            noBypass.submissionChanged(name);
        }

        @Override
        public void recordChanged(String name) {
            Optional<ChainRecord> record = sim.store.records().get(name);
            dice.note(
                    record.map(known -> known.state().ordinal()).orElse(-1),
                    () -> "STORED " + name + " "
                            + record.map(Scenario::describe).orElse("gone"));
            noBypass.recordChanged(name);
            noOverload.recordChanged();
        }
    }

    private static String describe(ChainRecord record) {
        return String.format(
                "%s %s profit %s, by %s, gates at %d, %s%s, %d retiring; %s",
                record.state(),
                record.reasons(),
                record.chain().profit(),
                record.writer(),
                record.gates().basePriority(),
                record.yields() ? "yields, " : "",
                record.placement()
                        .map(placement -> Lists.transform(placement.mapping().attachments(), Attachment::in) + " "
                                + placement.policers().keySet())
                        .orElse("no place"),
                record.retiring().size(),
                Iterables.getLast(record.history(), null));
    }
}
