package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.chainloom.network.Buckets;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;

/**
 * Writes a match as OpenFlow selectors, in the form in which a switch reports them back: with every prerequisite, no
 * field that matches everything, and no mask that is full. ONOS never confirms a rule in any other form.
 */
final class Selectors {
    private static final PortRange ALL_PORTS = new PortRange(0, PortRange.MAX_PORT);

    private Selectors() {}

    /** The EtherTypes of a match, where one must be named. */
    static List<Integer> families(Match match) {
        return match.ethType().map(List::of).orElse(List.of(Match.IPV4, Match.IPV6));
    }

    /** The same packets, as one match for each EtherType. Of a match that names none, this keeps only IP. */
    static List<Match> byFamily(Match match) {
        List<Match> split = new ArrayList<>();
        families(match)
                .forEach(family -> split.add(match.toBuilder().ethType(family).build()));
        return split;
    }

    static List<TrafficSelector> of(PortNumber in, Match match) {
        return of(in, match, Buckets.ALL, true);
    }

    /**
     * Selects those of a match's packets that fall into some buckets. Unless these are all, the packets must have
     * ports.
     *
     * @param bySource whether the source port decides the bucket
     */
    static List<TrafficSelector> of(PortNumber in, Match match, int buckets, boolean bySource) {
        if (match.hasLists()) {
            return match.parts()
                    .flatMap(part -> of(in, part, buckets, bySource).stream())
                    .collect(Collectors.toList());
        }
        List<TrafficSelector> selectors = new ArrayList<>();
        for (Match one : buckets == Buckets.ALL ? List.of(match) : withPorts(match)) {
            for (Match part : one.needsIp() ? byFamily(one) : List.of(one)) {
                int protocol = part.ipProto().orElse(0);
                for (Buckets.Block source : blocks(part.srcPort(), bySource ? buckets : Buckets.ALL)) {
                    for (Buckets.Block destination : blocks(part.dstPort(), bySource ? Buckets.ALL : buckets)) {
                        TrafficSelector.Builder selector = upToIp(part).matchInPort(in);
                        criterion(source, protocol, true).ifPresent(selector::add);
                        criterion(destination, protocol, false).ifPresent(selector::add);
                        selectors.add(selector.build());
                    }
                }
            }
        }
        return selectors;
    }

    /** The parts of a match that are spread: TCP and UDP, and SCTP if it is named. */
    static List<Match> withPorts(Match match) {
        List<Integer> protocols =
                match.ipProto().isPresent() ? List.of(Match.TCP, Match.UDP, Match.SCTP) : List.of(Match.UDP, Match.TCP);
        return protocols.stream()
                .flatMap(protocol ->
                        match.intersect(Match.builder().ipProto(protocol).build()).stream())
                .collect(Collectors.toList());
    }

    private static TrafficSelector.Builder upToIp(Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        match.ethSrc().ifPresent(selector::matchEthSrc);
        match.ethDst().ifPresent(selector::matchEthDst);
        match.vlan().ifPresent(id -> selector.matchVlanId(VlanId.vlanId(id.shortValue())));
        match.ethType().ifPresent(type -> selector.matchEthType(type.shortValue()));
        match.ipSrc()
                .filter(Selectors::narrows)
                .ifPresent(ip -> selector.add(ip.isIp4() ? Criteria.matchIPSrc(ip) : Criteria.matchIPv6Src(ip)));
        match.ipDst()
                .filter(Selectors::narrows)
                .ifPresent(ip -> selector.add(ip.isIp4() ? Criteria.matchIPDst(ip) : Criteria.matchIPv6Dst(ip)));
        match.ipProto().ifPresent(protocol -> selector.matchIPProtocol(protocol.byteValue()));
        match.dscp().ifPresent(codePoint -> selector.matchIPDscp(codePoint.byteValue()));
        return selector;
    }

    private static boolean narrows(IpPrefix prefix) {
        return prefix.prefixLength() > 0;
    }

    /** Covers the ports of a range that fall into some buckets with blocks, each of which is one masked match. */
    private static List<Buckets.Block> blocks(Optional<PortRange> range, int buckets) {
        List<Buckets.Block> blocks = new ArrayList<>();
        for (PortRange block : range.orElse(ALL_PORTS).blocks()) {
            Buckets.Block aligned =
                    new Buckets.Block(block.first(), PortRange.MAX_PORT - (block.last() - block.first()));
            Buckets.blocks(buckets).forEach(some -> some.intersect(aligned).ifPresent(blocks::add));
        }
        return blocks;
    }

    private static Optional<Criterion> criterion(Buckets.Block block, int protocol, boolean source) {
        if (block.mask() == 0) {
            return Optional.empty();
        }
        TpPort port = TpPort.tpPort(block.value());
        return Optional.of(
                block.mask() == PortRange.MAX_PORT
                        ? exact(protocol, source, port)
                        : masked(protocol, source, port, TpPort.tpPort(block.mask())));
    }

    private static Criterion exact(int protocol, boolean source, TpPort port) {
        if (protocol == Match.TCP) {
            return source ? Criteria.matchTcpSrc(port) : Criteria.matchTcpDst(port);
        }
        if (protocol == Match.UDP) {
            return source ? Criteria.matchUdpSrc(port) : Criteria.matchUdpDst(port);
        }
        return source ? Criteria.matchSctpSrc(port) : Criteria.matchSctpDst(port);
    }

    private static Criterion masked(int protocol, boolean source, TpPort port, TpPort mask) {
        if (protocol == Match.TCP) {
            return source ? Criteria.matchTcpSrcMasked(port, mask) : Criteria.matchTcpDstMasked(port, mask);
        }
        if (protocol == Match.UDP) {
            return source ? Criteria.matchUdpSrcMasked(port, mask) : Criteria.matchUdpDstMasked(port, mask);
        }
        return source ? Criteria.matchSctpSrcMasked(port, mask) : Criteria.matchSctpDstMasked(port, mask);
    }
}
