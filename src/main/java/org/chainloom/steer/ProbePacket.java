package org.chainloom.steer;

import java.util.List;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;

/** The headers of a function's probe, and what the switches know it by when it comes back. */
public final class ProbePacket {
    /** Locally administered. A bridge floods a frame for {@link #TARGET} to its other arm, since that never speaks. */
    public static final MacAddress SENDER = MacAddress.valueOf("02:43:4c:50:52:01");

    public static final MacAddress TARGET = MacAddress.valueOf("02:43:4c:50:52:02");

    /** The source that a switch gives what it catches. ONOS learns no host from a group address. */
    public static final MacAddress CAUGHT = MacAddress.valueOf("03:43:4c:50:52:03");

    /** The default source and, after it, destination. RFC 2544 and RFC 5180 keep these ranges for tests. */
    private static final IpPrefix PAIR_V4 = IpPrefix.valueOf("198.19.67.76/31");

    private static final IpPrefix PAIR_V6 = IpPrefix.valueOf("2001:2::434c/127");

    /** Below the ports that hosts choose for their own connections. */
    private static final int SOURCE_PORT = 17_228;

    private static final int DISCARD = 9;

    /** A code point that RFC 2474 leaves to local use. */
    private static final int DSCP = 3;

    private final boolean routed;
    private final IpPrefix pair;
    private final Match headers;

    /** Fills in what the function's probe, which it must have, leaves open. */
    public ProbePacket(FunctionInstance function) {
        Match given = function.probe().orElseThrow().packet();
        routed = function.mode() == FunctionInstance.Mode.ROUTED;
        pair = given.ethType().orElse(Match.IPV4) == Match.IPV4 ? PAIR_V4 : PAIR_V6;
        byte[] second = pair.address().toOctets().clone();
        second[second.length - 1]++;
        Match.Builder filled = given.toBuilder()
                .ipSrc(given.ipSrc().orElse(pair.address().toIpPrefix()))
                .ipDst(given.ipDst()
                        .orElse(IpAddress.valueOf(pair.version(), second).toIpPrefix()))
                .ipProto(given.ipProto().orElse(Match.UDP))
                .srcPort(given.srcPort().orElse(new PortRange(SOURCE_PORT, SOURCE_PORT)))
                .dstPort(given.dstPort().orElse(new PortRange(DISCARD, DISCARD)));
        if (routed && given.ipDst().isPresent()) {
            filled.dscp(DSCP);
        }
        given.vlan()
                .or(() -> function.in()
                        .host()
                        .map(host -> (int) host.vlanId().toShort())
                        .filter(vlan -> vlan > 0))
                .ifPresent(filled::vlan);
        headers = filled.build();
    }

    /** From the VLAN upwards, each with one value. */
    public Match headers() {
        return headers;
    }

    /**
     * The probe as it leaves the function, and any complaint that the function addresses to its sender. A router
     * changes MAC addresses, and may change the source or the DSCP. A destination that the operator chose may be a
     * real host's, whose own traffic must not be caught.
     */
    public List<Match> caught() {
        if (!routed) {
            return List.of(
                    Match.builder().ethDst(TARGET).build(),
                    Match.builder().ethDst(SENDER).build());
        }
        Match reserved = Match.builder().ipDst(pair).build();
        if (reserved.contains(headers)) {
            return List.of(reserved);
        }
        Match bound = Match.builder()
                .ipDst(headers.ipDst().orElseThrow())
                .ipProto(headers.ipProto().orElseThrow())
                .dstPort(headers.dstPort().orElseThrow())
                .build();
        return List.of(
                reserved,
                bound.toBuilder().dscp(DSCP).build(),
                bound.toBuilder()
                        .ipSrc(headers.ipSrc().orElseThrow())
                        .srcPort(headers.srcPort().orElseThrow())
                        .build());
    }

    /** Such as "UDP from 198.19.67.76 to 198.19.67.77 port 9". */
    @Override
    public String toString() {
        return (headers.ipProto().orElseThrow() == Match.TCP ? "TCP" : "UDP")
                + " from " + headers.ipSrc().orElseThrow().address()
                + " to " + headers.ipDst().orElseThrow().address()
                + " port " + headers.dstPort().orElseThrow()
                + headers.vlan().map(vlan -> " in VLAN " + vlan).orElse("");
    }
}
