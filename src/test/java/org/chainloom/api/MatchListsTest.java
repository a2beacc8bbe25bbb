package org.chainloom.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;

/**
 * Holds matches with lists against the sets of packets that they stand for, in a world of 32 addresses and 32 ports.
 */
class MatchListsTest {
    private static final int SIZE = 32;

    /** A match, and its packets as the entries that it was built from give them. */
    private static final class Drawn {
        final List<IpPrefix> prefixes = new ArrayList<>();
        final List<PortRange> ports = new ArrayList<>();
        final BitSet packets = new BitSet();
        final Match match;

        Drawn(Random random, boolean ipv6) {
            BitSet addresses = new BitSet();
            for (int left = 1 + random.nextInt(6); left > 0; left--) {
                int bits = random.nextInt(5);
                int first = random.nextInt(SIZE) >> bits << bits;
                prefixes.add(prefix(first, bits, ipv6));
                addresses.set(first, first + (1 << bits));
            }
            for (int left = 1 + random.nextInt(6); left > 0; left--) {
                int first = random.nextInt(SIZE);
                int last = Math.min(SIZE - 1, first + random.nextInt(1 << random.nextInt(6)));
                ports.add(new PortRange(first, last));
                addresses.stream().forEach(address -> packets.set(address * SIZE + first, address * SIZE + last + 1));
            }
            match = udp().ipDsts(prefixes).dstPorts(ports).build();
        }
    }

    private static Match.Builder udp() {
        return Match.builder().ipProto(Match.UDP);
    }

    /** The addresses differ in their highest bits, where a signed comparison would go wrong. */
    private static IpPrefix prefix(int address, int openBits, boolean ipv6) {
        byte[] octets = new byte[ipv6 ? 16 : 4];
        octets[0] = (byte) (address << 3);
        return IpPrefix.valueOf(ipv6 ? IpAddress.Version.INET6 : IpAddress.Version.INET, octets, 5 - openBits);
    }

    private static BitSet packets(Match match) {
        BitSet packets = new BitSet();
        for (IpPrefix prefix : match.ipDsts()) {
            int first = Byte.toUnsignedInt(prefix.address().toOctets()[0]) >> 3;
            for (int address = first; address < first + (SIZE >> prefix.prefixLength()); address++) {
                for (PortRange range : match.dstPorts()) {
                    packets.set(address * SIZE + range.first(), address * SIZE + range.last() + 1);
                }
            }
        }
        return packets;
    }

    @Test
    void matchesCompareAsTheirSetsOfPacketsDo() {
        Multiset<String> seen = HashMultiset.create();
        for (int seed = 0; seed < 3000; seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            Drawn one = new Drawn(random, seed % 2 == 0);
            Drawn other = new Drawn(random, seed % 2 == 0);
            BitSet both = (BitSet) one.packets.clone();
            both.and(other.packets);
            String about = one.match + " and " + other.match;

            assertThat(packets(one.match)).as(about).isEqualTo(one.packets);
            assertThat(one.match.overlaps(other.match)).as(about).isEqualTo(!both.isEmpty());
            assertThat(one.match.contains(other.match)).as(about).isEqualTo(both.equals(other.packets));
            one.match.intersect(other.match).ifPresent(common -> {
                assertThat(packets(common)).as(about).isEqualTo(both);
                assertThat(udp().ipDsts(common.ipDsts())
                                .dstPorts(common.dstPorts())
                                .build())
                        .as(about)
                        .isEqualTo(common);
            });
            seen.add(both.isEmpty() ? "apart" : both.equals(other.packets) ? "within" : "across");
        }
        assertThat(List.of("apart", "within", "across")).allMatch(kind -> seen.count(kind) > 20);
    }

    @Test
    void thePartsOfAMatchHoldEachOfItsPacketsOnceAndItsSpanHoldsThemAll() {
        for (int seed = 0; seed < 500; seed++) {
            Drawn drawn = new Drawn(new Random(seed * 0x9e3779b97f4a7c15L), seed % 2 == 0);
            BitSet all = new BitSet();
            drawn.match.parts().forEach(part -> {
                assertThat(part.hasLists()).isFalse();
                assertThat(all.intersects(packets(part))).isFalse();
                all.or(packets(part));
            });
            assertThat(all).isEqualTo(drawn.packets);
            assertThat(drawn.prefixes).allMatch(drawn.match.ipDst().orElseThrow()::contains);
            assertThat(drawn.ports).allMatch(drawn.match.dstPort().orElseThrow()::contains);
            assertThat(drawn.match.reversed().srcPorts()).isEqualTo(drawn.match.dstPorts());
        }
    }

    @Test
    void aListThatComesToOneEntryIsThatEntry() {
        assertThat(udp().dstPorts(List.of(PortRange.of(81), PortRange.of(80), PortRange.of(80)))
                        .build())
                .isEqualTo(udp().dstPort(new PortRange(80, 81)).build());
    }
}
