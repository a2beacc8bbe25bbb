package org.chainloom.control.plan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.chainloom.embed.Algorithm;
import org.chainloom.steer.Encapsulation;
import org.chainloom.steer.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PropertiesTest {
    private final Properties properties = new Properties();

    @Test
    void theDefaultsThatOnosListsAreThoseInUse() throws IOException {
        try (InputStream definitions = getClass().getResourceAsStream("../ChainManager.cfgdef")) {
            assertThat(new String(definitions.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .map(line -> line.split("\\|"))
                            .collect(Collectors.toMap(parts -> parts[0], parts -> parts[2])))
                    .isEqualTo(ImmutableMap.<String, String>builder()
                            .putAll(Properties.DEFAULTS)
                            .put("recoverTransactions", "true")
                            .build());
        }
    }

    @ParameterizedTest
    @CsvSource({"algorithm,best", "timeLimit,0", "timeLimit,soon", "tagRange,9-3", "tagRange,1-5000", "rulePriority,5"})
    void aBadValueIsNamedAndSpoilsNoOtherProperty(String name, String value) {
        properties.update(Map.of("tagRange", "10-20", "algorithm", "Greedy"));
        Map<String, String> given = new HashMap<>(Map.of("tagRange", "10-20", "algorithm", "Greedy", "seed", "7"));
        given.put(name, value);
        properties.update(given);

        assertThat(properties.warnings()).singleElement().asString().contains(name);
        assertThat(properties.get().seed()).isEqualTo(7);
        assertThat(properties.get().algorithm()).isEqualTo(Algorithm.GREEDY);
        assertThat(properties.get().scheme().lastTag()).isEqualTo(20);
    }

    @Test
    void labelsThatNoVlanCanHoldGiveWayToTheWholeRange() {
        properties.update(Map.of("encapsulation", "mpls", "tagRange", "5000-6000"));
        properties.update(Map.of("encapsulation", "vlan", "tagRange", "5000-6000"));

        assertThat(properties.get().scheme()).isEqualTo(new Scheme(Encapsulation.VLAN, 2, 4094, 5000));
        assertThat(properties.warnings()).hasSize(1);
    }
}
