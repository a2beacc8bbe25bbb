package org.chainloom.control.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ProbeState.FAILING;
import static org.chainloom.api.ProbeState.PASSING;
import static org.chainloom.api.ProbeState.UNANSWERED;
import static org.chainloom.api.ProbeState.WAITING;
import static org.chainloom.control.probe.ProbeRig.firewall;
import static org.chainloom.control.probe.ProbeRig.fw1;
import static org.chainloom.network.Shorthand.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.control.store.ProbeVerdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProberTest {
    private static final String FW1 = firewall(1, "s2", "s2");
    private static final String FW2 = firewall(2, "s3", "s3");

    static LongStream seeds() {
        return LongStream.range(0, 12);
    }

    /** With fw1 across two switches for every other seed, and the hang at any moment of the interval. */
    private static ProbeRig armed(long seed) {
        ProbeRig rig = new ProbeRig(seed, firewall(1, "s2", seed % 2 == 0 ? "s2" : "s5"), FW2).armed();
        rig.run(20 * seed);
        return rig;
    }

    private static long hang(ProbeRig rig) {
        rig.function("fw1").loss = 1;
        return rig.until("fw1", FAILING);
    }

    private static List<String> warnings(ProbeRig rig, String... functions) {
        return new ProbeReports(
                        id -> Optional.ofNullable(rig.prober().verdicts().get(id)))
                .warnings(ProbeRig.network(functions).build());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aHangIsFoundWithinOneIntervalMoreThanItsMisses(long seed) {
        ProbeRig rig = armed(seed);
        assertThat(hang(rig)).isBetween(300L, 400L);
        assertThat(rig.state("fw2")).isEqualTo(PASSING);
    }

    @Test
    void theIntervalAndMissesSetThePaceAndThePatience() {
        ProbeRig rig = new ProbeRig(1, fw1("'probe': {'interval':'1s', 'misses':5}")).armed();
        long before = rig.function("fw1").frames;
        rig.run(10_000);
        assertThat(rig.function("fw1").frames - before).isEqualTo(10);
        assertThat(hang(rig)).isBetween(5000L, 6200L);
    }

    @Test
    void aSlowConnectionDelaysTheVerdictByTwoRoundTrips() {
        ProbeRig rig = new ProbeRig(1, FW1);
        rig.channel("s2").delay = () -> 400;
        assertThat(hang(rig.armed())).isBetween(1100L, 1240L);
    }

    @Test
    void oneThatReturnsMustPassForFiveSecondsWithoutALapse() {
        ProbeRig rig = armed(0);
        hang(rig);
        for (int lapse = 0; lapse < 3; lapse++) {
            rig.function("fw1").loss = 0;
            rig.run(4500);
            assertThat(rig.state("fw1")).isEqualTo(FAILING);
            rig.function("fw1").loss = 1;
            rig.run(500);
        }
        rig.function("fw1").loss = 0;
        assertThat(rig.until("fw1", PASSING)).isBetween(4900L, 5200L);
        assertThat(hang(rig)).isLessThanOrEqualTo(400);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noTroubleBetweenOnosAndTheSwitchesTakesAFunctionOut(long seed) {
        ProbeRig rig = armed(seed);
        for (int spell = 0; spell < 60; spell++) {
            ProbeRig.Treatment channel = rig.channel(List.of("s2", "s3", "s5").get(rig.random.nextInt(3)));
            int delay = rig.random.nextInt(3) == 0 ? rig.random.nextInt(3000) : 0;
            channel.delay = () -> delay;
            channel.loss = List.of(0.0, 0.0, 0.3, 1.0).get(rig.random.nextInt(4));
            if (rig.random.nextInt(10) == 0) {
                rig.changeLeader();
            }
            assertThat(rig.run(20 + rig.random.nextInt(2000))).containsExactly(PASSING);
        }
        for (String name : List.of("s2", "s3", "s5")) {
            rig.channel(name).loss = 0;
            rig.channel(name).delay = () -> 0;
        }
        rig.run(65_000);
        assertThat(hang(rig)).isLessThanOrEqualTo(400);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFunctionThatSuddenlyLosesMostOfItsPacketsAndDelaysTheRestIsOnlyBusy(long seed) {
        ProbeRig rig = armed(seed);
        rig.function("fw1").loss = 0.6;
        rig.function("fw1").delay = () -> 60 + rig.random.nextInt(40);
        assertThat(rig.run(120_000)).containsExactly(PASSING);
        assertThat(hang(rig)).isLessThanOrEqualTo(3100);
    }

    @Test
    void aQueueThatGrowsToSecondsIsNoHang() {
        ProbeRig rig = armed(0);
        for (int step = 1; step <= 50; step++) {
            int delay = 100 * step;
            rig.function("fw1").delay = () -> delay;
            assertThat(rig.run(100)).containsExactly(PASSING);
        }
        assertThat(rig.run(20_000)).containsExactly(PASSING);
    }

    @Test
    void noProbeIsSentUntilItsSwitchHasShownThatItCatchesThem() {
        String across = firewall(1, "s2", "s5");
        ProbeRig rig = new ProbeRig(1, across);
        rig.channel("s5").loss = 1;
        assertThat(rig.run(11_000)).containsExactly(WAITING);
        assertThat(rig.function("fw1").frames).isZero();
        assertThat(warnings(rig, across)).singleElement().asString().contains("fw1", "its switch returns no probe");

        rig.channel("s5").loss = 0;
        rig.armed();
        assertThat(warnings(rig, across)).isEmpty();
    }

    @Test
    void oneThatDropsItsProbeIsNeverTakenOutAndTheRemedyIsGiven() {
        ProbeRig rig = new ProbeRig(1, FW1);
        rig.function("fw1").loss = 1;
        assertThat(rig.run(60_000)).containsExactly(WAITING, UNANSWERED);
        assertThat(warnings(rig, FW1))
                .singleElement()
                .asString()
                .contains("fw1", "never come back", "pass UDP from 198.19.67.76 to 198.19.67.77 port 9");

        rig.function("fw1").loss = 0;
        assertThat(rig.until("fw1", PASSING)).isLessThan(1200);
    }

    @Test
    void oneThatLetsAFewProbesThroughEverySecondIsNeverTakenOut() {
        ProbeRig rig = new ProbeRig(1, FW1);
        for (int second = 0; second < 30; second++) {
            rig.function("fw1").loss = 0;
            assertThat(rig.run(400)).doesNotContain(FAILING);
            rig.function("fw1").loss = 1;
            assertThat(rig.run(600)).doesNotContain(FAILING);
        }
        assertThat(rig.state("fw1")).isEqualTo(UNANSWERED);
    }

    @Test
    void aNewPacketThatTheFunctionDropsDoesNotTakeItOut() {
        ProbeRig rig = new ProbeRig(1, FW1).armed();
        rig.declare(fw1("'probe': {'packet': {'ipProto': 'tcp'}}"));
        rig.function("fw1").loss = 1;
        assertThat(rig.run(10_000)).containsExactly(WAITING, UNANSWERED);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aStallOfEveryInstanceOfATypeIsWaitedOutForTwoSeconds(long seed) {
        ProbeRig rig = armed(seed);
        List.of("fw1", "fw2").forEach(id -> rig.function(id).loss = 1);
        assertThat(rig.run(1500)).containsExactly(PASSING);
        rig.function("fw1").loss = 0;
        assertThat(rig.run(200)).containsExactly(PASSING);
        rig.function("fw2").loss = 0;
        assertThat(rig.run(1000)).containsExactly(PASSING);

        rig.function("fw2").loss = 1;
        assertThat(hang(rig)).isBetween(2300L, 2400L);
        assertThat(rig.until("fw2", FAILING)).isLessThanOrEqualTo(100);
    }

    @Test
    void theLastInstanceOfATypeIsTakenOutAsSoonAsAny() {
        ProbeRig rig = armed(0);
        rig.function("fw2").loss = 1;
        rig.until("fw2", FAILING);
        assertThat(hang(rig)).isLessThanOrEqualTo(400);
    }

    @Test
    void aNewLeaderKeepsWhatIsOutAndFindsAHangThatBeganBeforeIt() {
        ProbeRig rig = armed(0);
        rig.function("fw2").loss = 1;
        rig.until("fw2", FAILING);
        rig.function("fw1").loss = 1;
        rig.changeLeader();
        assertThat(rig.until("fw1", FAILING)).isLessThanOrEqualTo(500);
        assertThat(rig.run(10_000)).containsExactly(FAILING);
    }

    @Test
    void aVerdictOutlastsAMomentWithoutFunctionsButNotItsProbe() {
        ProbeRig rig = armed(0);
        hang(rig);
        rig.declare();
        rig.run(30_000);
        rig.declare(FW1);
        assertThat(rig.state("fw1")).isEqualTo(FAILING);
        rig.run(120_000);
        assertThat(rig.prober().verdicts()).containsOnlyKeys("fw1");

        rig.declare(fw1("'probe': false"));
        assertThat(rig.prober().verdicts()).isEmpty();
    }

    @Test
    void aPortThatIsDownIsNotAHang() {
        ProbeRig rig = new ProbeRig(1, FW1).armed();
        rig.function("fw1").loss = 1;
        rig.follow(ProbeRig.network(FW1).portDown(port("s2/4")).build());
        assertThat(rig.run(5000)).containsExactly(PASSING);
    }

    @Test
    void anAnswerCountsOnceAndOnlyOnTheFarArmAndForItsOwnProber() {
        Prober prober = new Prober(7, Map.of());
        prober.follow(ProbeRig.network(FW1).build());
        List<Token> probes = new ArrayList<>();
        while (probes.isEmpty()) {
            prober.tick((port, frame) -> {
                Token token = ProbeFrames.token(ProbeRig.parse(frame)).orElseThrow();
                if (port.port().isLogical()) {
                    prober.hear(new Echo(token, port));
                } else {
                    probes.add(token);
                }
            });
        }
        Token token = probes.get(0);
        assertThat(prober.hear(new Echo(token, port("s2/3")))).isFalse();
        assertThat(prober.hear(new Echo(new Token(8, token.target, token.number, token.tick), port("s2/4"))))
                .isFalse();
        assertThat(prober.hear(new Echo(token, port("s2/4")))).isTrue();
        assertThat(prober.hear(new Echo(token, port("s2/4")))).isFalse();
    }

    @Test
    void everyNodeHasTheLeadersVerdictsAndNothingIsWrittenTwice() {
        MemoryTables tables = new MemoryTables(Runnable::run);
        ProbeVerdicts leader = new ProbeVerdicts(tables, Runnable::run);
        ProbeVerdicts other = new ProbeVerdicts(tables, Runnable::run);
        List.of(leader, other).forEach(ProbeVerdicts::open);
        AtomicInteger writes = new AtomicInteger();
        other.onChange(writes::incrementAndGet);
        ProbeRig rig = armed(0);
        leader.write(rig.prober().verdicts());
        hang(rig);
        leader.write(rig.prober().verdicts());
        leader.write(rig.prober().verdicts());

        assertThat(writes).hasValue(3);
        assertThat(other.all()).isEqualTo(rig.prober().verdicts());
        ProbeReports reports = new ProbeReports(other::get);
        assertThat(reports.failing(ProbeRig.network(FW1, FW2).build())).containsExactly("fw1");
        assertThat(reports.failing(ProbeRig.network(fw1("'probe': false")).build()))
                .isEmpty();
        leader.write(Map.of());
        assertThat(other.all()).isEmpty();
    }
}
