package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.host;
import static org.chainloom.network.Shorthand.match;
import static org.chainloom.network.Shorthand.port;

import com.google.common.collect.Iterables;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Match;
import org.chainloom.api.Trace;
import org.chainloom.api.TraceStep;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.network.Networks;
import org.chainloom.steer.Tracer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onosproject.net.DeviceId;

/** Random submissions, changes, removals, failures and crashes, which land in the middle of one another. */
class SoakTest {
    private static final List<List<String>> LINKS = List.of(
            List.of("s1/22", "s2/21"),
            List.of("s1/23", "s3/21"),
            List.of("s2/23", "s3/22"),
            List.of("s2/24", "s4/22"),
            List.of("s3/25", "s5/23"),
            List.of("s4/25", "s5/24"),
            List.of("s4/26", "s6/24"),
            List.of("s5/26", "s6/25"));
    private static final List<String> THROUGH = List.of("'firewall'", "'firewall','ids'", "'ids','firewall'");
    private static final int NAMES = 10;
    private static final int TAGS = 12;

    /** For each chain, the sequences of functions that the versions since the last rest have asked for. */
    private final Map<Integer, Set<String>> asked = new HashMap<>();

    /** The chains whose gates have been seen shut, and that have not been withdrawn since. */
    private final Set<Integer> guarded = new HashSet<>();

    private final Set<String> wanted = new HashSet<>();
    private IntUnaryOperator ports = number -> 1000 + number;
    private Random random;
    private Simulation sim;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("soak.seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nothingIsLostLeakedOverloadedOrBypassed(int seed) {
        random = new Random(seed);
        sim = new Simulation(Networks.ladder(), random);
        sim.set("tagRange", "100-" + (99 + TAGS));
        sim.plant.afterEachRule = this::assertNoBypass;
        for (int round = 0; round < 8; round++) {
            churn(10);
            asked.clear();
            guarded.clear();
            sim.chains.chains().forEach(status -> rest(status.chain()));
        }
        guarded.clear();
        sim.chains.withdrawAll();
        LINKS.forEach(link -> sim.link(link.get(0), link.get(1), true));
        sim.change(network -> network.device(device("s3")).device(device("s4")));
        sim.chains.drained().forEach(sim.chains::undrain);
        sim.run(20_000);
        sim.assertPlanHolds();
        assertThat(sim.chainRules()).isEmpty();
        assertThat(sim.plant.meters).isEmpty();
        assertThat(sim.tables.contents(MemoryTables.RECORDS)).isEmpty();
        assertEveryTagIsFree();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void chainsThatOverlapWaitNoLongerThanTheyMustWhoeverLeads(int seed) {
        random = new Random(seed);
        sim = new Simulation(Networks.ladder(), random);
        ports = number -> 1000 + random.nextInt(NAMES / 2);
        for (int round = 0; round < 12; round++) {
            churn(1 + random.nextInt(5));
            Map<String, ChainState> before = states();
            if (random.nextInt(3) == 0) {
                sim.crash();
                churn(0);
                assertThat(states()).as("after a takeover").isEqualTo(before);
            }
        }
    }

    private Map<String, ChainState> states() {
        return sim.chains.chains().stream()
                .collect(Collectors.toMap(status -> status.chain().name(), ChainStatus::state));
    }

    /** Lets things happen, and checks what must hold once they have come to rest. */
    private void churn(int steps) {
        for (int step = 0; step < steps; step++) {
            act();
            sim.run(random.nextBoolean() ? random.nextInt(30) : random.nextInt(700));
        }
        sim.plant.refusing.clear();
        sim.run(50_000);
        sim.settle();
        sim.assertPlanHolds();
        assertThat(sim.store.names()).isEqualTo(wanted);
        for (ChainStatus status : sim.chains.chains()) {
            if (status.state() != ChainState.INSTALLED) {
                assertThat(sim.insights.preview(List.of(status.chain())).chains())
                        .as(
                                "a dry run of %s, which waits because %s",
                                status.chain().name(), status.reason())
                        .extracting(ChainStatus::state)
                        .containsExactly(ChainState.REJECTED);
            }
        }
    }

    private void act() {
        int number = random.nextInt(NAMES);
        List<String> link = LINKS.get(random.nextInt(LINKS.size()));
        DeviceId middle = device(random.nextBoolean() ? "s3" : "s4");
        String function = List.of("fw1", "fw2", "ids1", "ids2").get(random.nextInt(4));
        List<Runnable> acts = List.of(
                () -> sim.chains.put(version(number)),
                () -> sim.chains.put(version(number)),
                () -> sim.chains.put(version(number)),
                () -> sim.chains.submit(IntStream.range(0, NAMES)
                        .filter(one -> !wanted.contains("c" + one) && random.nextBoolean())
                        .mapToObj(this::version)
                        .collect(Collectors.toList())),
                () -> withdraw(number),
                () -> sim.link(link.get(0), link.get(1), false),
                () -> LINKS.forEach(one -> sim.link(one.get(0), one.get(1), true)),
                () -> sim.change(
                        network -> random.nextInt(3) == 0 ? network.deviceDown(middle) : network.device(middle)),
                () -> sim.change(network -> network.port(port("s6/9"), 1000)
                        .host(host("h2"), port(random.nextBoolean() ? "s6/1" : "s6/9"))),
                () -> sim.chains.drain(function),
                () -> sim.chains.drained().forEach(sim.chains::undrain),
                () -> sim.plant.refusing.add(middle),
                () -> sim.set("encapsulation", random.nextBoolean() ? "vlan" : "mpls"),
                () -> sim.chains.optimize(3, false),
                sim::crash);
        acts.get(random.nextInt(acts.size())).run();
    }

    private Chain version(int number) {
        Chain chain = chain(
                "c" + number,
                "'from':'s1/1', 'to':'h2', 'through':[%s], 'bandwidth':%d, 'profit':%d, 'symmetric':%b, 'police':%b,"
                        + " 'match':{'ipProto':'udp', 'dstPort':%d}",
                THROUGH.get(random.nextInt(THROUGH.size())),
                20 + random.nextInt(200),
                1 + random.nextInt(9),
                random.nextInt(3) == 0,
                random.nextInt(4) == 0,
                ports.applyAsInt(number));
        wanted.add(chain.name());
        ask(chain);
        return chain;
    }

    private int ask(Chain chain) {
        int number = Integer.parseInt(chain.name().substring(1));
        asked.computeIfAbsent(number, first -> new HashSet<>())
                .add(chain.nodes().stream()
                        .flatMap(node -> node.type().stream())
                        .collect(Collectors.joining(" ")));
        return number;
    }

    private void rest(Chain chain) {
        guarded.add(ask(chain));
    }

    private void withdraw(int number) {
        guarded.remove(number);
        wanted.remove("c" + number);
        sim.chains.withdraw("c" + number);
    }

    private void assertNoBypass() {
        Tracer tracer = new Tracer(
                sim.network,
                device -> sim.plant.table(device).values(),
                (attachment, back, headers) -> Optional.of(headers));
        for (int number : guarded) {
            Match packet = match("'ipProto':'udp', 'dstPort':%d", 1000 + number);
            Trace trace = tracer.follow(port("s1/1"), packet, false).get(0);
            TraceStep last = Iterables.getLast(trace.steps());
            assertThat(last.rule())
                    .as("a rule for c%d at %s", number, last.in())
                    .isPresent();
            assertThat(trace.outcome()).isNotEqualTo(Trace.Outcome.LOOP);
            if (trace.outcome() == Trace.Outcome.DELIVERED) {
                String passed = trace.steps().stream()
                        .flatMap(step -> step.instance().stream())
                        .map(id -> sim.network.instance(id).orElseThrow().type())
                        .collect(Collectors.joining(" "));
                assertThat(asked.get(number)).as("c%d", number).contains(passed);
            }
        }
    }

    /** With one way out of the first switch, there is room for just as many chains as there are tags. */
    private void assertEveryTagIsFree() {
        sim.set("encapsulation", "vlan");
        sim.link("s1/23", "s3/21", false);
        sim.chains.submit(IntStream.rangeClosed(0, TAGS)
                .mapToObj(one -> chain(
                        "t" + one,
                        "'from':'h1', 'to':'h2', 'bandwidth':1, 'match':{'ipProto':'udp', 'dstPort':%d}",
                        1 + one))
                .collect(Collectors.toList()));
        sim.settle();
        assertThat(sim.chains.chains())
                .filteredOn(status -> status.state() == ChainState.INSTALLED)
                .hasSize(TAGS);
    }
}
