package org.chainloom.lab.provider;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.Link;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkListener;
import org.onosproject.net.link.LinkService;

/**
 * Stands in for reactive forwarding: while it is on, rules of priority 10 deliver every frame to the host with its
 * destination address, over shortest paths that follow the topology. Whatever a chain fails to claim is delivered.
 */
final class Forwarding {
    private static final int PRIORITY = 10;
    private static final int SWEEP_SECONDS = 1;
    private static final int SWEEPS = 30;

    private final ApplicationId app;
    private final NetworkConfigRegistry config;
    private final LinkService links;
    private final HostService hosts;
    private final MastershipService mastership;
    private final FlowRuleService flows;
    private final AtomicBoolean dirty = new AtomicBoolean();
    private int sweepsLeft;

    Forwarding(
            ApplicationId app,
            NetworkConfigRegistry config,
            LinkService links,
            HostService hosts,
            MastershipService mastership,
            FlowRuleService flows) {
        this.app = app;
        this.config = config;
        this.links = links;
        this.hosts = hosts;
        this.mastership = mastership;
        this.flows = flows;
    }

    void start(DeviceService devices, Lifetime lifetime) {
        ScheduledExecutorService thread = lifetime.thread("forwarding");
        Runnable update = Lifetime.logged(() -> update(devices));
        Runnable changed = () -> {
            if (dirty.compareAndSet(false, true)) {
                thread.execute(update);
            }
        };
        // A rule that was still on its way into the store escapes the update that should remove it.
        Future<?> sweeping = Lifetime.every(thread, SWEEP_SECONDS, () -> {
            if (!isOn() && sweepsLeft > 0) {
                sweepsLeft--;
                update(devices);
            }
        });
        lifetime.atEnd(() -> sweeping.cancel(false));
        config.registerConfigFactory(ForwardingConfig.FACTORY);
        NetworkConfigListener onConfig = event -> {
            if (event.configClass() == ForwardingConfig.class) {
                changed.run();
            }
        };
        Runnable changedIfOn = () -> thread.execute(() -> {
            if (isOn()) {
                changed.run();
            }
        });
        LinkListener onLink = event -> changedIfOn.run();
        HostListener onHost = event -> changedIfOn.run();
        config.addListener(onConfig);
        links.addListener(onLink);
        hosts.addListener(onHost);
        lifetime.atEnd(() -> {
            config.removeListener(onConfig);
            links.removeListener(onLink);
            hosts.removeListener(onHost);
            config.unregisterConfigFactory(ForwardingConfig.FACTORY);
        });
    }

    private boolean isOn() {
        ForwardingConfig forwarding = config.getConfig(app, ForwardingConfig.class);
        return forwarding != null && forwarding.isOn();
    }

    private void update(DeviceService devices) {
        dirty.set(false);
        Map<FlowId, FlowRule> wanted = new HashMap<>();
        if (isOn()) {
            sweepsLeft = SWEEPS;
            hosts.getHosts().forEach(host -> rulesTowards(host).forEach(rule -> wanted.put(rule.id(), rule)));
        }
        for (Device device : devices.getAvailableDevices()) {
            for (FlowEntry held : flows.getFlowEntries(device.id())) {
                FlowRule rule = wanted.get(held.id());
                if (held.appId() != app.id() || held.priority() != PRIORITY) {
                    continue;
                }
                if (rule == null && mastership.isLocalMaster(device.id())) {
                    flows.removeFlowRules(held);
                } else if (rule != null && held.state() == FlowEntry.FlowEntryState.ADDED && held.exactMatch(rule)) {
                    wanted.remove(held.id());
                }
            }
        }
        flows.applyFlowRules(wanted.values().stream()
                .filter(rule -> mastership.isLocalMaster(rule.deviceId()))
                .toArray(FlowRule[]::new));
    }

    private List<FlowRule> rulesTowards(Host host) {
        List<FlowRule> rules = new ArrayList<>();
        Set<DeviceId> reached = new HashSet<>(Set.of(host.location().deviceId()));
        Deque<ConnectPoint> exits = new ArrayDeque<>(List.of(host.location()));
        while (!exits.isEmpty()) {
            ConnectPoint exit = exits.remove();
            rules.add(DefaultFlowRule.builder()
                    .fromApp(app)
                    .forDevice(exit.deviceId())
                    .withPriority(PRIORITY)
                    .withSelector(DefaultTrafficSelector.builder()
                            .matchEthDst(host.mac())
                            .build())
                    .withTreatment(DefaultTrafficTreatment.builder()
                            .setOutput(exit.port())
                            .build())
                    .makePermanent()
                    .build());
            for (Link link : links.getDeviceIngressLinks(exit.deviceId())) {
                if (link.state() == Link.State.ACTIVE && reached.add(link.src().deviceId())) {
                    exits.add(link.src());
                }
            }
        }
        return rules;
    }
}
