package org.chainloom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.codec.Samples.json;
import static org.chainloom.codec.Samples.refusal;

import java.time.Duration;
import java.util.List;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.Probe;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProbeJsonTest {
    private static List<FunctionInstance> read(String probe) {
        return FunctionsJson.read(
                json("[{'id': 'fw1', 'type': 'firewall', 'capacity': 1, 'in': 'of:2/3', 'probe': " + probe + "}]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "'Yes'", "{}", "{'Interval': '0.1 s', 'misses': '3', 'packet': {}}"})
    void theDefaultsAreWrittenAsTrue(String probe) {
        assertThat(read(probe).get(0).probe()).contains(Probe.DEFAULT);
        assertThat(FunctionsJson.write(read(probe)).at("/functions/0/probe").toString())
                .isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "null"})
    void aFunctionWithoutAProbeIsWrittenWithoutTheField(String probe) {
        assertThat(FunctionsJson.write(read(probe)).toString()).doesNotContain("probe");
    }

    @Test
    void everyValueSurvivesBeingWrittenAndRead() {
        List<FunctionInstance> functions =
                read("{'interval': '2s', 'misses': 5, 'packet': {'vlan': 7, 'ipSrc': 'fd00::1', 'ipProto': 'tcp',"
                        + " 'dstPort': 443}}");
        Probe probe = functions.get(0).probe().orElseThrow();
        assertThat(List.of(probe.interval(), probe.misses())).containsExactly(Duration.ofSeconds(2), 5);
        assertThat(probe.packet()).hasToString("vlan=7 ethType=0x86dd ipSrc=fd00::1/128 ipProto=6 dstPort=443");
        assertThat(FunctionsJson.readDocument(Json.of(FunctionsJson.write(functions))))
                .isEqualTo(functions)
                .isNotEqualTo(read("true"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'often'                                                | probe          | neither true nor false",
                "{'interval': 1}                                        | probe.interval | 20 to 60000 milliseconds",
                "{'interval': '1e300s'}                                 | probe.interval | 20 to 60000 milliseconds",
                "{'misses': 0}                                          | probe.misses   | from 1 to 100",
                "{'mises': 2}                                           | probe.mises    | did you mean",
                "{'packet': {'ipDst': '10.0.0.0/24'}}                   | probe.packet   | one address",
                "{'packet': {'ipDst': '224.0.0.1'}}                     | probe.packet   | unicast",
                "{'packet': {'ipProto': 'udp', 'dstPort': '1-9'}}       | probe.packet   | one port",
                "{'packet': {'ipProto': 'udp', 'dstPort': 67}}          | probe.packet   | give another",
                "{'packet': {'ipProto': 'gre'}}                         | probe.packet   | udp or tcp",
                "{'packet': {'ethType': 'arp'}}                         | probe.packet   | ipv4 or ipv6",
                "{'packet': {'ethDst': '00:00:00:00:00:02'}}            | probe.packet   | remove it",
            })
    void aFaultNamesItsFieldAndTheRemedy(String probe, String field, String remedy) {
        assertThat(refusal(() -> read(probe)))
                .hasMessageStartingWith("[0]." + field)
                .hasMessageContaining(remedy);
    }
}
