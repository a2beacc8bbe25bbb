package org.chainloom.lab.provider;

import java.nio.ByteBuffer;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.packet.DefaultInboundPacket;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.DefaultPacketContext;
import org.onosproject.net.packet.InboundPacket;
import org.onosproject.net.packet.OutboundPacket;
import org.onosproject.net.packet.PacketProvider;
import org.onosproject.net.packet.PacketProviderRegistry;
import org.onosproject.net.packet.PacketProviderService;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowPacketContext;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.PacketListener;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;

/** Carries packets between switches and ONOS's packet service. */
final class Packets extends AbstractProvider implements PacketProvider, PacketListener {
    private static final int LISTENER_PRIORITY = 20;

    private final OpenFlowController controller;
    private PacketProviderService service;

    Packets(OpenFlowController controller) {
        super(Southbound.ID);
        this.controller = controller;
    }

    static void send(PacketService packets, ConnectPoint port, Ethernet frame) {
        packets.emit(new DefaultOutboundPacket(
                port.deviceId(),
                DefaultTrafficTreatment.builder().setOutput(port.port()).build(),
                ByteBuffer.wrap(frame.serialize())));
    }

    void start(PacketProviderRegistry registry, Lifetime lifetime) {
        service = registry.register(this);
        controller.addPacketListener(LISTENER_PRIORITY, this);
        lifetime.atEnd(() -> registry.unregister(this));
        lifetime.atEnd(() -> controller.removePacketListener(this));
    }

    @Override
    public void emit(OutboundPacket packet) {
        emit(packet, OFPort.CONTROLLER);
    }

    /** A flood leaves out the port that the packet came in on. */
    private void emit(OutboundPacket packet, OFPort in) {
        OpenFlowSwitch sw = controller.getSwitch(Dpid.dpid(packet.sendThrough().uri()));
        if (sw == null) {
            return;
        }
        sw.sendMsg(sw.factory()
                .buildPacketOut()
                .setBufferId(OFBufferId.NO_BUFFER)
                .setInPort(in)
                .setActions(Treatments.actions(sw.factory(), packet.treatment()))
                .setData(packet.data().array())
                .build());
    }

    @Override
    public void handlePacket(OpenFlowPacketContext context) {
        DeviceId device = SwitchProvider.deviceId(context.dpid());
        ByteBuffer data = ByteBuffer.wrap(context.unparsed());
        InboundPacket in = new DefaultInboundPacket(
                new ConnectPoint(device, PortNumber.portNumber(context.inPort())), context.parsed(), data);
        service.processPacket(new DefaultPacketContext(System.currentTimeMillis(), in, null, false) {
            @Override
            public void send() {
                if (!block()) {
                    emit(
                            new DefaultOutboundPacket(device, treatmentBuilder().build(), data),
                            OFPort.of(context.inPort()));
                }
            }
        });
    }
}
