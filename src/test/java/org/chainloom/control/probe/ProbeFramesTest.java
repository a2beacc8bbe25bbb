package org.chainloom.control.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.match;

import java.util.List;
import org.chainloom.network.LiveInstance;
import org.chainloom.steer.ProbePacket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.Data;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP;
import org.onlab.packet.IPv4;

class ProbeFramesTest {
    private static final Token TOKEN = new Token(-5, 2, 3, 4);
    private static final String ROUTED = "'mode':'routed', 'mac':'02:00:00:00:01:01', ";

    private static LiveInstance instance(String fields) {
        return ProbeRig.network(ProbeRig.fw1(fields)).build().instance("fw1").orElseThrow();
    }

    private static byte[] frame(String fields) {
        LiveInstance instance = instance(fields);
        return ProbeFrames.probe(
                new ProbePacket(instance.declared()), instance.attachment().orElseThrow(), TOKEN);
    }

    private static boolean isCaught(String packet, String headers) {
        ProbePacket probe = new ProbePacket(
                instance(ROUTED + "'probe': {'packet': {" + packet + "}}").declared());
        return probe.caught().stream().anyMatch(rule -> rule.contains(match(headers)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "'ipProto':'tcp', 'dstPort':80",
                "'ethType':'ipv6'",
                "'vlan':7, 'ipDst':'fd00::2', 'ipProto':'tcp'"
            })
    void everyKindOfProbeIsKnownAgain(String packet) {
        for (String mode : List.of("", ROUTED)) {
            Ethernet frame = ProbeRig.parse(frame(mode + "'probe': {'packet': {" + packet + "}}"));
            assertThat(ProbeFrames.token(frame).orElseThrow().write()).isEqualTo(TOKEN.write());
            assertThat(frame.getDestinationMAC().toString())
                    .isEqualTo(mode.isEmpty() ? "02:43:4C:50:52:02" : "02:00:00:00:01:01");
            assertThat(frame.getVlanID()).isEqualTo(packet.contains("vlan") ? 7 : Ethernet.VLAN_UNTAGGED);
        }
    }

    @Test
    void anErrorThatQuotesAProbeIsNotOne() {
        Ethernet frame = ProbeRig.parse(frame("'probe': true"));
        IPv4 packet = (IPv4) frame.getPayload();
        byte[] quote = packet.serialize();
        packet.setPayload(new ICMP().setIcmpType((byte) 3).setPayload(new Data(quote)));
        assertThat(ProbeFrames.token(ProbeRig.parse(frame.serialize()))).isEmpty();
    }

    @Test
    void aRoutedProbeForARealHostIsCaughtTranslatedOrRemarkedAndThatHostsTrafficIsNot() {
        String web = "'ipDst':'10.0.0.2', 'ipProto':'tcp', 'dstPort':80";
        assertThat(isCaught(web, web + ", 'ipSrc':'10.0.1.4', 'srcPort':20000, 'dscp':3"))
                .isTrue();
        assertThat(isCaught(web, web + ", 'ipSrc':'198.19.67.76', 'srcPort':17228, 'dscp':0"))
                .isTrue();
        assertThat(isCaught(web, "'ipDst':'198.19.67.76', 'ipProto':'icmp'")).isTrue();
        assertThat(isCaught(web, web + ", 'ipSrc':'10.0.0.1', 'srcPort':17228, 'dscp':0"))
                .isFalse();
    }
}
