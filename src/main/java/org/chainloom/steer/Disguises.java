package org.chainloom.steer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;

/**
 * How packets of a match look to a switch that cannot read the headers which the match names.
 *
 * <p>A switch reads the ports of every IP fragment as 0, and the protocol of an IPv6 fragment after the first as that
 * of the fragment header. It reads one VLAN tag, and takes a second for the EtherType.
 */
final class Disguises {
    private static final int IPV6_FRAGMENT = 44;
    private static final List<Integer> INNER_TAGS = List.of(0x8100, 0x88a8);
    private static final PortRange NO_PORT = new PortRange(0, 0);

    private Disguises() {}

    /** What the fragments of a match's packets look like. The match itself is among them if it names no port. */
    static List<Match> fragments(Match match) {
        if (match.ethType()
                .filter(type -> type != Match.IPV4 && type != Match.IPV6)
                .isPresent()) {
            return List.of();
        }
        Match first = match.srcPort().isEmpty() && match.dstPort().isEmpty()
                ? match
                : match.toBuilder().srcPort(NO_PORT).dstPort(NO_PORT).build();
        boolean hidesProtocol = match.ethType().orElse(Match.IPV6) == Match.IPV6
                && match.ipProto()
                        .filter(named -> named != Match.ICMP && named != IPV6_FRAGMENT)
                        .isPresent();
        if (!hidesProtocol) {
            return List.of(first);
        }
        Match.Builder later = frame(match).ethType(Match.IPV6).ipProto(IPV6_FRAGMENT);
        match.ipSrc().ifPresent(any -> later.ipSrcs(match.ipSrcs()));
        match.ipDst().ifPresent(any -> later.ipDsts(match.ipDsts()));
        match.dscp().ifPresent(later::dscp);
        return List.of(first, later.build());
    }

    /** Those of the {@link #fragments} that a rule for the match itself would miss. */
    static List<Match> missedFragments(Match match) {
        return fragments(match).stream().filter(seen -> !match.contains(seen)).collect(Collectors.toList());
    }

    static boolean isLaterIpv6Fragment(Match match) {
        return match.ipProto().equals(Optional.of(IPV6_FRAGMENT));
    }

    /** What a match's packets look like under two VLAN tags, unless the match takes them even so. */
    static List<Match> doubleTagged(Match match) {
        if (match.ethType().map(INNER_TAGS::contains).orElse(!match.needsIp())) {
            return List.of();
        }
        return INNER_TAGS.stream().map(tag -> frame(match).ethType(tag).build()).collect(Collectors.toList());
    }

    /** The headers that a fragment hides. */
    static Match hidden(Match match) {
        Match.Builder hidden = Match.builder();
        match.ipProto().ifPresent(hidden::ipProto);
        match.srcPort().ifPresent(any -> hidden.srcPorts(match.srcPorts()));
        match.dstPort().ifPresent(any -> hidden.dstPorts(match.dstPorts()));
        return hidden.build();
    }

    private static Match.Builder frame(Match match) {
        Match.Builder frame = Match.builder();
        match.ethSrc().ifPresent(frame::ethSrc);
        match.ethDst().ifPresent(frame::ethDst);
        match.vlan().ifPresent(frame::vlan);
        return frame;
    }
}
