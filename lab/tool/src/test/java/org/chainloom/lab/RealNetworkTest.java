package org.chainloom.lab;

import static org.assertj.core.api.Assertions.assertThat;

import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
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
}
