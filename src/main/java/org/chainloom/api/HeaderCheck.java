package org.chainloom.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;

/** Finds the headers of a match that no packet has together, or that never reach a chain's rules. */
final class HeaderCheck {
    private static final int IGMP = 2;
    private static final int FRAGMENT = 44;
    private static final int AH = 51;

    /** Hop-by-hop options, routing and destination options. A switch skips them, and matches what follows. */
    private static final Set<Integer> EXTENSION_HEADERS = Set.of(0, 43, 60);

    /** What ONOS sends to itself, by rules above every chain's. */
    private static final Map<Integer, String> CONTROL = Map.of(0x0806, "ARP", 0x88cc, "LLDP", 0x8942, "BDDP");

    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88a8);
    private static final List<IpPrefix> GROUPS = List.of(
            IpPrefix.valueOf("224.0.0.0/4"), IpPrefix.valueOf("255.255.255.255/32"), IpPrefix.valueOf("ff00::/8"));

    private final Match match;
    private final Consumer<MatchCheck.Flaw> flaws;

    HeaderCheck(Match match, Consumer<MatchCheck.Flaw> flaws) {
        this.match = match;
        this.flaws = flaws;
    }

    void run() {
        match.ethType().ifPresent(this::checkEthType);
        match.ipProto().ifPresent(this::checkProtocol);
        String swap = "no packet comes from a broadcast or multicast address; give it as ";
        match.ethSrc().filter(HeaderCheck::isGroup).ifPresent(mac -> flaw("ethSrc", mac, swap + "ethDst"));
        match.ipSrcs().stream()
                .filter(HeaderCheck::isGroup)
                .findFirst()
                .ifPresent(prefix -> flaw("ipSrc", prefix, swap + "ipDst"));
    }

    static boolean isGroup(MacAddress mac) {
        return (mac.toBytes()[0] & 1) != 0;
    }

    static boolean isGroup(IpPrefix prefix) {
        return GROUPS.stream().anyMatch(group -> group.contains(prefix));
    }

    private void checkEthType(int type) {
        String value = String.format("0x%04x", type);
        if (CONTROL.containsKey(type)) {
            flaw(
                    "ethType",
                    value,
                    "ONOS takes " + CONTROL.get(type) + " before any chain sees it; match other traffic");
        } else if (VLAN_TAGS.contains(type) && match.vlan().isEmpty()) {
            flaw("ethType", value, "a switch matches the type behind a VLAN tag; match the tag with vlan");
        }
    }

    private void checkProtocol(int protocol) {
        boolean ipv4 = match.ethType().equals(Optional.of(Match.IPV4));
        boolean ipv6 = match.ethType().equals(Optional.of(Match.IPV6));
        if (protocol == Match.ICMP && ipv6) {
            flaw("ipProto", "icmp", "the rest of the match is for IPv6, which has no icmp; give icmp6");
        } else if (protocol == IGMP && ipv6) {
            flaw(
                    "ipProto",
                    "igmp",
                    "the rest of the match is for IPv6, which has no igmp; give icmp6, which holds MLD");
        } else if (protocol == Match.ICMP6 && ipv4) {
            flaw("ipProto", "icmp6", "the rest of the match is for IPv4, which has no icmp6; give icmp");
        } else if (protocol == FRAGMENT && ipv4) {
            flaw("ipProto", protocol, "IPv4 has no fragment header; give the protocol that the packets carry");
        } else if (EXTENSION_HEADERS.contains(protocol) || (protocol == AH && ipv6)) {
            flaw(
                    "ipProto",
                    protocol == AH ? "ah" : protocol,
                    "this is an extension header of IPv6, which a switch looks past; give the protocol behind it, or"
                            + " remove ipProto for all");
        }
    }

    private void flaw(String header, Object value, String remedy) {
        flaws.accept(new MatchCheck.Flaw(header, value, remedy));
    }
}
