package org.chainloom.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The probes of the lab's functions, through one node's REST API. */
public final class Probing {
    /** With the default's 300 ms, a build machine that stalls could take a function out. */
    public static final String PATIENT = "{misses: 15}";

    private final Http rest;

    public Probing(Http rest) {
        this.rest = rest;
    }

    public void declare(String probe, String... functions) {
        JsonNode list = rest.get("chainloom/functions").ok().path("functions");
        for (JsonNode function : list) {
            if (List.of(functions).contains(function.path("id").asText())) {
                ((ObjectNode) function).set("probe", Json.json(probe));
            }
        }
        rest.put("chainloom/functions", list).ok();
    }

    /** Returns a function as the substrate shows it. */
    public JsonNode function(String id) {
        return Json.items(rest.get("chainloom/substrate").ok().path("functions")).stream()
                .filter(function -> id.equals(function.path("id").asText()))
                .findAny()
                .orElseThrow();
    }

    public void await(String state, String... functions) {
        for (String id : functions) {
            eventually(() ->
                    assertThat(function(id).path("probeState").asText()).as(id).isEqualTo(state));
        }
    }

    /** Returns one of the counters under {@code Chainloom.probes}. */
    public long counter(String name) {
        return rest.get("v1/metrics/Chainloom.probes." + name)
                .ok()
                .findValue("counter")
                .path("counter")
                .asLong();
    }

    /** Waits until so many more probes have come back. */
    public void awaitAnswers(int more) {
        long before = counter("answers");
        Eventually.until(more + " answers", () -> counter("answers"), now -> now >= before + more);
    }
}
