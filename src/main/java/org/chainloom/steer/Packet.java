package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.onlab.packet.EthType;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPDscpCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;

/**
 * A packet as a switch sees it. It stands for the plainest member of a match: a header that the match leaves open has a
 * value that no rule names, a prefix is its first address, a port range its first port, and a list its first entry.
 */
final class Packet {
    private final Match headers;

    /** Outermost last. */
    private final List<Integer> vlans;

    private final List<Integer> labels;

    Packet(Match headers) {
        this(plainest(headers), headers.vlan().map(List::of).orElse(List.of()), List.of());
    }

    private Packet(Match headers, List<Integer> vlans, List<Integer> labels) {
        this.headers = headers;
        this.vlans = vlans;
        this.labels = labels;
    }

    private static Match plainest(Match headers) {
        Match first = headers.hasLists() ? headers.parts().findFirst().orElseThrow() : headers;
        return first.ethType().isPresent()
                ? first
                : first.toBuilder().ethType(Match.IPV4).build();
    }

    Match headers() {
        return headers;
    }

    /** This packet as a function sends it back. */
    Packet with(Match rewritten) {
        return tag().isPresent() ? this : new Packet(rewritten);
    }

    /** The outermost tag that the packet did not come with. */
    OptionalInt tag() {
        if (!labels.isEmpty()) {
            return OptionalInt.of(top(labels));
        }
        return vlans.size() > (headers.vlan().isPresent() ? 1 : 0) ? OptionalInt.of(top(vlans)) : OptionalInt.empty();
    }

    /** Its VLAN ids and its MPLS labels. */
    List<List<Integer>> tags() {
        return List.of(vlans, labels);
    }

    boolean matches(TrafficSelector selector, PortNumber in) {
        return selector.criteria().stream().allMatch(criterion -> matches(criterion, in));
    }

    private boolean matches(Criterion criterion, PortNumber in) {
        switch (criterion.type()) {
            case IN_PORT:
                return ((PortCriterion) criterion).port().equals(in);
            case ETH_SRC:
                return headers.ethSrc().equals(Optional.of(((EthCriterion) criterion).mac()));
            case ETH_DST:
                return headers.ethDst().equals(Optional.of(((EthCriterion) criterion).mac()));
            case VLAN_VID:
                VlanId vlan = ((VlanIdCriterion) criterion).vlanId();
                return vlans.isEmpty()
                        ? vlan.equals(VlanId.NONE)
                        : vlan.equals(VlanId.ANY) || vlan.toShort() == top(vlans);
            case ETH_TYPE:
                EthType type = labels.isEmpty()
                        ? new EthType(headers.ethType().orElseThrow())
                        : EthType.EtherType.MPLS_UNICAST.ethType();
                return ((EthTypeCriterion) criterion).ethType().equals(type);
            case MPLS_LABEL:
                return !labels.isEmpty() && ((MplsCriterion) criterion).label().toInt() == top(labels);
            default:
                return labels.isEmpty() && matchesIp(criterion);
        }
    }

    private boolean matchesIp(Criterion criterion) {
        switch (criterion.type()) {
            case IPV4_SRC:
            case IPV6_SRC:
                return within(headers.ipSrc(), (IPCriterion) criterion);
            case IPV4_DST:
            case IPV6_DST:
                return within(headers.ipDst(), (IPCriterion) criterion);
            case IP_PROTO:
                return headers.ipProto().equals(Optional.of((int) ((IPProtocolCriterion) criterion).protocol()));
            case IP_DSCP:
                return headers.dscp().equals(Optional.of((int) ((IPDscpCriterion) criterion).ipDscp()));
            default:
                return matchesPort(criterion);
        }
    }

    private static boolean within(Optional<IpPrefix> prefix, IPCriterion criterion) {
        return prefix.filter(known -> criterion.ip().contains(known.address())).isPresent();
    }

    private boolean matchesPort(Criterion criterion) {
        Optional<PortRange> ports = criterion.type().name().contains("_SRC") ? headers.srcPort() : headers.dstPort();
        if (criterion instanceof TcpPortCriterion) {
            return hits(ports, ((TcpPortCriterion) criterion).tcpPort(), ((TcpPortCriterion) criterion).mask());
        }
        if (criterion instanceof UdpPortCriterion) {
            return hits(ports, ((UdpPortCriterion) criterion).udpPort(), ((UdpPortCriterion) criterion).mask());
        }
        return criterion instanceof SctpPortCriterion
                && hits(ports, ((SctpPortCriterion) criterion).sctpPort(), ((SctpPortCriterion) criterion).mask());
    }

    private static boolean hits(Optional<PortRange> ports, TpPort port, TpPort mask) {
        int bits = mask == null ? PortRange.MAX_PORT : mask.toInt();
        return ports.filter(known -> (known.first() & bits) == (port.toInt() & bits))
                .isPresent();
    }

    /** The packet after an action. Only tags and MAC addresses are followed. */
    Packet after(Instruction action) {
        if (!(action instanceof L2ModificationInstruction)) {
            return this;
        }
        switch (((L2ModificationInstruction) action).subtype()) {
            case VLAN_PUSH:
                return new Packet(headers, pushed(vlans, 0), labels);
            case VLAN_POP:
                return new Packet(headers, popped(vlans), labels);
            case VLAN_ID:
                int id = ((L2ModificationInstruction.ModVlanIdInstruction) action)
                        .vlanId()
                        .toShort();
                return new Packet(headers, pushed(popped(vlans), id), labels);
            case MPLS_PUSH:
                return new Packet(headers, vlans, pushed(labels, 0));
            case MPLS_POP:
                return new Packet(headers, vlans, popped(labels));
            case MPLS_LABEL:
                int label = ((L2ModificationInstruction.ModMplsLabelInstruction) action)
                        .label()
                        .toInt();
                return new Packet(headers, vlans, pushed(popped(labels), label));
            case ETH_DST:
                Match.Builder to =
                        headers.toBuilder().ethDst(((L2ModificationInstruction.ModEtherInstruction) action).mac());
                return new Packet(to.build(), vlans, labels);
            default:
                return this;
        }
    }

    private static int top(List<Integer> stack) {
        return stack.get(stack.size() - 1);
    }

    private static List<Integer> pushed(List<Integer> stack, int tag) {
        List<Integer> taller = new ArrayList<>(stack);
        taller.add(tag);
        return taller;
    }

    private static List<Integer> popped(List<Integer> stack) {
        return stack.subList(0, Math.max(0, stack.size() - 1));
    }
}
