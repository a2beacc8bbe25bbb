package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.control.install.Switches;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;

/** The whole loop under faults; docs/contributing.md says how to run more of them, and how to replay a seed. */
class SimulationTest {
    private static final long FIRST_SEED = Long.getLong("simulation.seed", 0);
    private static final int FAULTS = Integer.getInteger("simulation.faults", 5000);
    private static final int REPLAYED = 3;

    @Test
    void promisesHoldAfterEveryStepAndNothingIsLeftAtRest() {
        Multiset<String> faults = TreeMultiset.create();
        long kept = 0;
        long excused = 0;
        long seed = FIRST_SEED;
        while (faults.size() < FAULTS) {
            Scenario scenario = new Scenario(seed++).run();
            faults.addAll(scenario.dice.faults);
            kept += scenario.noBypass.kept;
            excused += scenario.noBypass.excused;
        }
        System.out.printf(
                "%d faults in %d seeds; %d packets in order, %d excused: %s%n",
                faults.size(), seed - FIRST_SEED, kept, excused, faults);
        assertThat(excused).as("the exceptions are narrow").isLessThanOrEqualTo(kept);
    }

    @Test
    void aSeedReplaysIdenticallyInThisJvmAndInAnother() throws Exception {
        List<Long> digests = digests();
        assertThat(digests()).isEqualTo(digests).doesNotHaveDuplicates();
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djdk.util.zip.disableZip64ExtraFieldValidation=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SimulationTest.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(digests.toString());
    }

    /** The other JVM. */
    public static void main(String[] arguments) {
        System.out.println(digests());
    }

    private static List<Long> digests() {
        return LongStream.range(0, REPLAYED)
                .mapToObj(seed -> new Scenario(seed).run().dice.digest())
                .collect(Collectors.toList());
    }

    @Test
    void transitRulesThatLandAfterTheirEntryRulesAreFoundOut() {
        assertBypassIsFound(Rule.Role.TRANSIT, 50);
    }

    @Test
    void gatesThatNeverLandAreFoundOut() {
        assertBypassIsFound(Rule.Role.GATE, Integer.MAX_VALUE);
    }

    /** Rules of a role are confirmed at once, and land later. Other checks may fail first in some seeds. */
    private static void assertBypassIsFound(Rule.Role role, long lateMillis) {
        Stream<String> failures = LongStream.range(0, 50)
                .mapToObj(
                        seed -> new Scenario(seed, (sim, switches) -> new Hasty(sim.clock, switches, role, lateMillis)))
                .flatMap(scenario -> Stream.ofNullable(catchThrowable(scenario::run)))
                .map(Throwable::getMessage);
        assertThat(failures.filter(message -> message.contains("ms: bypass:")).findFirst())
                .get()
                .asString()
                .containsPattern("(?s)^Seed (\\d+), .*LET_GO.*mvn test .* -Dsimulation.seed=\\1 ");
    }

    /** Switches that answer for some rules before they have them. */
    private static final class Hasty implements Switches {
        private final Clock clock;
        private final Switches real;
        private final Rule.Role role;
        private final long lateMillis;

        Hasty(Clock clock, Switches real, Rule.Role role, long lateMillis) {
            this.clock = clock;
            this.real = real;
            this.role = role;
            this.lateMillis = lateMillis;
        }

        @Override
        public void apply(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused) {
            Map<Boolean, List<SwitchEntry>> late = add.stream()
                    .collect(
                            Collectors.partitioningBy(entry -> entry instanceof Rule && ((Rule) entry).role() == role));
            if (!late.get(true).isEmpty()) {
                clock.after(lateMillis, () -> real.apply(late.get(true), List.of(), failed -> {}));
            }
            if (late.get(false).isEmpty() && remove.isEmpty()) {
                refused.accept(Set.of());
            } else {
                real.apply(late.get(false), remove, refused);
            }
        }

        @Override
        public boolean isReachable(DeviceId device) {
            return real.isReachable(device);
        }

        @Override
        public List<HeldEntry> held(DeviceId device) {
            return real.held(device);
        }

        @Override
        public OptionalLong newMeter(DeviceId device, long kbps) {
            return real.newMeter(device, kbps);
        }
    }
}
