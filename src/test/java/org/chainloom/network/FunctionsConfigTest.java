package org.chainloom.network;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.chainloom.Additions;
import org.chainloom.codec.FunctionsJson;
import org.junit.jupiter.api.Test;
import org.onosproject.core.DefaultApplicationId;

class FunctionsConfigTest {
    /** ONOS validates the stored list whenever the app starts, and discards it if it fails. */
    @Test
    void whatTheReleaseLoadedStillLoadsAndMeansTheSame() throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        JsonNode released = mapper.readTree(getClass().getResource("/stored/1.0.0/functions.json"));
        FunctionsConfig config = FunctionsConfig.factory().createConfig();
        config.init(new DefaultApplicationId(7, "org.chainloom"), "functions", released.get("given"), mapper, null);

        assertThat(FunctionsConfig.factory().isList()).isTrue();
        assertThat(config.isValid()).isTrue();
        assertThat(config.node()).isEqualTo(released.get("given"));
        assertThat(Additions.losses(released.get("read"), FunctionsJson.write(config.functions())))
                .isEmpty();
    }
}
