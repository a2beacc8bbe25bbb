package org.chainloom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.chainloom.codec.MatchJson;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
    @Test
    void aListGoesOnUntilTheNextHeader() {
        assertThat(MatchJson.read(Json.of(
                        Arguments.headers(List.of("dstPort=80,443,8000-8080,ipProto=tcp", "ip-dst=::1, fd00::/8")))))
                .hasToString("ethType=0x86dd ipDst=::1/128,fd00::/8 ipProto=6 dstPort=80,443,8000-8080");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipProto=tcp,udp", "80", "dstPort=80,ipProto", "dstPort=80 443"})
    void aValueWithoutItsHeaderIsRefused(String options) {
        assertThatThrownBy(() -> Arguments.headers(List.of(options.split(" ")))).hasMessageContaining("has no value");
    }
}
