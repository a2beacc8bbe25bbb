package org.chainloom.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.Test;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.HostId;

/** Holds the check against a list of every packet that the hosts of a small world send. */
class MatchCheckPropertiesTest {
    private static final MacAddress BROADCAST = MacAddress.BROADCAST;
    private static final List<MacAddress> MACS =
            List.of(MacAddress.valueOf(1), MacAddress.valueOf(2), MacAddress.valueOf(3), BROADCAST);
    private static final List<Integer> VLANS = List.of(7, 8);
    private static final List<String> IPV4 = List.of("10.0.0.1/32", "224.0.0.251/32");
    private static final List<String> IPV6 = List.of("fd00::1/128", "ff02::fb/128");
    private static final int MPLS = 0x8847;

    private final List<Match> packets = packets();

    /** Every frame that can reach a chain's rules. Of each kind of address, the last is a group's. */
    private static List<Match> packets() {
        List<Match> payloads =
                new ArrayList<>(List.of(Match.builder().ethType(MPLS).build()));
        for (List<String> family : List.of(IPV4, IPV6)) {
            for (int protocol : family.equals(IPV4) ? List.of(1, 2, 17, 51) : List.of(17, 44, 58)) {
                family.forEach(target -> payloads.add(Match.builder()
                        .ipSrc(IpPrefix.valueOf(family.get(0)))
                        .ipDst(IpPrefix.valueOf(target))
                        .ipProto(protocol)
                        .build()));
            }
        }
        List<Match> frames = new ArrayList<>();
        for (Match payload : payloads) {
            for (MacAddress source : MACS.subList(0, 3)) {
                for (MacAddress target : MACS) {
                    Match.Builder frame = payload.toBuilder().ethSrc(source).ethDst(target);
                    frames.add(frame.build());
                    VLANS.forEach(vlan -> frames.add(frame.vlan(vlan).build()));
                }
            }
        }
        return frames;
    }

    @Test
    void aChainIsRefusedExactlyIfNoPacketBetweenItsEndsMeetsItsMatch() {
        int refused = 0;
        int seeds = 5000;
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            End from = end(random, 1);
            End to = end(random, 2);
            boolean routed = random.nextInt(4) == 0;
            Match match = match(random);
            Chain chain = Chain.builder("c")
                    .line(from, List.of(ChainNode.function("f")), to, 1)
                    .match(match)
                    .symmetric(random.nextBoolean())
                    .build();
            // Where nobody has named a VLAN that must be kept, the ends may be in different ones.
            boolean keepsVlan = match.vlan().isPresent()
                    || (chain.symmetric() && from.host().flatMap(this::vlan).isPresent());
            boolean met = packets.stream()
                    .filter(match::contains)
                    .filter(packet ->
                            from.host().map(host -> sends(host, packet)).orElse(true))
                    .filter(packet -> routed
                            || to.host()
                                    .map(host -> takes(host, packet, keepsVlan))
                                    .orElse(true))
                    .anyMatch(packet -> !chain.symmetric() || canBeAnswered(packet));

            assertThat(MatchCheck.faults(chain, function -> routed).isEmpty())
                    .as(
                            "seed %d: %s to %s, %s, symmetric %s, routed %s",
                            seed, from, to, match, chain.symmetric(), routed)
                    .isEqualTo(met);
            refused += met ? 0 : 1;
        }
        assertThat(refused).isBetween(seeds / 5, seeds * 4 / 5);
    }

    private boolean sends(HostId host, Match packet) {
        Optional<MacAddress> own = Optional.of(host.mac());
        return packet.ethSrc().equals(own) && !packet.ethDst().equals(own) && isIn(host, packet);
    }

    private boolean takes(HostId host, Match packet, boolean keepsVlan) {
        return List.of(host.mac(), BROADCAST).contains(packet.ethDst().orElseThrow())
                && (!keepsVlan || isIn(host, packet));
    }

    private boolean isIn(HostId host, Match packet) {
        return vlan(host).isEmpty() || packet.vlan().equals(vlan(host));
    }

    private static boolean canBeAnswered(Match packet) {
        return !packet.ethDst().orElseThrow().equals(BROADCAST)
                && packet.ipDst().filter(target -> target.isMulticast()).isEmpty();
    }

    private Optional<Integer> vlan(HostId host) {
        return Optional.of((int) host.vlanId().toShort()).filter(VLANS::contains);
    }

    private static End end(Random random, int number) {
        VlanId vlan = random.nextBoolean()
                ? VlanId.NONE
                : VlanId.vlanId(one(random, VLANS).shortValue());
        return random.nextInt(3) == 0
                ? End.of(Shorthand.port("s1/" + number))
                : End.of(HostId.hostId(MacAddress.valueOf(number), vlan));
    }

    private static Match match(Random random) {
        Match.Builder match = Match.builder();
        sometimes(random, MACS, match::ethSrc);
        sometimes(random, MACS, match::ethDst);
        sometimes(random, VLANS, match::vlan);
        if (random.nextInt(8) == 0) {
            return match.ethType(one(random, List.of(0x0806, 0x88cc, 0x8942, MPLS)))
                    .build();
        }
        List<String> family = random.nextBoolean() ? IPV4 : IPV6;
        sometimes(random, List.of(family.equals(IPV4) ? Match.IPV4 : Match.IPV6), match::ethType);
        sometimes(random, family, source -> match.ipSrc(IpPrefix.valueOf(source)));
        sometimes(random, family, target -> match.ipDst(IpPrefix.valueOf(target)));
        sometimes(random, List.of(0, 1, 2, 17, 43, 44, 51, 58, 60), match::ipProto);
        return match.build();
    }

    private static <T> void sometimes(Random random, List<T> values, Consumer<T> header) {
        if (random.nextInt(3) == 0) {
            header.accept(one(random, values));
        }
    }

    private static <T> T one(Random random, List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
