package org.chainloom.control.intent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.codec.Samples.json;
import static org.chainloom.codec.Samples.refusal;

import org.chainloom.api.Match;
import org.chainloom.codec.MatchJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectorJsonTest {
    private static Match selector(String criteria) {
        return SelectorJson.read(json("{'criteria': [" + criteria + "]}"));
    }

    @Test
    void criteriaAddUpToOneMatch() {
        assertThat(selector("{'type': 'ETH_TYPE', 'ethType': '0x800'}, {'type': 'IPV4_DST', 'ip': '10.0.0.0/24'},"
                        + " {'type': 'IP_PROTO', 'protocol': 6}, {'type': 'tcp_dst', 'tcpPort': 80}"))
                .isEqualTo(MatchJson.read(json("{'ipDst': '10.0.0.0/24', 'ipProto': 'tcp', 'dstPort': 80}")));
    }

    @Test
    void aPortImpliesItsProtocol() {
        assertThat(selector("{'type': 'UDP_SRC', 'udpPort': 53}").ipProto()).contains(Match.UDP);
    }

    @Test
    void criteriaThatAreNullDoNotMatchEverything() {
        assertThat(refusal(() -> SelectorJson.read(json("{'criteria': null}"))).field())
                .contains("criteria");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'type': 'MPLS_LABEL', 'label': 7}                                      | criteria[0].type",
                "{'type': 'TCP_DST', 'udpPort': 80}                                      | criteria[0].udpPort",
                "{'type': 'TCP_DST', 'tcpPort': null}                                    | criteria[0].tcpPort",
                "null                                                                    | criteria[0]",
                "{'type': 'IPV4_DST', 'ip': '::1'}                                       | criteria[0].ip",
                "{'type': 'TCP_DST', 'tcpPort': 80}, {'type': 'UDP_DST', 'udpPort': 80}  | criteria[1]",
            })
    void aCriterionThatCannotBeHonouredIsRefusedAndNotDropped(String criteria, String field) {
        assertThat(refusal(() -> selector(criteria)).field()).contains(field);
    }
}
