package org.chainloom.control.onos;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.control.install.Switches;
import org.chainloom.control.serve.HeldRules;
import org.chainloom.steer.GroupEntry;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStoreException;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.meter.MeterService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The switches behind ONOS's flow rule service, and its services for groups and meters. */
public final class OnosSwitches implements Switches, HeldRules, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OnosSwitches.class);

    /** ONOS polls every 5 s by default. */
    private static final long UNHEARD_MILLIS = 20_000;

    private static final Duration LOOK_EVERY = Duration.ofMillis(100);
    private static final int LOOKS = 3000;
    private static final int GROUP_RETRIES = 15;

    /** A kind of entry of which ONOS learns only by polling. */
    interface Polled {
        void add(SwitchEntry entry);

        void remove(SwitchEntry entry);

        /** Listed, once entries that need it may follow it. */
        HeldEntry.State state(SwitchEntry entry);

        List<HeldEntry> held(DeviceId device);
    }

    private final ApplicationId app;
    private final FlowRuleService flows;
    private final OnosMeters meters;
    private final OnosGroups groups;
    private final DeviceService devices;
    private final MastershipService mastership;
    private final ThreadLoop thread =
            new ThreadLoop("switches", failure -> LOG.warn("ONOS did not take a group or meter", failure));

    public OnosSwitches(
            ApplicationId app,
            FlowRuleService flows,
            GroupService groups,
            MeterService meters,
            DeviceService devices,
            MastershipService mastership) {
        this.app = app;
        this.flows = flows;
        this.groups = new OnosGroups(app, groups);
        this.meters = new OnosMeters(app, meters);
        this.devices = devices;
        this.mastership = mastership;
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return devices.isAvailable(device) && mastership.getMasterFor(device) != null;
    }

    @Override
    public void apply(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused) {
        SwitchEntry.Kind kind = Iterables.concat(add, remove).iterator().next().kind();
        if (kind == SwitchEntry.Kind.RULE) {
            applyRules(add, remove, failed -> retry(add, failed, refused, GROUP_RETRIES));
            return;
        }
        Polled service = kind == SwitchEntry.Kind.METER ? meters : groups;
        thread.execute(() -> {
            remove.forEach(service::remove);
            add.forEach(service::add);
            await(service, add, refused, LOOKS);
        });
    }

    private void await(Polled service, List<SwitchEntry> added, Consumer<Set<SwitchEntry.Key>> refused, int looks) {
        ListMultimap<HeldEntry.State, SwitchEntry> states = Multimaps.index(added, service::state);
        if (!states.containsKey(HeldEntry.State.PENDING)) {
            refused.accept(Set.copyOf(Lists.transform(states.get(HeldEntry.State.ABANDONED), SwitchEntry::key)));
        } else if (looks > 0) {
            thread.after(LOOK_EVERY, () -> await(service, added, refused, looks - 1));
        }
    }

    /** A rule may overtake its group on the way to the switch, which then refuses it. */
    private void retry(
            List<SwitchEntry> added, Set<SwitchEntry.Key> failed, Consumer<Set<SwitchEntry.Key>> refused, int tries) {
        List<SwitchEntry> again =
                added.stream().filter(rule -> failed.contains(rule.key())).collect(Collectors.toList());
        if (tries == 0
                || again.size() < failed.size()
                || again.stream()
                        .flatMap(rule -> rule.needs().stream())
                        .noneMatch(need -> need.kind() == SwitchEntry.Kind.GROUP)) {
            refused.accept(failed);
        } else {
            thread.after(
                    LOOK_EVERY, () -> applyRules(again, List.of(), still -> retry(again, still, refused, tries - 1)));
        }
    }

    private void applyRules(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused) {
        FlowRuleOperations.Builder batch = FlowRuleOperations.builder();
        add.forEach(rule -> batch.add(((Rule) rule).flow()));
        remove.forEach(rule -> batch.remove(((Rule) rule).flow()));
        flows.apply(batch.build(new FlowRuleOperationsContext() {
            @Override
            public void onSuccess(FlowRuleOperations done) {
                refused.accept(Set.of());
            }

            @Override
            public void onError(FlowRuleOperations failed) {
                Set<SwitchEntry.Key> all = Stream.concat(add.stream(), remove.stream())
                        .map(SwitchEntry::key)
                        .collect(Collectors.toSet());
                Set<SwitchEntry.Key> named = new HashSet<>();
                failed.stages()
                        .forEach(stage -> stage.forEach(operation ->
                                named.add(Rule.found(operation.rule()).key())));
                // A provider may name no rule, or name one in a form that is not ours.
                refused.accept(named.isEmpty() || !all.containsAll(named) ? all : named);
            }
        }));
    }

    @Override
    public List<GroupEntry> groups(DeviceId device) {
        return groups.all(device);
    }

    @Override
    public List<FlowEntry> rules(DeviceId device) {
        try {
            return Lists.newArrayList(flows.getFlowEntries(device));
        } catch (FlowRuleStoreException e) {
            throw new ChainUnavailableException("the master of device " + device + " does not answer; try again", e);
        }
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        List<HeldEntry> held = new ArrayList<>(meters.held(device));
        held.addAll(groups.held(device));
        rules(device).stream()
                .filter(rule -> rule.appId() == app.id())
                .forEach(rule -> held.add(new HeldEntry(Rule.found(rule), state(rule))));
        return held;
    }

    private static HeldEntry.State state(FlowEntry rule) {
        boolean added = rule.state() == FlowEntry.FlowEntryState.ADDED;
        if (!added && rule.state() != FlowEntry.FlowEntryState.PENDING_ADD) {
            return HeldEntry.State.ABANDONED;
        }
        if (rule.lastSeen() < System.currentTimeMillis() - UNHEARD_MILLIS) {
            return HeldEntry.State.UNHEARD;
        }
        return added ? HeldEntry.State.LISTED : HeldEntry.State.PENDING;
    }

    @Override
    public OptionalLong newMeter(DeviceId device, long kbps) {
        return meters.create(device, kbps);
    }

    @Override
    public void close() {
        thread.close();
    }
}
