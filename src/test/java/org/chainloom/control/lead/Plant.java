package org.chainloom.control.lead;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.control.install.Switches;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.network.Network;
import org.chainloom.steer.MeterEntry;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;

/** Switches with their rules, meters and reservations. They take a few milliseconds, and some can be made to fail. */
final class Plant implements Switches, Bandwidth {
    final Set<DeviceId> refusing = new HashSet<>();
    final Set<DeviceId> silent = new HashSet<>();
    final Set<DeviceId> meterless = new HashSet<>();
    final Map<Map.Entry<DeviceId, Long>, Boolean> meters = new HashMap<>();

    /** What other applications really hold; the leader learns of it by checking. */
    final Map<ConnectPoint, Double> others = new HashMap<>();

    Map<ConnectPoint, Double> reserved = Map.of();
    Runnable afterEachRule = () -> {};
    int writes;

    private final Clock clock;
    private final Random random;
    private final Supplier<Network> network;
    private final Map<DeviceId, Map<FlowRule, FlowRule>> tables = new HashMap<>();
    private final Map<ConnectPoint, Double> known = new HashMap<>();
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
            remove.forEach(gone -> meters.remove(meter));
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
            FlowRule rule = ((Rule) entry).flow();
            if (refusing.contains(device)
                    || rule.treatment().meters().stream()
                            .anyMatch(meter -> !meters.getOrDefault(
                                    Map.entry(device, meter.meterId().id()), false))) {
                failed.add(entry.key());
            } else {
                soon(() -> table(device).put(rule, rule));
            }
        }
        remove.forEach(rule -> soon(() -> table(device).remove(((Rule) rule).flow())));
        clock.after(5, () -> refused.accept(failed));
    }

    private void soon(Runnable change) {
        clock.after(1 + random.nextInt(4), () -> {
            change.run();
            afterEachRule.run();
        });
    }

    List<FlowEntry> entries(DeviceId device) {
        return table(device).values().stream()
                .map(rule -> new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED, 0, 1, 100))
                .collect(Collectors.toList());
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        List<HeldEntry> held = new ArrayList<>();
        HeldEntry.State state = silent.contains(device) ? HeldEntry.State.UNHEARD : HeldEntry.State.LISTED;
        table(device).values().forEach(rule -> held.add(new HeldEntry(Rule.found(rule), state)));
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
