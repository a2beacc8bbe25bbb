package org.chainloom.lab.sim;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;

/**
 * The frames that switches send to a controller, and get back. A simulated UDP packet has no bytes, so it is given
 * some, by which it is known again with its tags and the functions that it has passed.
 */
@SuppressWarnings("ByteBufferBackingArray") // The buffer is newly allocated.
final class Detours {
    private static final int REMEMBERED = 10_000;
    private static final int LARGEST = 64;
    private static final int UDP_BYTES = 16;
    private static final int LABEL_SHIFT = 12;
    private static final int LAST_LABEL = 0x1ff;

    private final Cache<ByteBuffer, Frame> away =
            CacheBuilder.newBuilder().maximumSize(REMEMBERED).build();
    private long count;

    /** Returns how many UDP packets have gone to a controller. */
    long count() {
        return count;
    }

    byte[] toController(Frame frame) {
        ByteBuffer out = ByteBuffer.allocate(frame.hasBytes() ? frame.bytes().length : LARGEST);
        if (frame.hasBytes()) {
            out.put(frame.bytes()).rewind();
        }
        out.put(frame.get(MatchField.ETH_DST).orElseThrow().getBytes())
                .put(frame.get(MatchField.ETH_SRC).orElseThrow().getBytes());
        if (frame.hasBytes()) {
            return out.array();
        }
        frame.get(MatchField.VLAN_VID)
                .filter(OFVlanVidMatch::isPresentBitSet)
                .ifPresent(tag ->
                        out.putShort((short) EthType.VLAN_FRAME.getValue()).putShort(tag.getVlan()));
        out.putShort((short) frame.get(MatchField.ETH_TYPE).orElseThrow().getValue());
        frame.get(MatchField.MPLS_LABEL).ifPresent(label -> out.putInt(label.getRaw() << LABEL_SHIFT | LAST_LABEL));
        Frame packet = frame.untagged();
        // IPv4 with 36 bytes, a hop limit of 64 and UDP inside. Nothing reads the checksums.
        out.putLong(0x4500_0024_0000_0000L)
                .putInt(0x4011_0000)
                .putInt(packet.get(MatchField.IPV4_SRC).orElseThrow().getInt())
                .putInt(packet.get(MatchField.IPV4_DST).orElseThrow().getInt())
                .putShort((short) packet.get(MatchField.UDP_SRC).orElseThrow().getPort())
                .putShort((short) packet.get(MatchField.UDP_DST).orElseThrow().getPort())
                .putInt(UDP_BYTES << Short.SIZE)
                .putLong(++count);
        byte[] bytes = Arrays.copyOf(out.array(), out.position());
        away.put(ByteBuffer.wrap(bytes), frame);
        return bytes;
    }

    Frame fromController(byte[] bytes) {
        return Optional.ofNullable(away.getIfPresent(ByteBuffer.wrap(bytes))).orElseGet(() -> Frame.of(bytes));
    }
}
