package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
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
    private static final int ALL_PORTS = PortRange.MAX_PORT + 1;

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
        List<TrafficSelector> selectors = new ArrayList<>();
        for (Match part : match.needsIp() ? byFamily(match) : List.of(match)) {
            int protocol = part.ipProto().orElse(0);
            for (Optional<Criterion> source : ports(part.srcPort(), protocol, true)) {
                for (Optional<Criterion> destination : ports(part.dstPort(), protocol, false)) {
                    TrafficSelector.Builder selector = upToIp(part).matchInPort(in);
                    source.ifPresent(selector::add);
                    destination.ifPresent(selector::add);
                    selectors.add(selector.build());
                }
            }
        }
        return selectors;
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

    /** Covers a range with the fewest aligned blocks, each of which is one masked match. */
    private static List<Optional<Criterion>> ports(Optional<PortRange> range, int protocol, boolean source) {
        if (range.isEmpty() || range.get().last() - range.get().first() == PortRange.MAX_PORT) {
            return List.of(Optional.empty());
        }
        List<Optional<Criterion>> blocks = new ArrayList<>();
        int first = range.get().first();
        while (first <= range.get().last()) {
            int size = Math.min(
                    Integer.lowestOneBit(first | ALL_PORTS),
                    Integer.highestOneBit(range.get().last() - first + 1));
            TpPort port = TpPort.tpPort(first);
            blocks.add(Optional.of(
                    size == 1
                            ? exact(protocol, source, port)
                            : masked(protocol, source, port, TpPort.tpPort(ALL_PORTS - size))));
            first += size;
        }
        return blocks;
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
