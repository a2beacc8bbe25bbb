package org.chainloom.lab.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.onos.Rest;

/** Gives every function a probe, until it is closed. */
final class ProbedFunctions implements AutoCloseable {
    private final Rest rest;
    private final JsonNode declared;

    ProbedFunctions(Rest rest, JsonNode probe) throws IOException {
        this.rest = rest;
        declared = rest.get("chainloom/functions").path("functions");
        JsonNode probed = declared.deepCopy();
        probed.forEach(function -> ((ObjectNode) function).set("probe", probe));
        declare(probed);
    }

    private void declare(JsonNode functions) throws IOException {
        ObjectNode config = JsonNodeFactory.instance.objectNode();
        config.putObject("apps").putObject("org.chainloom").set("functions", functions);
        rest.post("v1/network/configuration", config);
    }

    /** Waits until each passes, or is known to drop its probe, and returns how many pass. */
    long awaitSettled() {
        Await.until("the probes", () -> count("PASSING") + count("UNANSWERED") == declared.size());
        return count("PASSING");
    }

    private long count(String state) {
        return rest.peek("chainloom/substrate").findValuesAsText("probeState").stream()
                .filter(state::equals)
                .count();
    }

    /** Returns one of the counters under {@code Chainloom.probes}. */
    long counter(String name) throws IOException {
        return rest.get("v1/metrics/Chainloom.probes." + name)
                .findValue("counter")
                .path("counter")
                .asLong();
    }

    @Override
    public void close() throws IOException {
        declare(declared);
    }
}
