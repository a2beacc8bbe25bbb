package org.chainloom.lab.provider;

import java.util.Optional;
import org.onlab.packet.Ethernet;
import org.onlab.packet.VlanId;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.topology.TopologyService;

/**
 * Forwards a packet that a switch has no rule for. One for a known host goes a hop along a shortest path, and leaves a
 * rule for all later frames from that port with the same two MAC addresses. Any other is flooded.
 */
final class Learning {
    static final int PRIORITY = 10;

    private static final int IDLE_SECONDS = 10;

    private final ApplicationId app;
    private final HostService hosts;
    private final TopologyService topology;
    private final FlowRuleService flows;

    Learning(ApplicationId app, HostService hosts, TopologyService topology, FlowRuleService flows) {
        this.app = app;
        this.hosts = hosts;
        this.topology = topology;
        this.flows = flows;
    }

    void forward(PacketContext packet) {
        Ethernet frame = packet.inPacket().parsed();
        if (packet.isHandled()
                || frame == null
                || LinkDiscovery.isProbe(frame)
                || frame.getDestinationMAC().isLldp()) {
            return;
        }
        ConnectPoint in = packet.inPacket().receivedFrom();
        Host receiver = hosts.getHost(HostId.hostId(frame.getDestinationMAC(), VlanId.vlanId(frame.getVlanID())));
        Optional<PortNumber> out = Optional.ofNullable(receiver).flatMap(host -> towards(host.location(), in));
        if (out.isEmpty()) {
            if (topology.isBroadcastPoint(topology.currentTopology(), in)) {
                send(packet, PortNumber.FLOOD);
            }
        } else if (!out.get().equals(in.port())) {
            if (frame.getEtherType() != Ethernet.TYPE_ARP) {
                learn(in, frame, out.get());
            }
            send(packet, out.get());
        }
    }

    private Optional<PortNumber> towards(ConnectPoint goal, ConnectPoint in) {
        if (goal.deviceId().equals(in.deviceId())) {
            return Optional.of(goal.port());
        }
        return topology.getPaths(topology.currentTopology(), in.deviceId(), goal.deviceId()).stream()
                .map(path -> path.src().port())
                .filter(port -> !port.equals(in.port()))
                .findFirst();
    }

    private void learn(ConnectPoint in, Ethernet frame, PortNumber out) {
        flows.applyFlowRules(DefaultFlowRule.builder()
                .fromApp(app)
                .forDevice(in.deviceId())
                .withPriority(PRIORITY)
                .withSelector(DefaultTrafficSelector.builder()
                        .matchInPort(in.port())
                        .matchEthSrc(frame.getSourceMAC())
                        .matchEthDst(frame.getDestinationMAC())
                        .build())
                .withTreatment(DefaultTrafficTreatment.builder().setOutput(out).build())
                .makeTemporary(IDLE_SECONDS)
                .build());
    }

    private static void send(PacketContext packet, PortNumber port) {
        packet.treatmentBuilder().setOutput(port);
        packet.send();
    }
}
