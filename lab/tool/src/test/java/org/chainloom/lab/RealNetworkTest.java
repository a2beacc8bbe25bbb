package org.chainloom.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;

import java.util.List;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.harness.Traffic;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.OVS)
class RealNetworkTest extends NetworkContract {
    @Test
    void hostsFindEachOtherThroughOnosAndTalkOverBothVersionsOfIp(TestLab lab) {
        lab.forward(true);

        assertThat(lab.traffic("h3", "h4").ping(3)).isEqualTo(3);
        assertThat(lab.traffic("h3", "h4").tcp(100_000)).isEqualTo("10.0.0.3");
        PacketStream stream =
                lab.traffic("h3", "h4").ipv6().ports(5000, 5001).echo().send(20);
        assertThat(stream.lost()).isEmpty();
        assertThat(stream.answers()).hasSize(20).allMatch(answer -> "fd00::4".equals(answer.source()));
    }

    @Test
    void aStatefulFunctionPassesWholeDatagramsOfConnectionsThatBeganInside(TestLab lab) {
        lab.declareStateful();
        lab.chains()
                .install(chain("c", "h1", "h2", "through: [{type: 'stateful', allowed: ['lb1']}], symmetric: true"));

        assertThat(lab.traffic("h1", "h2").tcp(10_000)).isEqualTo("10.0.0.1");
        for (Traffic traffic :
                List.of(lab.traffic("h1", "h2"), lab.traffic("h1", "h2").ipv6())) {
            assertThat(traffic.bytes(3000).echo().send(2).answers())
                    .extracting(PacketStream.Packet::way)
                    .containsExactly("lb1", "lb1");
        }
        assertThat(lab.send("h2", "h1", 5000, 1)).isEmpty();
    }
}
