package org.chainloom.control.install;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Collections2;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.GroupEntry;
import org.chainloom.steer.MeterEntry;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.meter.MeterId;

/** The order in which one switch gets and loses a meter, a group that uses it, and rules that use those. */
class SwitchTableTest implements Switches, Loop {
    private static final DeviceId DEVICE = Shorthand.device("s1");
    private static final SwitchEntry METER = new MeterEntry(DEVICE, 1);
    private static final SwitchEntry INNER = group(1, actions -> actions.meter(MeterId.meterId(1)));
    private static final SwitchEntry OUTER = group(2, actions -> actions.group(new GroupId(1)));
    private static final SwitchEntry RULE = rule(1, actions -> actions.group(new GroupId(2)));
    private static final SwitchEntry PLAIN = rule(2, actions -> actions.setOutput(PortNumber.portNumber(1)));
    private static final List<SwitchEntry> ALL = List.of(METER, INNER, OUTER, RULE);

    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final List<Runnable> timeouts = new ArrayList<>();
    private final Map<SwitchEntry, Consumer<Set<SwitchEntry.Key>>> unanswered = new LinkedHashMap<>();
    private final List<SwitchEntry> added = new ArrayList<>();
    private final List<SwitchEntry> removed = new ArrayList<>();
    private final List<Optional<SwitchFault>> outcomes = new ArrayList<>();
    private final SwitchTable table =
            new SwitchTable(DEVICE, this, this, () -> Duration.ofSeconds(1), (owner, fault) -> {});

    private static TrafficTreatment actions(Consumer<TrafficTreatment.Builder> edit) {
        TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
        edit.accept(actions);
        return actions.build();
    }

    private static SwitchEntry group(int number, Consumer<TrafficTreatment.Builder> edit) {
        return new GroupEntry(
                DEVICE,
                number,
                GroupDescription.Type.ALL,
                List.of(DefaultGroupBucket.createAllGroupBucket(actions(edit))));
    }

    private static SwitchEntry rule(int priority, Consumer<TrafficTreatment.Builder> edit) {
        FlowRule flow = DefaultFlowRule.builder()
                .fromApp(new DefaultApplicationId(1, "test"))
                .forDevice(DEVICE)
                .withPriority(priority)
                .withTreatment(actions(edit))
                .makePermanent()
                .build();
        return new Rule(Rule.Role.ENTRY, Shorthand.port("s1/1"), flow);
    }

    static Collection<List<SwitchEntry>> orders() {
        return Collections2.permutations(ALL);
    }

    private void change(List<SwitchEntry> entries, BiConsumer<SwitchEntry, Confirmation> each) {
        Confirmation confirmation = new Confirmation(outcomes::add, false);
        entries.forEach(entry -> each.accept(entry, confirmation));
        confirmation.close();
        runTasks();
    }

    private void add(String owner, List<SwitchEntry> entries) {
        change(entries, (entry, confirmation) -> table.add(owner, entry, confirmation));
    }

    private void remove(String owner, List<SwitchEntry> entries) {
        change(entries, (entry, confirmation) -> table.remove(owner, entry, confirmation));
    }

    private void runTasks() {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
    }

    private void answer(SwitchEntry entry, boolean taken) {
        assertThat(unanswered).containsOnlyKeys(entry);
        unanswered.remove(entry).accept(taken ? Set.of() : Set.of(entry.key()));
        runTasks();
    }

    @ParameterizedTest
    @MethodSource("orders")
    void eachEntryGoesInAfterWhatItNeedsAndOutBeforeIt(List<SwitchEntry> asked) {
        add("a", asked);
        ALL.forEach(entry -> answer(entry, true));
        remove("a", asked);
        Lists.reverse(ALL).forEach(entry -> answer(entry, true));

        assertThat(added).isEqualTo(ALL);
        assertThat(removed).isEqualTo(Lists.reverse(ALL));
        assertThat(outcomes).containsExactly(Optional.empty(), Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "2, false", "0, true", "2, true"})
    void aNeedThatFailsFailsAllThatRestsOnItUnsent(int failing, boolean silently) {
        add("needs", ALL.subList(0, 3));
        add("a", List.of(RULE));
        ALL.subList(0, failing).forEach(entry -> answer(entry, true));
        if (silently) {
            List.copyOf(timeouts).forEach(Runnable::run);
            runTasks();
        } else {
            answer(ALL.get(failing), false);
        }

        assertThat(added).isEqualTo(ALL.subList(0, failing + 1));
        assertThat(outcomes).hasSize(2).allMatch(Optional::isPresent);
    }

    @Test
    void aNeedThatHasFailedIsTriedAgainForTheNextThatWantsIt() {
        add("a", List.of(METER));
        answer(METER, false);
        add("a", List.of(INNER));
        answer(METER, true);
        answer(INNER, true);

        assertThat(outcomes).extracting(Optional::isPresent).containsExactly(true, false);
    }

    @Test
    void aRuleThatNeedsNothingWaitsForNoMeter() {
        add("a", ALL);
        add("b", List.of(PLAIN));

        assertThat(unanswered).containsOnlyKeys(METER, PLAIN);
    }

    @Test
    void anEntryStaysUntilItsLastOwnerLetsGo() {
        add("a", List.of(METER));
        add("b", List.of(METER));
        answer(METER, true);
        remove("a", List.of(METER));
        assertThat(removed).isEmpty();

        remove("b", List.of(METER));
        assertThat(List.of(added, removed)).containsOnly(List.of(METER));
    }

    @Test
    void aRuleIsInOneBatchAtATimeAndTheLastWordCounts() {
        add("a", List.of(PLAIN));
        remove("a", List.of(PLAIN));
        assertThat(removed).isEmpty();

        answer(PLAIN, true);
        assertThat(removed).containsExactly(PLAIN);
    }

    @Override
    public void apply(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused) {
        added.addAll(add);
        removed.addAll(remove);
        Iterables.concat(add, remove).forEach(entry -> unanswered.put(entry, refused));
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return true;
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        throw new UnsupportedOperationException("a table reads nothing");
    }

    @Override
    public OptionalLong newMeter(DeviceId device, long kbps) {
        throw new UnsupportedOperationException("a table numbers nothing");
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
    }

    @Override
    public void after(Duration delay, Runnable task) {
        timeouts.add(task);
    }

    @Override
    public long now() {
        return 0;
    }

    @Override
    public Instant timeOfDay() {
        return Instant.EPOCH;
    }

    @Test
    void aRuleThatAnEarlierLeaderMayHaveRemovedDoesNotComeBackWhenAnotherUnderItsKeyGoes() {
        SwitchEntry other = rule(2, actions -> actions.setOutput(PortNumber.portNumber(2)));
        table.assumeUnsure("a", PLAIN);
        table.assumeUnsure("b", other);

        remove("a", List.of(PLAIN));

        assertThat(added).isEmpty();
        assertThat(removed).extracting(SwitchEntry::key).containsExactly(PLAIN.key());
    }

    @Test
    void aRuleThatAnEarlierLeaderMayHaveLeftIsOverwrittenByTheOneThatStays() {
        SwitchEntry other = rule(2, actions -> actions.setOutput(PortNumber.portNumber(2)));
        table.assumeUnsure("a", PLAIN);
        table.assume("b", other);

        remove("a", List.of(PLAIN));

        assertThat(added).containsExactly(other);
        assertThat(removed).isEmpty();
    }
}
