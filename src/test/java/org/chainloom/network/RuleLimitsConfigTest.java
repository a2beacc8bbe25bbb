package org.chainloom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.network.Shorthand.device;

import java.util.List;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleLimitsConfigTest {
    private static RuleLimits read(String json) {
        return RuleLimitsConfig.read(Json.read(json.replace('\'', '"')));
    }

    @Test
    void aDeviceHasItsOwnLimitOrElseTheDefault() {
        RuleLimits limits = read("{'default': 2000, 'of:2': '500'}");
        assertThat(List.of(limits.of(device("s2")), limits.of(device("s3")))).containsExactly(500, 2000);
        assertThat(read("{'of:2': 0}").of(device("s3"))).isEqualTo(Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'s2': 5} | names no device",
                "{'of:2': -1} | -1",
                "{'of:2': 'many'} | many",
                "{'of:2': 1, 'of:0000000000000002': 2} | twice"
            })
    void aLimitThatCannotBeMeantIsRefused(String json, String words) {
        assertThatThrownBy(() -> read(json)).isInstanceOf(InputException.class).hasMessageContaining(words);
    }
}
