package org.chainloom.steer;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.control.install.Loop;
import org.chainloom.control.install.Switches;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;

/** Switches that take the changes sent to them one at a time and in any order, as real ones may. */
final class Fabric implements Switches, Loop {
    private final Random random;
    private final Map<DeviceId, Map<FlowRule, FlowRule>> tables = new LinkedHashMap<>();
    private final List<Runnable> changes = new ArrayList<>();
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final Deque<Runnable> timers = new ArrayDeque<>();

    Fabric(Random random) {
        this.random = random;
    }

    private Map<FlowRule, FlowRule> table(DeviceId device) {
        return tables.computeIfAbsent(device, first -> new LinkedHashMap<>());
    }

    /** Shuffled, since a switch may choose any of several rules of one priority. */
    List<FlowRule> rules(DeviceId device) {
        List<FlowRule> rules = new ArrayList<>(table(device).values());
        Collections.shuffle(rules, random);
        return rules;
    }

    List<FlowRule> rules() {
        List<FlowRule> all = new ArrayList<>();
        tables.values().forEach(table -> all.addAll(table.values()));
        return all;
    }

    /** Makes one change on one switch, and says whether any was waiting. */
    boolean change() {
        while (!tasks.isEmpty()) {
            tasks.remove().run();
        }
        if (changes.isEmpty()) {
            return false;
        }
        changes.remove(random.nextInt(changes.size())).run();
        return true;
    }

    /** Makes one change, or else lets time pass, and says whether anything was left to do. */
    boolean advance() {
        while (!change()) {
            if (timers.isEmpty()) {
                return false;
            }
            timers.remove().run();
        }
        return true;
    }

    void settle() {
        boolean busy = true;
        while (busy) {
            busy = advance();
        }
    }

    @Override
    public void apply(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused) {
        List<Runnable> batch = new ArrayList<>();
        add.stream()
                .map(rule -> ((Rule) rule).flow())
                .forEach(rule -> batch.add(() -> table(rule.deviceId()).put(rule, rule)));
        remove.stream()
                .map(rule -> ((Rule) rule).flow())
                .forEach(rule -> batch.add(() -> table(rule.deviceId()).remove(rule)));
        int[] left = {batch.size()};
        batch.forEach(change -> changes.add(() -> {
            change.run();
            if (--left[0] == 0) {
                refused.accept(Set.of());
            }
        }));
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return true;
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        throw new UnsupportedOperationException("nothing is audited here");
    }

    @Override
    public OptionalLong newMeter(DeviceId device, long kbps) {
        return OptionalLong.empty();
    }

    @Override
    public Instant timeOfDay() {
        return Instant.EPOCH;
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
    }

    @Override
    public void after(Duration delay, Runnable task) {
        timers.add(task);
    }

    @Override
    public long now() {
        return 0;
    }
}
