package org.chainloom.control.probe;

import java.util.Optional;
import org.chainloom.api.Match;
import org.chainloom.network.Attachment;
import org.chainloom.steer.ProbePacket;
import org.onlab.packet.Data;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TCP;
import org.onlab.packet.UDP;

/** Writes probes as frames, and knows them again. */
public final class ProbeFrames {
    /** IEEE 802's EtherType for local experiments, which no other application asks for. */
    private static final short EXPERIMENTAL = (short) 0x88b5;

    /** Stands for a router's next hop. No rule names it, so only those for a routed function's probe catch it. */
    private static final MacAddress NEXT_HOP = MacAddress.valueOf("02:43:4c:50:52:04");

    private static final byte HOPS = 64;
    private static final short SYN = 0x02;
    private static final short WINDOW = 1024;

    private ProbeFrames() {}

    /** The token in a frame, if that is a probe. An ICMP error that quotes one is not. */
    public static Optional<Token> token(Ethernet frame) {
        IPacket payload = frame.getPayload();
        if (payload instanceof IPv4 || payload instanceof IPv6) {
            IPacket transport = payload.getPayload();
            payload = transport instanceof UDP || transport instanceof TCP ? transport.getPayload() : transport;
        }
        return payload instanceof Data ? Token.read(((Data) payload).getData()) : Optional.empty();
    }

    /** Whether a frame came to ONOS by one of the rules for probes. */
    public static boolean isCaught(Ethernet frame) {
        return frame.getSourceMAC().equals(ProbePacket.CAUGHT);
    }

    static byte[] probe(ProbePacket packet, Attachment function, Token token) {
        return frame(function.inMac().orElse(ProbePacket.TARGET), packet.headers(), token);
    }

    /** A frame that the rules for this function's probe catch as it is. */
    static byte[] control(ProbePacket packet, Attachment function, Token token) {
        return function.routed()
                ? frame(NEXT_HOP, packet.headers(), token)
                : ethernet(ProbePacket.TARGET, EXPERIMENTAL, new Data(token.write()))
                        .serialize();
    }

    private static byte[] frame(MacAddress to, Match headers, Token token) {
        Ethernet frame = ethernet(
                to, headers.ethType().orElseThrow().shortValue(), ip(headers).setPayload(transport(headers, token)));
        headers.vlan().ifPresent(vlan -> frame.setVlanID(vlan.shortValue()));
        return frame.serialize();
    }

    private static Ethernet ethernet(MacAddress to, short type, IPacket payload) {
        Ethernet frame = new Ethernet()
                .setSourceMACAddress(ProbePacket.SENDER)
                .setDestinationMACAddress(to)
                .setEtherType(type);
        frame.setPayload(payload);
        return frame;
    }

    private static IPacket ip(Match headers) {
        IpAddress from = headers.ipSrc().orElseThrow().address();
        IpAddress to = headers.ipDst().orElseThrow().address();
        byte protocol = headers.ipProto().orElseThrow().byteValue();
        int dscp = headers.dscp().orElse(0);
        if (from.isIp4()) {
            return new IPv4()
                    .setSourceAddress(from.getIp4Address().toInt())
                    .setDestinationAddress(to.getIp4Address().toInt())
                    .setDscp((byte) dscp)
                    .setTtl(HOPS)
                    .setProtocol(protocol);
        }
        return new IPv6()
                .setSourceAddress(from.toOctets())
                .setDestinationAddress(to.toOctets())
                .setTrafficClass((byte) (dscp << 2))
                .setHopLimit(HOPS)
                .setNextHeader(protocol);
    }

    /** A stateful firewall takes every TCP probe for the same attempt to connect, so it keeps one entry. */
    private static IPacket transport(Match headers, Token token) {
        int from = headers.srcPort().orElseThrow().first();
        int to = headers.dstPort().orElseThrow().first();
        IPacket transport = headers.ipProto().orElseThrow() == Match.TCP
                ? new TCP()
                        .setSourcePort(from)
                        .setDestinationPort(to)
                        .setSequence((int) token.session)
                        .setFlags(SYN)
                        .setWindowSize(WINDOW)
                : new UDP().setSourcePort(from).setDestinationPort(to);
        return transport.setPayload(new Data(token.write()));
    }
}
