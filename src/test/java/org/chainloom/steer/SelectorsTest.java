package org.chainloom.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.match;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;

class SelectorsTest {
    private static final PortNumber IN = PortNumber.portNumber(1);

    @ParameterizedTest
    @ValueSource(ints = {Match.TCP, Match.UDP, Match.SCTP})
    void eachPortOfARangeMatchesOneSelectorAndNoOtherPortMatchesAny(int protocol) {
        Random random = new Random(protocol);
        Match.Builder base = Match.builder().ethType(Match.IPV4).ipProto(protocol);
        for (int first : new int[] {0, 1, 1024, 32_767, 65_400, random.nextInt(65_000)}) {
            PortRange range = new PortRange(first, Math.min(PortRange.MAX_PORT, first + 100 + random.nextInt(200)));
            List<TrafficSelector> to =
                    Selectors.of(IN, base.build().toBuilder().dstPort(range).build());
            List<TrafficSelector> from =
                    Selectors.of(IN, base.build().toBuilder().srcPort(range).build());
            IntStream.rangeClosed(Math.max(0, first - 300), Math.min(PortRange.MAX_PORT, first + 600))
                    .forEach(port -> {
                        Match headers = base.build().toBuilder()
                                .dstPort(PortRange.of(port))
                                .build();
                        int expected = range.contains(PortRange.of(port)) ? 1 : 0;
                        assertThat(hits(to, headers))
                                .as("to %d of %s", port, range)
                                .isEqualTo(expected);
                        assertThat(hits(from, headers.reversed()))
                                .as("from %d of %s", port, range)
                                .isEqualTo(expected);
                    });
        }
    }

    private static long hits(List<TrafficSelector> selectors, Match headers) {
        return selectors.stream()
                .filter(selector -> new Packet(headers).matches(selector, IN))
                .count();
    }

    @Test
    void aProtocolAloneMatchesBothIpVersions() {
        assertThat(Selectors.of(IN, match("'ipProto':'udp'")))
                .extracting(selector ->
                        selector.getCriterion(Criterion.Type.ETH_TYPE).toString())
                .containsExactly("ETH_TYPE:ipv4", "ETH_TYPE:ipv6");
    }

    @Test
    void aFieldThatMatchesEverythingIsLeftOutAsASwitchWouldLeaveItOut() {
        assertThat(Selectors.of(IN, match("'ipDst':'0.0.0.0/0', 'ipProto':'tcp', 'dstPort':'0-65535'")))
                .singleElement()
                .satisfies(selector -> assertThat(selector.criteria())
                        .extracting(Criterion::type)
                        .containsExactlyInAnyOrder(
                                Criterion.Type.IN_PORT, Criterion.Type.ETH_TYPE, Criterion.Type.IP_PROTO));
    }
}
