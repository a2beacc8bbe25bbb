package org.chainloom.planner.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chainloom.model.Examples;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;
import org.chainloom.planner.workload.BuiltInNetworks;
import org.chainloom.planner.workload.Family;
import org.chainloom.planner.workload.Workload;
import org.chainloom.text.Field;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorTest {
    private static final Duration AMPLE = Duration.ofDays(1);

    /** A file whose requests each fill the one firewall, and are worth 1, 2, 4 and so on. */
    private static Timetable file(String... times) {
        StringBuilder requests = new StringBuilder();
        for (int index = 0; index < times.length; index++) {
            requests.append(index == 0 ? "" : ",")
                    .append("{'id': 'r" + index + "', 'profit': " + (1 << index)
                            + ", 'nodes': [{'id': 'f', 'type': 'fw', 'demand': 10}], " + times[index] + "}");
        }
        String substrate = "{'nodes': [{'id': 'a', 'functions': {'fw': {'capacity': 10, 'cost': 3}}}], 'links': []}";
        return Timetable.read(
                Json.read(("{'substrate': " + substrate + ", 'requests': [" + requests + "]}").replace('\'', '"')));
    }

    private static List<Double> series(Timeline timeline, Measure measure) {
        return timeline.samples().stream().map(sample -> sample.get(measure)).collect(Collectors.toList());
    }

    @Test
    void requestsComeByTimeAndOneThatLeavesMakesRoomAtOnce() {
        Timetable timetable = file(
                "'arrival': '2min', 'lifetime': 1",
                "'arrival': 0, 'lifetime': 120",
                "'arrival': 119.5",
                "'arrival': 120");

        Timeline timeline = Simulator.run(timetable, OnlineMethod.PRICED, AMPLE, 100);

        assertThat(timetable.hasDepartures()).isTrue();
        assertThat(series(timeline, Measure.TIME)).containsExactly(0.0, 119.5, 120.0, 120.0);
        assertThat(series(timeline, Measure.PROFIT)).containsExactly(2.0, 2.0, 3.0, 3.0);
        assertThat(timeline.samples().get(3))
                .containsAllEntriesOf(Map.of(
                        Measure.ARRIVED,
                        4.0,
                        Measure.ACCEPTED,
                        2.0,
                        Measure.ACTIVE,
                        1.0,
                        Measure.ACCEPTANCE,
                        0.5,
                        Measure.COST,
                        60.0,
                        Measure.LINK_UTILISATION,
                        0.0,
                        Measure.FUNCTION_UTILISATION,
                        1.0));
    }

    @Test
    void withoutArrivalsOneComesEachSecondAndLeavingAfterTheLastIsNoDeparture() {
        Timetable timetable = file("'lifetime': 2.5", "'lifetime': null", "'lifetime': 1");

        assertThat(timetable.arrivals()).map(Arrival::time).containsExactly(1.0, 2.0, 3.0);
        assertThat(timetable.hasDepartures()).isFalse();
    }

    /** One server without a queue loses the share a / (1 + a) of an offered load a, by Erlang's formula. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0.5", "6, 0.5, 0.25", "0.01, 25, 0.8"})
    void drawnTimesLoseWhatQueueingTheorySays(double rate, double lifetime, double acceptance) {
        Timetable timetable = file("'lifetime': null").drawn(5_000, rate, lifetime, 1);

        Timeline timeline = Simulator.run(timetable, OnlineMethod.CHEAPEST, AMPLE, 7);

        assertThat(timeline.last(Measure.ACCEPTANCE)).isCloseTo(acceptance, within(0.02));
        assertThat(timeline.last(Measure.ARRIVED)).isEqualTo(5_000);
        assertThat(timeline.samples()).hasSize(7);
    }

    @Test
    void eachRequestIsDrawnOnceBeforeAnyComesAgainAndCountsInTheBoundEachTime() {
        Problem problem = Examples.profit(
                Examples.line(), Examples.chain("x", 1, 1, "a", "c"), Examples.chain("y", 2, 1, "a", "c"));

        Timetable timetable = Timetable.inOrder(problem).drawn(40, 1, Arrival.FOREVER, 3);

        assertThat(Lists.partition(timetable.allAtOnce().requests(), 2))
                .hasSize(20)
                .allSatisfy(pass -> assertThat(pass).map(Request::profit).containsExactlyInAnyOrder(1.0, 2.0));
        assertThat(timetable.hasDepartures()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"CHAIN, grid:4x6", "CACTUS, wan:24"})
    void pricesEarnATenthMoreUnderLoad(Family family, String shape) {
        double cheapest = 0;
        double priced = 0;
        for (long seed = 1; seed <= 8; seed++) {
            Substrate network =
                    BuiltInNetworks.of(Field.of("shape", shape), seed).orElseThrow();
            Timetable timetable = Timetable.inOrder(Workload.generate(network, family, 100, 1.75, seed));
            cheapest +=
                    Simulator.run(timetable, OnlineMethod.CHEAPEST, AMPLE, 1).last(Measure.PROFIT);
            priced += Simulator.run(timetable, OnlineMethod.PRICED, AMPLE, 1).last(Measure.PROFIT);
        }
        assertThat(priced / cheapest).isGreaterThan(1.1);
    }
}
