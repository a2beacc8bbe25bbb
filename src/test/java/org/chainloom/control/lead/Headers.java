package org.chainloom.control.lead;

import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;

/** A UDP packet as a switch reads it. It shares no code with the product's tracer. */
final class Headers {
    private static final int NONE = -1;

    private final MacAddress sender;
    private final MacAddress receiver;
    private final IpAddress source;
    private final IpAddress destination;
    private final int protocol;
    private final int sourcePort;
    private final int destinationPort;
    private final int vlan;
    private final int label;

    /** What is left when the outermost tag is popped. */
    private final Headers inner;

    /** The headers must all be given, but for the ports of a fragment. */
    Headers(Match headers) {
        sender = headers.ethSrc().orElseThrow();
        receiver = headers.ethDst().orElseThrow();
        source = headers.ipSrc().orElseThrow().address();
        destination = headers.ipDst().orElseThrow().address();
        protocol = headers.ipProto().orElseThrow();
        sourcePort = headers.srcPort().map(PortRange::first).orElse(0);
        destinationPort = headers.dstPort().map(PortRange::first).orElse(0);
        vlan = NONE;
        label = NONE;
        inner = this;
    }

    private Headers(Headers inner, int vlan, int label) {
        sender = inner.sender;
        receiver = inner.receiver;
        source = inner.source;
        destination = inner.destination;
        protocol = inner.protocol;
        sourcePort = inner.sourcePort;
        destinationPort = inner.destinationPort;
        this.vlan = vlan;
        this.label = label;
        this.inner = inner;
    }

    boolean matches(Criterion[] criteria) {
        for (Criterion criterion : criteria) {
            if (!matches(criterion)) {
                return false;
            }
        }
        return true;
    }

    private boolean matches(Criterion criterion) {
        switch (criterion.type()) {
            case IN_PORT:
                return true;
            case ETH_SRC:
                return ((EthCriterion) criterion).mac().equals(sender);
            case ETH_DST:
                return ((EthCriterion) criterion).mac().equals(receiver);
            case VLAN_VID:
                VlanId id = ((VlanIdCriterion) criterion).vlanId();
                return vlan != NONE && (id.toShort() == vlan || id.equals(VlanId.ANY));
            case ETH_TYPE:
                return (((EthTypeCriterion) criterion).ethType().toShort() & 0xffff) == ethType();
            case MPLS_LABEL:
                return ((MplsCriterion) criterion).label().toInt() == label;
            case IPV4_SRC:
            case IPV6_SRC:
                return holds(((IPCriterion) criterion).ip(), source);
            case IPV4_DST:
            case IPV6_DST:
                return holds(((IPCriterion) criterion).ip(), destination);
            case IP_PROTO:
                return ((IPProtocolCriterion) criterion).protocol() == protocol;
            case UDP_SRC:
            case UDP_SRC_MASKED:
                return holds((UdpPortCriterion) criterion, sourcePort);
            case UDP_DST:
            case UDP_DST_MASKED:
                return holds((UdpPortCriterion) criterion, destinationPort);
            case TCP_SRC_MASKED:
            case TCP_DST_MASKED:
            case SCTP_SRC_MASKED:
            case SCTP_DST_MASKED:
                return false;
            default:
                throw new AssertionError("the simulated switches cannot match " + criterion);
        }
    }

    private static boolean holds(IpPrefix prefix, IpAddress address) {
        boolean single = prefix.prefixLength() == (prefix.isIp4() ? 32 : 128);
        return single ? prefix.address().equals(address) : prefix.contains(address);
    }

    private static boolean holds(UdpPortCriterion ports, int port) {
        int mask = ports.mask() == null ? -1 : ports.mask().toInt();
        return (ports.udpPort().toInt() & mask) == (port & mask);
    }

    private int ethType() {
        if (label != NONE) {
            return 0x8847;
        }
        if (vlan != NONE && inner.vlan != NONE) {
            return 0x8100;
        }
        return source.isIp4() ? Match.IPV4 : Match.IPV6;
    }

    Headers after(L2ModificationInstruction action) {
        switch (action.subtype()) {
            case VLAN_PUSH:
                return new Headers(this, 0, label);
            case MPLS_PUSH:
                return new Headers(this, vlan, 0);
            case VLAN_ID:
                return new Headers(
                        inner,
                        ((L2ModificationInstruction.ModVlanIdInstruction) action)
                                .vlanId()
                                .toShort(),
                        label);
            case MPLS_LABEL:
                return new Headers(
                        inner,
                        vlan,
                        ((L2ModificationInstruction.ModMplsLabelInstruction) action)
                                .label()
                                .toInt());
            case VLAN_POP:
            case MPLS_POP:
                return inner;
            default:
                throw new AssertionError("the simulated switches cannot do " + action);
        }
    }
}
