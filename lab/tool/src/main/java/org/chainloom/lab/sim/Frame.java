package org.chainloom.lab.sim;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.IpDscp;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFBooleanValue;
import org.projectfloodlight.openflow.types.OFValueType;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U32;
import org.projectfloodlight.openflow.types.U8;

/**
 * A packet, as the header fields that rules can see. Those of discovery, and any other from a controller, also keep
 * their bytes. Immutable.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is newly allocated.
final class Frame {
    private static final int SOURCE_PORT = 40_000;
    private static final int SMALLEST = 60;
    private static final short SOLICITATION = 135;
    private static final short ADVERTISEMENT = 136;
    private static final int NEXT_HEADER_AT = 20;
    private static final int ICMPV6_TYPE_AT = 54;
    private static final int PAYLOAD_AT = 14;
    private static final int ARP_SENDER_AT = 22;
    private static final int ARP_SENDER_BYTES = 10;
    private static final int ARP_TARGET_ADDRESS_AT = 38;

    /** Ethernet and IPv4, their address lengths, and the operation. */
    private static final long ARP_REQUEST = 0x0001_0800_06_04_0001L;

    private static final long ARP_REPLY = ARP_REQUEST + 1;

    private final Map<MatchField<?>, OFValueType<?>> fields;
    private final Optional<Frame> inner;
    private final List<String> functions;
    private final byte[] bytes;

    private Frame(
            Map<MatchField<?>, OFValueType<?>> fields, Optional<Frame> inner, List<String> functions, byte[] bytes) {
        this.fields = fields;
        this.inner = inner;
        this.functions = functions;
        this.bytes = bytes;
    }

    /** Reads as much of a packet from or for the controller as rules look at. */
    static Frame of(byte[] bytes) {
        Frame frame = new Frame(
                Map.of(
                        MatchField.ETH_DST, MacAddress.of(Arrays.copyOfRange(bytes, 0, 6)),
                        MatchField.ETH_SRC, MacAddress.of(Arrays.copyOfRange(bytes, 6, 12)),
                        MatchField.ETH_TYPE, EthType.of(ByteBuffer.wrap(bytes).getChar(12)),
                        MatchField.VLAN_VID, OFVlanVidMatch.UNTAGGED),
                Optional.empty(),
                List.of(),
                bytes);
        if (frame.has(MatchField.ETH_TYPE, EthType.IPv6)
                && bytes[NEXT_HEADER_AT] == IpProtocol.IPv6_ICMP.getIpProtocolNumber()) {
            return frame.with(MatchField.IP_PROTO, IpProtocol.IPv6_ICMP)
                    .with(MatchField.ICMPV6_TYPE, U8.ofRaw(bytes[ICMPV6_TYPE_AT]));
        }
        return frame.has(MatchField.ETH_TYPE, EthType.IPv4) && frame.hasBytes() ? frame.withIpv4() : frame;
    }

    /** Tells whether its bytes are those of a real packet, and not only an Ethernet header. */
    boolean hasBytes() {
        return bytes[PAYLOAD_AT] != 0 || !untagged().has(MatchField.ETH_TYPE, EthType.IPv4);
    }

    private Frame withIpv4() {
        ByteBuffer ip = ByteBuffer.wrap(bytes).position(PAYLOAD_AT).slice();
        int transport = 4 * (ip.get(0) & 0xf);
        Frame frame = with(MatchField.IP_DSCP, IpDscp.of((byte) ((ip.get(1) & 0xff) >> 2)))
                .with(MatchField.IP_PROTO, IpProtocol.of((short) (ip.get(9) & 0xff)))
                .with(MatchField.IPV4_SRC, IPv4Address.of(ip.getInt(12)))
                .with(MatchField.IPV4_DST, IPv4Address.of(ip.getInt(16)));
        TransportPort source = TransportPort.of(ip.getChar(transport));
        TransportPort destination = TransportPort.of(ip.getChar(transport + 2));
        if (frame.has(MatchField.IP_PROTO, IpProtocol.UDP)) {
            return frame.with(MatchField.UDP_SRC, source).with(MatchField.UDP_DST, destination);
        }
        return frame.has(MatchField.IP_PROTO, IpProtocol.TCP)
                ? frame.with(MatchField.TCP_SRC, source).with(MatchField.TCP_DST, destination)
                : frame;
    }

    static Frame udp(MacAddress from, MacAddress to, IPv4Address source, IPv4Address destination, int port) {
        return of(ethernet(from, to, EthType.IPv4, SMALLEST).array())
                .with(MatchField.IPV4_SRC, source)
                .with(MatchField.IPV4_DST, destination)
                .with(MatchField.IP_DSCP, IpDscp.DSCP_0)
                .with(MatchField.IP_PROTO, IpProtocol.UDP)
                .with(MatchField.UDP_SRC, TransportPort.of(SOURCE_PORT))
                .with(MatchField.UDP_DST, TransportPort.of(port));
    }

    static Frame arpRequest(MacAddress mac, IPv4Address ip, IPv4Address wanted) {
        return of(ethernet(mac, MacAddress.BROADCAST, EthType.ARP, SMALLEST)
                .putLong(ARP_REQUEST)
                .put(mac.getBytes())
                .put(ip.getBytes())
                .put(new byte[6])
                .put(wanted.getBytes())
                .array());
    }

    /** Returns the answer to this frame, if it is another station's question for that address. */
    Optional<Frame> arpReply(MacAddress mac, IPv4Address ip) {
        ByteBuffer question = ByteBuffer.wrap(bytes);
        if (!has(MatchField.ETH_TYPE, EthType.ARP)
                || has(MatchField.ETH_SRC, mac)
                || question.getLong(PAYLOAD_AT) != ARP_REQUEST
                || question.getInt(ARP_TARGET_ADDRESS_AT) != ip.getInt()) {
            return Optional.empty();
        }
        return Optional.of(of(ethernet(mac, get(MatchField.ETH_SRC).orElseThrow(), EthType.ARP, SMALLEST)
                .putLong(ARP_REPLY)
                .put(mac.getBytes())
                .put(ip.getBytes())
                .put(bytes, ARP_SENDER_AT, ARP_SENDER_BYTES)
                .array()));
    }

    /** Returns an advertisement to one host, or else a solicitation for the sender's own address. */
    static Frame neighbourAnnouncement(MacAddress mac, IPv6Address ip, Optional<MacAddress> to) {
        ByteBuffer packet = ethernet(mac, to.orElse(MacAddress.of("33:33:00:00:00:01")), EthType.IPv6, 78);
        // Version 6, 24 bytes of ICMPv6, hop limit 255.
        packet.putLong(0x6000_0000_0018_3a_ffL)
                .put(ip.getBytes())
                .put(IPv6Address.of("ff02::1").getBytes());
        return of(packet.put((byte) (to.isPresent() ? ADVERTISEMENT : SOLICITATION))
                .put(new byte[7])
                .put(ip.getBytes())
                .array());
    }

    private static ByteBuffer ethernet(MacAddress from, MacAddress to, EthType type, int length) {
        return ByteBuffer.allocate(length)
                .put(to.getBytes())
                .put(from.getBytes())
                .putShort((short) type.getValue());
    }

    byte[] bytes() {
        return bytes;
    }

    List<String> functions() {
        return functions;
    }

    boolean isControl() {
        return !untagged().fields.containsKey(MatchField.IPV4_DST);
    }

    boolean isTagged() {
        return inner.isPresent();
    }

    Frame untagged() {
        return inner.map(Frame::untagged).orElse(this);
    }

    @SuppressWarnings("unchecked") // Values are put under their own field only.
    <F extends OFValueType<F>> Optional<F> get(MatchField<F> field) {
        return Optional.ofNullable((F) fields.get(field));
    }

    <F extends OFValueType<F>> boolean has(MatchField<F> field, F value) {
        return value.equals(fields.get(field));
    }

    <F extends OFValueType<F>> boolean matches(OFOxm<F> wanted) {
        return get(wanted.getMatchField())
                .map(value -> wanted.isMasked() ? value.applyMask(wanted.getMask()) : value)
                .filter(wanted.getValue()::equals)
                .isPresent();
    }

    <F extends OFValueType<F>> Frame with(MatchField<F> field, F value) {
        Map<MatchField<?>, OFValueType<?>> changed = new HashMap<>(fields);
        changed.put(field, value);
        return new Frame(changed, inner, functions, bytes);
    }

    <F extends OFValueType<F>> Frame with(OFOxm<F> field) {
        return with(field.getMatchField(), field.getValue());
    }

    Frame through(String function) {
        return new Frame(
                fields,
                inner,
                ImmutableList.<String>builder().addAll(functions).add(function).build(),
                bytes);
    }

    Frame pushVlan() {
        return new Frame(fields, Optional.of(this), functions, bytes).with(MatchField.VLAN_VID, OFVlanVidMatch.PRESENT);
    }

    /** A label hides the fields of IP and above from rules. */
    Frame pushMpls() {
        Set<MatchField<?>> visible = Set.of(MatchField.ETH_SRC, MatchField.ETH_DST, MatchField.VLAN_VID);
        return new Frame(Maps.filterKeys(fields, visible::contains), Optional.of(this), functions, bytes)
                .with(MatchField.ETH_TYPE, EthType.MPLS_UNICAST)
                .with(MatchField.MPLS_LABEL, U32.ZERO)
                .with(MatchField.MPLS_BOS, OFBooleanValue.of(!fields.containsKey(MatchField.MPLS_LABEL)));
    }

    /** Removes the outermost tag, and keeps the MAC addresses as they are now. */
    Frame pop() {
        Frame under = inner.orElse(this);
        return new Frame(under.fields, under.inner, functions, bytes)
                .with(MatchField.ETH_SRC, get(MatchField.ETH_SRC).orElseThrow())
                .with(MatchField.ETH_DST, get(MatchField.ETH_DST).orElseThrow());
    }
}
