package org.chainloom.lab.topology;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;

/** A cable between two switches. */
public final class Link {
    private final JsonNode json;

    Link(JsonNode json) {
        this.json = json;
    }

    public Port a() {
        return Port.parse(json.get("a").asText());
    }

    public Port b() {
        return Port.parse(json.get("b").asText());
    }

    /** Returns the bandwidth in Mbit/s. */
    public long bandwidth() {
        return json.get("bandwidth").asLong();
    }

    /** Returns the latency that ONOS is told; the lab delays no packet. */
    public Duration latency() {
        return Duration.ofNanos(Math.round(json.get("latency").asDouble() * 1e6));
    }
}
