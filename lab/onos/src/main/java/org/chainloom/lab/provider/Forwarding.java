package org.chainloom.lab.provider;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.host.HostEvent;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkEvent;
import org.onosproject.net.link.LinkListener;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;

/**
 * Stands in for reactive forwarding. While it is on, switches send ONOS whatever no other rule takes, and
 * {@link Learning} forwards that. Whatever a chain fails to claim is delivered, whichever its EtherType.
 */
final class Forwarding implements PacketProcessor {
    private static final int SWEEP_SECONDS = 1;
    private static final int SWEEPS = 30;

    private final ApplicationId app;
    private final NetworkConfigRegistry config;
    private final DeviceService devices;
    private final MastershipService mastership;
    private final FlowRuleService flows;
    private final Learning learning;
    private final AtomicBoolean dirty = new AtomicBoolean();
    private final AtomicBoolean outdated = new AtomicBoolean();
    private ScheduledExecutorService thread;
    private volatile boolean on;
    private int sweepsLeft;

    Forwarding(
            ApplicationId app,
            NetworkConfigRegistry config,
            DeviceService devices,
            MastershipService mastership,
            FlowRuleService flows,
            Learning learning) {
        this.app = app;
        this.config = config;
        this.devices = devices;
        this.mastership = mastership;
        this.flows = flows;
        this.learning = learning;
    }

    void start(PacketService packets, LinkService links, HostService hosts, Lifetime lifetime) {
        thread = lifetime.thread("forwarding");
        // A rule that was still on its way into the store escapes the update that should remove it.
        Future<?> sweeping = Lifetime.every(thread, SWEEP_SECONDS, () -> {
            if (!on && sweepsLeft > 0) {
                sweepsLeft--;
                update();
            }
        });
        lifetime.atEnd(() -> sweeping.cancel(false));
        config.registerConfigFactory(ForwardingConfig.FACTORY);
        NetworkConfigListener onConfig = event -> {
            if (event.configClass() == ForwardingConfig.class) {
                scheduleUpdate();
            }
        };
        LinkListener onLink = event -> networkChanged(event.type() == LinkEvent.Type.LINK_REMOVED);
        HostListener onHost = event -> networkChanged(
                event.type() == HostEvent.Type.HOST_MOVED || event.type() == HostEvent.Type.HOST_REMOVED);
        config.addListener(onConfig);
        links.addListener(onLink);
        hosts.addListener(onHost);
        packets.addProcessor(this, PacketProcessor.director(2));
        lifetime.atEnd(() -> {
            packets.removeProcessor(this);
            config.removeListener(onConfig);
            links.removeListener(onLink);
            hosts.removeListener(onHost);
            config.unregisterConfigFactory(ForwardingConfig.FACTORY);
        });
        scheduleUpdate();
    }

    @Override
    public void process(PacketContext packet) {
        if (on) {
            learning.forward(packet);
        }
    }

    private void networkChanged(boolean breaksPaths) {
        if (on) {
            outdated.compareAndSet(false, breaksPaths);
            scheduleUpdate();
        }
    }

    private void scheduleUpdate() {
        if (dirty.compareAndSet(false, true)) {
            thread.execute(Lifetime.logged(this::update));
        }
    }

    private void update() {
        dirty.set(false);
        ForwardingConfig setting = config.getConfig(app, ForwardingConfig.class);
        on = setting != null && setting.isOn();
        if (on) {
            sweepsLeft = SWEEPS;
        }
        boolean forget = outdated.getAndSet(false);
        for (Device device : devices.getAvailableDevices()) {
            if (mastership.isLocalMaster(device.id())) {
                update(device.id(), forget);
            }
        }
    }

    private void update(DeviceId device, boolean forget) {
        FlowRule toController = DefaultFlowRule.builder()
                .fromApp(app)
                .forDevice(device)
                .withPriority(PacketPriority.REACTIVE.priorityValue())
                .withSelector(DefaultTrafficSelector.emptySelector())
                .withTreatment(DefaultTrafficTreatment.builder().punt().build())
                .makePermanent()
                .build();
        boolean missing = on;
        for (FlowEntry held : flows.getFlowEntries(device)) {
            if (held.appId() == app.id() && (!on || (forget && held.priority() == Learning.PRIORITY))) {
                flows.removeFlowRules(held);
            }
            missing &= !held.id().equals(toController.id()) || held.state() != FlowEntry.FlowEntryState.ADDED;
        }
        if (missing) {
            flows.applyFlowRules(toController);
        }
    }
}
