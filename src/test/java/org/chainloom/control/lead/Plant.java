package org.chainloom.control.lead;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.control.install.Switches;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.serve.HeldRules;
import org.chainloom.network.Network;
import org.chainloom.steer.GroupEntry;
import org.chainloom.steer.MeterEntry;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;

/** Switches with their rules, meters and reservations. They take a few milliseconds, and some can be made to fail. */
final class Plant implements Switches, HeldRules, Bandwidth {
    final Set<DeviceId> refusing = new HashSet<>();
    final Set<DeviceId> silent = new HashSet<>();
    final Set<DeviceId> meterless = new HashSet<>();
    final Map<Map.Entry<DeviceId, Long>, Boolean> meters = new LinkedHashMap<>();
    final Map<Map.Entry<DeviceId, Integer>, GroupEntry> groups = new LinkedHashMap<>();

    /** What other applications really hold; the leader learns of it by checking. */
    final Map<ConnectPoint, Double> others = new HashMap<>();

    Map<ConnectPoint, Double> reserved = Map.of();
    Runnable afterEachRule = () -> {};
    /** Hears of each rule and group that a switch gains or loses. */
    BiConsumer<SwitchEntry, Boolean> onWrite = (entry, added) -> {};

    /** The rules that ONOS has been told to remove, which it then no longer counts as there. */
    final Set<SwitchEntry.Key> removing = new HashSet<>();

    int writes;

    private final Clock clock;
    private final Random random;
    private final Supplier<Network> network;
    private final Map<DeviceId, Map<FlowRule, FlowRule>> tables = new HashMap<>();
    private final Map<ConnectPoint, Double> known = new HashMap<>();
    private final Map<FlowRule, Rule> found = new IdentityHashMap<>();
    private long lastMeter;

    Plant(Clock clock, Random random, Supplier<Network> network) {
        this.clock = clock;
        this.random = random;
        this.network = network;
    }

    Map<FlowRule, FlowRule> table(DeviceId device) {
        return tables.computeIfAbsent(device, first -> new LinkedHashMap<>());
    }

    /** Those on the switches that are available. */
    List<FlowRule> rules() {
        return network.get().devices().stream()
                .flatMap(device -> table(device).values().stream())
                .collect(Collectors.toList());
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return network.get().devices().contains(device);
    }

    @Override
    public void apply(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused) {
        SwitchEntry first = Iterables.concat(add, remove).iterator().next();
        DeviceId device = first.device();
        if (first instanceof MeterEntry) {
            Map.Entry<DeviceId, Long> meter = Map.entry(device, ((MeterEntry) first).number());
            remove.forEach(gone -> write(gone, false));
            Set<SwitchEntry.Key> failed = add.isEmpty() || meters.containsKey(meter) ? Set.of() : Set.of(first.key());
            clock.after(meters.getOrDefault(meter, true) ? 1 : 1000, () -> refused.accept(failed));
            return;
        }
        writes += add.size() + remove.size();
        if (silent.contains(device)) {
            return;
        }
        Set<SwitchEntry.Key> failed = new HashSet<>();
        for (SwitchEntry entry : add) {
            if (refusing.contains(device) || !hasNeedsOf(entry)) {
                failed.add(entry.key());
            } else {
                soon(() -> write(entry, true));
            }
        }
        remove.forEach(entry -> soon(() -> write(entry, false)));
        clock.after(5, () -> refused.accept(failed));
    }

    boolean hasNeedsOf(SwitchEntry entry) {
        return entry.needs().stream()
                .allMatch(need ->
                        groups.values().stream().anyMatch(group -> group.key().equals(need))
                                || meters.entrySet().stream()
                                        .anyMatch(meter -> meter.getValue()
                                                && new MeterEntry(
                                                                meter.getKey().getKey(),
                                                                meter.getKey().getValue())
                                                        .key()
                                                        .equals(need)));
    }

    /** Changes a switch at once. With a meter or a group it loses the rules that use it. */
    void write(SwitchEntry entry, boolean adds) {
        if (entry instanceof Rule) {
            FlowRule flow = ((Rule) entry).flow();
            table(entry.device()).compute(flow, (same, before) -> adds ? flow : null);
            onWrite.accept(entry, adds);
            return;
        }
        if (entry instanceof GroupEntry) {
            GroupEntry group = (GroupEntry) entry;
            groups.compute(Map.entry(group.device(), group.number()), (same, before) -> adds ? group : null);
            onWrite.accept(entry, adds);
        } else {
            meters.compute(
                    Map.entry(entry.device(), ((MeterEntry) entry).number()), (same, before) -> adds ? true : null);
        }
        for (FlowRule flow : List.copyOf(table(entry.device()).values())) {
            if (!adds && found(flow).needs().contains(entry.key())) {
                write(found(flow), false);
            }
        }
    }

    void empty(DeviceId device) {
        List.copyOf(table(device).values()).forEach(flow -> write(found(flow), false));
        meters.keySet().removeIf(meter -> meter.getKey().equals(device));
        groups.keySet().removeIf(group -> group.getKey().equals(device));
    }

    /** Those that a group may use: of one for failover, the first whose port is up. */
    List<GroupBucket> buckets(DeviceId device, int number) {
        GroupEntry group = groups.get(Map.entry(device, number));
        if (group == null || group.type() != GroupDescription.Type.FAILOVER) {
            return group == null ? List.of() : group.buckets();
        }
        return group.buckets().stream()
                .filter(bucket -> !network.get().isReportedDown(new ConnectPoint(device, bucket.watchPort())))
                .limit(1)
                .collect(Collectors.toList());
    }

    Rule found(FlowRule flow) {
        return found.computeIfAbsent(flow, Rule::found);
    }

    private void soon(Runnable change) {
        clock.after(1 + random.nextInt(4), () -> {
            change.run();
            afterEachRule.run();
        });
    }

    @Override
    public List<GroupEntry> groups(DeviceId device) {
        return List.copyOf(
                Maps.filterKeys(groups, group -> group.getKey().equals(device)).values());
    }

    @Override
    public List<FlowEntry> rules(DeviceId device) {
        return table(device).values().stream()
                .map(rule -> new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED, 0, 1, 100))
                .collect(Collectors.toList());
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        List<HeldEntry> held = new ArrayList<>();
        HeldEntry.State state = silent.contains(device) ? HeldEntry.State.UNHEARD : HeldEntry.State.LISTED;
        table(device)
                .values()
                .forEach(rule -> held.add(new HeldEntry(
                        found(rule), removing.contains(found(rule).key()) ? HeldEntry.State.ABANDONED : state)));
        groups.values().stream()
                .filter(group -> group.device().equals(device))
                .forEach(group -> held.add(new HeldEntry(group, HeldEntry.State.LISTED)));
        Maps.filterKeys(meters, meter -> meter.getKey().equals(device))
                .forEach((meter, listed) -> held.add(new HeldEntry(
                        new MeterEntry(device, meter.getValue()),
                        listed ? HeldEntry.State.LISTED : HeldEntry.State.PENDING)));
        return held;
    }

    @Override
    public OptionalLong newMeter(DeviceId device, long kbps) {
        if (meterless.contains(device)) {
            return OptionalLong.empty();
        }
        Map.Entry<DeviceId, Long> meter = Map.entry(device, ++lastMeter);
        meters.put(meter, false);
        clock.after(1000, () -> meters.replace(meter, true));
        return OptionalLong.of(meter.getValue());
    }

    @Override
    public Map<ConnectPoint, Double> foreign() {
        known.keySet().retainAll(others.keySet());
        return Map.copyOf(known);
    }

    @Override
    public void check(Collection<ConnectPoint> ports) {
        known.putAll(Maps.filterKeys(others, ports::contains));
    }

    @Override
    public Reserver reserver() {
        return new Reserver() {
            @Override
            public void reserve(Map<ConnectPoint, Double> loads) {
                reserved = loads;
            }

            @Override
            public void close() {}
        };
    }
}
