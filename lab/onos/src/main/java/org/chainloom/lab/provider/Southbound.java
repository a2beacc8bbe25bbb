package org.chainloom.lab.provider;

import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.ControllerNode;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.edge.EdgePortService;
import org.onosproject.net.flow.FlowRuleProviderRegistry;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupProviderRegistry;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.meter.MeterProviderRegistry;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.net.neighbour.NeighbourResolutionService;
import org.onosproject.net.packet.PacketProviderRegistry;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.net.topology.TopologyService;
import org.onosproject.openflow.controller.OpenFlowController;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Starts and stops the lab's providers. */
@Component(immediate = true)
public final class Southbound {
    static final String APP = "org.chainloom.lab";
    static final ProviderId ID = new ProviderId("of", APP);

    private static final int READY_POLL_MILLIS = 100;

    @Reference
    private CoreService core;

    @Reference
    private ClusterService cluster;

    @Reference
    private OpenFlowController controller;

    @Reference
    private MastershipService mastership;

    @Reference
    private NetworkConfigRegistry config;

    @Reference
    private DeviceProviderRegistry deviceRegistry;

    @Reference
    private DeviceService devices;

    @Reference
    private LinkProviderRegistry linkRegistry;

    @Reference
    private LinkService links;

    @Reference
    private HostProviderRegistry hostRegistry;

    @Reference
    private HostService hosts;

    @Reference
    private FlowRuleProviderRegistry flowRegistry;

    @Reference
    private FlowRuleService flows;

    @Reference
    private MeterProviderRegistry meterRegistry;

    @Reference
    private MeterStore meterStore;

    @Reference
    private GroupProviderRegistry groupRegistry;

    @Reference
    private PacketProviderRegistry packetRegistry;

    @Reference
    private PacketService packets;

    @Reference
    private TopologyService topology;

    @Reference
    private EdgePortService edges;

    @Reference
    private NeighbourResolutionService neighbours;

    private final Lifetime lifetime = new Lifetime();

    @Activate
    void activate() {
        lifetime.thread("start").execute(Lifetime.logged(this::startWhenReady));
    }

    /** Parts of ONOS's core, such as the one that registers bandwidth, never learn of a switch that came first. */
    private void startWhenReady() {
        try {
            while (cluster.getState(cluster.getLocalNode().id()) != ControllerNode.State.READY) {
                Thread.sleep(READY_POLL_MILLIS);
            }
            start();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void start() {
        ApplicationId app = core.registerApplication(APP);
        new Flows(controller).start(flowRegistry, lifetime);
        new Meters(controller, meterStore, app).start(meterRegistry, lifetime);
        new Groups(controller).start(groupRegistry, lifetime);
        new Packets(controller).start(packetRegistry, lifetime);
        PortSettings settings = new PortSettings(config, lifetime);
        new LinkDiscovery(devices, links, mastership, packets, settings).start(linkRegistry, app, lifetime);
        new HostDiscovery(devices, hosts, topology, packets, settings).start(hostRegistry, app, lifetime);
        new ProxyArp(neighbours, app).start(edges, lifetime);
        new Forwarding(app, config, devices, mastership, flows, new Learning(app, hosts, topology, flows))
                .start(packets, links, hosts, lifetime);
        new Devices(controller).start(deviceRegistry, lifetime);
    }

    @Deactivate
    synchronized void deactivate() {
        lifetime.end();
    }
}
