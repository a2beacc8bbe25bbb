package org.chainloom.lab.provider;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MplsLabel;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPDscpCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.MplsBosCriterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.criteria.VlanPcpCriterion;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.ICMPv4Type;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IPv4AddressWithMask;
import org.projectfloodlight.openflow.types.IPv6AddressWithMask;
import org.projectfloodlight.openflow.types.IpDscp;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.Masked;
import org.projectfloodlight.openflow.types.OFBooleanValue;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFValueType;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U32;
import org.projectfloodlight.openflow.types.U8;
import org.projectfloodlight.openflow.types.VlanPcp;

/**
 * Turns selectors into OpenFlow matches and back. Reading sees only what the switch reports, so a criterion that
 * OpenFlow normalises, such as a /0 prefix or a mask of all ones, does not come back as it was written.
 */
final class Selectors {
    private Selectors() {}

    static Match write(OFFactory factory, TrafficSelector selector) {
        Match.Builder match = factory.buildMatch();
        selector.criteria().forEach(criterion -> write(match, criterion));
        return match.build();
    }

    private static Match.Builder write(Match.Builder match, Criterion c) {
        switch (c.type()) {
            case IN_PORT:
                return match.setExact(MatchField.IN_PORT, OFPort.of((int)
                        ((PortCriterion) c).port().toLong()));
            case ETH_SRC:
            case ETH_SRC_MASKED:
                return mac(match, MatchField.ETH_SRC, (EthCriterion) c);
            case ETH_DST:
            case ETH_DST_MASKED:
                return mac(match, MatchField.ETH_DST, (EthCriterion) c);
            case ETH_TYPE:
                return match.setExact(
                        MatchField.ETH_TYPE,
                        EthType.of(((EthTypeCriterion) c).ethType().toShort() & 0xffff));
            case VLAN_VID:
                return vlan(match, ((VlanIdCriterion) c).vlanId());
            case VLAN_PCP:
                return match.setExact(MatchField.VLAN_PCP, VlanPcp.of(((VlanPcpCriterion) c).priority()));
            case MPLS_LABEL:
                return match.setExact(
                        MatchField.MPLS_LABEL,
                        U32.of(((MplsCriterion) c).label().toInt()));
            case MPLS_BOS:
                return match.setExact(MatchField.MPLS_BOS, OFBooleanValue.of(((MplsBosCriterion) c).mplsBos()));
            case IP_DSCP:
                return match.setExact(MatchField.IP_DSCP, IpDscp.of(((IPDscpCriterion) c).ipDscp()));
            case IP_PROTO:
                return match.setExact(MatchField.IP_PROTO, IpProtocol.of(((IPProtocolCriterion) c).protocol()));
            case IPV4_SRC:
                return match.setMasked(MatchField.IPV4_SRC, IPv4AddressWithMask.of(prefix(c)));
            case IPV4_DST:
                return match.setMasked(MatchField.IPV4_DST, IPv4AddressWithMask.of(prefix(c)));
            case IPV6_SRC:
                return match.setMasked(MatchField.IPV6_SRC, IPv6AddressWithMask.of(prefix(c)));
            case IPV6_DST:
                return match.setMasked(MatchField.IPV6_DST, IPv6AddressWithMask.of(prefix(c)));
            case ICMPV4_TYPE:
                return match.setExact(MatchField.ICMPV4_TYPE, ICMPv4Type.of(((IcmpTypeCriterion) c).icmpType()));
            case ICMPV6_TYPE:
                return match.setExact(MatchField.ICMPV6_TYPE, U8.of(((Icmpv6TypeCriterion) c).icmpv6Type()));
            default:
                return transport(match, c);
        }
    }

    private static Match.Builder transport(Match.Builder match, Criterion c) {
        boolean source = c.type().name().contains("_SRC");
        if (c instanceof TcpPortCriterion) {
            TcpPortCriterion tcp = (TcpPortCriterion) c;
            return port(match, source ? MatchField.TCP_SRC : MatchField.TCP_DST, tcp.tcpPort(), tcp.mask());
        }
        if (c instanceof UdpPortCriterion) {
            UdpPortCriterion udp = (UdpPortCriterion) c;
            return port(match, source ? MatchField.UDP_SRC : MatchField.UDP_DST, udp.udpPort(), udp.mask());
        }
        if (c instanceof SctpPortCriterion) {
            SctpPortCriterion sctp = (SctpPortCriterion) c;
            return port(match, source ? MatchField.SCTP_SRC : MatchField.SCTP_DST, sctp.sctpPort(), sctp.mask());
        }
        throw new UnsupportedOperationException("The lab cannot match on " + c);
    }

    private static Match.Builder port(Match.Builder match, MatchField<TransportPort> field, TpPort port, TpPort mask) {
        TransportPort value = TransportPort.of(port.toInt());
        return mask == null
                ? match.setExact(field, value)
                : match.setMasked(field, value, TransportPort.of(mask.toInt()));
    }

    private static Match.Builder mac(Match.Builder match, MatchField<MacAddress> field, EthCriterion c) {
        MacAddress value = MacAddress.of(c.mac().toLong());
        return c.mask() == null
                ? match.setExact(field, value)
                : match.setMasked(field, value, MacAddress.of(c.mask().toLong()));
    }

    private static Match.Builder vlan(Match.Builder match, VlanId vlan) {
        if (vlan.equals(VlanId.ANY)) {
            return match.setMasked(MatchField.VLAN_VID, OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT);
        }
        return match.setExact(
                MatchField.VLAN_VID,
                vlan.equals(VlanId.NONE) ? OFVlanVidMatch.UNTAGGED : OFVlanVidMatch.ofVlan(vlan.toShort()));
    }

    private static String prefix(Criterion c) {
        return ((IPCriterion) c).ip().toString();
    }

    static TrafficSelector read(Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        match.getMatchFields().forEach(field -> selector.add(read(match, field)));
        return selector.build();
    }

    private static Criterion read(Match match, MatchField<?> field) {
        switch (field.id) {
            case IN_PORT:
                return Criteria.matchInPort(
                        PortNumber.portNumber(match.get(MatchField.IN_PORT).getPortNumber()));
            case ETH_SRC:
                return readMac(match, MatchField.ETH_SRC, Criteria::matchEthSrc, Criteria::matchEthSrcMasked);
            case ETH_DST:
                return readMac(match, MatchField.ETH_DST, Criteria::matchEthDst, Criteria::matchEthDstMasked);
            case ETH_TYPE:
                return Criteria.matchEthType(match.get(MatchField.ETH_TYPE).getValue());
            case VLAN_VID:
                return Criteria.matchVlanId(readVlan(match));
            case VLAN_PCP:
                return Criteria.matchVlanPcp(match.get(MatchField.VLAN_PCP).getValue());
            case MPLS_LABEL:
                return Criteria.matchMplsLabel(
                        MplsLabel.mplsLabel(match.get(MatchField.MPLS_LABEL).getRaw()));
            case MPLS_BOS:
                return Criteria.matchMplsBos(match.get(MatchField.MPLS_BOS).getValue());
            case IP_DSCP:
                return Criteria.matchIPDscp(match.get(MatchField.IP_DSCP).getDscpValue());
            case IP_PROTO:
                return Criteria.matchIPProtocol(match.get(MatchField.IP_PROTO).getIpProtocolNumber());
            case IPV4_SRC:
                return Criteria.matchIPSrc(readPrefix(match, MatchField.IPV4_SRC));
            case IPV4_DST:
                return Criteria.matchIPDst(readPrefix(match, MatchField.IPV4_DST));
            case IPV6_SRC:
                return Criteria.matchIPv6Src(readPrefix(match, MatchField.IPV6_SRC));
            case IPV6_DST:
                return Criteria.matchIPv6Dst(readPrefix(match, MatchField.IPV6_DST));
            case ICMPV4_TYPE:
                return Criteria.matchIcmpType(match.get(MatchField.ICMPV4_TYPE).getType());
            case ICMPV6_TYPE:
                return Criteria.matchIcmpv6Type(
                        match.get(MatchField.ICMPV6_TYPE).getValue());
            case TCP_SRC:
                return readPort(match, MatchField.TCP_SRC, Criteria::matchTcpSrc, Criteria::matchTcpSrcMasked);
            case TCP_DST:
                return readPort(match, MatchField.TCP_DST, Criteria::matchTcpDst, Criteria::matchTcpDstMasked);
            case UDP_SRC:
                return readPort(match, MatchField.UDP_SRC, Criteria::matchUdpSrc, Criteria::matchUdpSrcMasked);
            case UDP_DST:
                return readPort(match, MatchField.UDP_DST, Criteria::matchUdpDst, Criteria::matchUdpDstMasked);
            case SCTP_SRC:
                return readPort(match, MatchField.SCTP_SRC, Criteria::matchSctpSrc, Criteria::matchSctpSrcMasked);
            case SCTP_DST:
                return readPort(match, MatchField.SCTP_DST, Criteria::matchSctpDst, Criteria::matchSctpDstMasked);
            default:
                throw new UnsupportedOperationException("The lab cannot read a match on " + field.getName());
        }
    }

    private static VlanId readVlan(Match match) {
        if (match.isPartiallyMasked(MatchField.VLAN_VID)) {
            return VlanId.ANY;
        }
        OFVlanVidMatch vlan = match.get(MatchField.VLAN_VID);
        return vlan.isPresentBitSet() ? VlanId.vlanId(vlan.getVlan()) : VlanId.NONE;
    }

    private static <A extends IPAddress<A>> IpPrefix readPrefix(Match match, MatchField<A> field) {
        if (match.isPartiallyMasked(field)) {
            Masked<A> masked = match.getMasked(field);
            return IpPrefix.valueOf(masked.getValue() + "/" + masked.getMask().asCidrMaskLength());
        }
        return IpAddress.valueOf(match.get(field).toString()).toIpPrefix();
    }

    private static Criterion readMac(
            Match match,
            MatchField<MacAddress> field,
            Function<org.onlab.packet.MacAddress, Criterion> exact,
            BiFunction<org.onlab.packet.MacAddress, org.onlab.packet.MacAddress, Criterion> masked) {
        return readMasked(match, field, mac -> org.onlab.packet.MacAddress.valueOf(mac.getLong()), exact, masked);
    }

    private static Criterion readPort(
            Match match,
            MatchField<TransportPort> field,
            Function<TpPort, Criterion> exact,
            BiFunction<TpPort, TpPort, Criterion> masked) {
        return readMasked(match, field, port -> TpPort.tpPort(port.getPort()), exact, masked);
    }

    private static <F extends OFValueType<F>, V> Criterion readMasked(
            Match match,
            MatchField<F> field,
            Function<F, V> convert,
            Function<V, Criterion> exact,
            BiFunction<V, V, Criterion> masked) {
        if (match.isPartiallyMasked(field)) {
            Masked<F> bits = match.getMasked(field);
            return masked.apply(convert.apply(bits.getValue()), convert.apply(bits.getMask()));
        }
        return exact.apply(convert.apply(match.get(field)));
    }
}
