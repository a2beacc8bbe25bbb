package org.chainloom.lab.provider;

import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.onlab.packet.ChassisId;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.SparseAnnotations;
import org.onosproject.net.device.DefaultDeviceDescription;
import org.onosproject.net.device.DefaultPortDescription;
import org.onosproject.net.device.DefaultPortStatistics;
import org.onosproject.net.device.DeviceProvider;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceProviderService;
import org.onosproject.net.device.PortDescription;
import org.onosproject.net.device.PortStatistics;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortDescPropEthernet;
import org.projectfloodlight.openflow.protocol.OFPortDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;
import org.projectfloodlight.openflow.protocol.OFPortStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.OFPort;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports switches, their ports and their port counters, and passes mastership on to them. */
final class Devices extends SwitchProvider implements DeviceProvider {
    private static final Logger LOG = LoggerFactory.getLogger(Devices.class);
    private static final int POLL_SECONDS = 5;
    private static final long KBIT_PER_MBIT = 1000;
    private static final ImmutableBiMap<MastershipRole, RoleState> ROLES = ImmutableBiMap.of(
            MastershipRole.MASTER, RoleState.MASTER,
            MastershipRole.STANDBY, RoleState.EQUAL,
            MastershipRole.NONE, RoleState.SLAVE);

    /** The upper half of the range: flow batches and meters number their messages from 0. */
    private final AtomicLong xids = new AtomicLong(1L << 31);

    private DeviceProviderService service;

    Devices(OpenFlowController controller) {
        super(controller, POLL_SECONDS);
    }

    void start(DeviceProviderRegistry registry, Lifetime lifetime) {
        service = registry.register(this);
        lifetime.atEnd(() -> registry.unregister(this));
        follow("devices", lifetime);
    }

    @Override
    public void switchAdded(Dpid dpid) {
        super.switchAdded(dpid);
        DeviceId id = deviceId(dpid);
        connected(id).ifPresent(sw -> {
            SparseAnnotations annotations = DefaultAnnotations.builder()
                    .set(AnnotationKeys.PROTOCOL, sw.factory().getVersion().toString())
                    .set(AnnotationKeys.CHANNEL_ID, sw.channelId())
                    .build();
            service.deviceConnected(
                    id,
                    new DefaultDeviceDescription(
                            id.uri(),
                            Device.Type.SWITCH,
                            sw.manufacturerDescription(),
                            sw.hardwareDescription(),
                            sw.softwareDescription(),
                            sw.serialNumber(),
                            new ChassisId(dpid.value()),
                            annotations));
            updatePorts(id, sw.getPorts());
        });
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        super.switchRemoved(dpid);
        service.deviceDisconnected(deviceId(dpid));
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
        if (status.getReason() == OFPortReason.DELETE) {
            service.deletePort(deviceId(dpid), describe(status.getDesc()));
        } else {
            service.portStatusChanged(deviceId(dpid), describe(status.getDesc()));
        }
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
        service.receivedRoleReply(
                deviceId(dpid), ROLES.inverse().get(requested), ROLES.inverse().get(response));
    }

    @Override
    public void roleChanged(DeviceId device, MastershipRole role) {
        controller().setRole(Dpid.dpid(device.uri()), ROLES.get(role));
    }

    /** Reads the ports afresh: ONOS calls this on a new master, which may have missed changes as a standby. */
    @Override
    public void triggerProbe(DeviceId device) {
        connected(device)
                .ifPresent(sw -> controller()
                        .writeResponse(
                                sw.getDpid(),
                                sw.factory()
                                        .buildPortDescStatsRequest()
                                        .setXid(xids.incrementAndGet())
                                        .build())
                        .thenAccept(reply -> updatePorts(device, ((OFPortDescStatsReply) reply).getEntries()))
                        .exceptionally(failure -> {
                            LOG.warn("Cannot read the ports of {}", device, failure);
                            return null;
                        }));
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return connected(device).filter(OpenFlowSwitch::isConnected).isPresent();
    }

    @Override
    public void triggerDisconnect(DeviceId device) {
        connected(device).ifPresent(OpenFlowSwitch::disconnectSwitch);
    }

    @Override
    public void changePortState(DeviceId device, PortNumber port, boolean enable) {
        throw new UnsupportedOperationException("In the lab, ports are switched by bin/lab: see link and function");
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        sw.sendMsg(sw.factory().buildPortStatsRequest().setPortNo(OFPort.ANY).build());
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        if (message instanceof OFPortStatsReply) {
            DeviceId device = deviceId(dpid);
            service.updatePortStatistics(
                    device,
                    ((OFPortStatsReply) message)
                            .getEntries().stream()
                                    .map(entry -> counters(device, entry))
                                    .collect(Collectors.toList()));
        }
    }

    private void updatePorts(DeviceId device, List<OFPortDesc> ports) {
        service.updatePorts(device, ports.stream().map(Devices::describe).collect(Collectors.toList()));
    }

    private static PortDescription describe(OFPortDesc port) {
        return DefaultPortDescription.builder()
                .withPortNumber(PortNumber.portNumber(port.getPortNo().getPortNumber()))
                .isEnabled(!port.getState().contains(OFPortState.LINK_DOWN)
                        && !port.getConfig().contains(OFPortConfig.PORT_DOWN))
                .type(Port.Type.COPPER)
                .portSpeed(kbitPerSecond(port) / KBIT_PER_MBIT)
                .annotations(DefaultAnnotations.builder()
                        .set(AnnotationKeys.PORT_NAME, port.getName())
                        .build())
                .build();
    }

    private static long kbitPerSecond(OFPortDesc port) {
        if (port.getVersion() == OFVersion.OF_13) {
            return port.getCurrSpeed();
        }
        return Streams.stream(Iterables.filter(port.getProperties(), OFPortDescPropEthernet.class))
                .mapToLong(OFPortDescPropEthernet::getCurrSpeed)
                .sum();
    }

    private static PortStatistics counters(DeviceId device, OFPortStatsEntry entry) {
        return DefaultPortStatistics.builder()
                .setDeviceId(device)
                .setPort(PortNumber.portNumber(entry.getPortNo().getPortNumber()))
                .setPacketsReceived(entry.getRxPackets().getValue())
                .setPacketsSent(entry.getTxPackets().getValue())
                .setBytesReceived(entry.getRxBytes().getValue())
                .setBytesSent(entry.getTxBytes().getValue())
                .setDurationSec(entry.getDurationSec())
                .build();
    }
}
