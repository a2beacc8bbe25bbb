package org.chainloom.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.items;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Topology;

/** The app's chains, through REST. A status is the JSON of {@code GET /chains/NAME}. */
public final class Chains {
    public static final String PATH = "chainloom/chains";

    private final TestLab lab;

    Chains(TestLab lab) {
        this.lab = lab;
    }

    /**
     * Returns a chain of 10 Mbit/s between two of the lab's hosts.
     *
     * @param fields more, or other, fields: {@code through: ['firewall'], match: {ipProto: 'udp'}}
     */
    public static ObjectNode chain(String name, String from, String to, String fields, Object... arguments) {
        ObjectNode chain =
                Json.object().put("name", name).put("from", end(from)).put("to", end(to));
        return chain.put("bandwidth", 10).setAll(Json.<ObjectNode>json("{" + fields + "}", arguments));
    }

    /** Returns the host id of {@code h2}, the connect point of {@code s2/1}, and anything else as it is. */
    public static String end(String name) {
        if (name.matches("h\\d+")) {
            int number = Integer.parseInt(name.substring(1));
            return String.format("00:00:00:00:%02X:%02X/None", number >> 8, number & 0xff);
        }
        return name.matches("s\\d+/\\d+") ? Port.parse(name).connectPoint() : name;
    }

    /** Returns the function instances of a status, in the order of the chain. */
    public static List<String> instances(JsonNode status) {
        return each(status.path("hosts"), "instance").stream()
                .filter(id -> !id.isEmpty())
                .collect(Collectors.toList());
    }

    /** Returns the links of all of a status's paths, each with {@code src}, {@code dst} and {@code tag}. */
    public static List<JsonNode> links(JsonNode status) {
        return items(status.path("paths")).stream()
                .flatMap(path -> items(path.path("links")).stream())
                .collect(Collectors.toList());
    }

    /** Returns the device id of a connect point. */
    public static String device(JsonNode connectPoint) {
        return connectPoint.asText().substring(0, connectPoint.asText().indexOf('/'));
    }

    /** Submits a chain, and returns its status once it is installed. */
    public JsonNode install(JsonNode chain) {
        lab.rest().post(PATH, chain).ok();
        return await(chain.path("name").asText(), "INSTALLED");
    }

    /** Submits chains as one batch, and returns their statuses in the answer. */
    public List<JsonNode> submit(Collection<? extends JsonNode> chains) {
        ObjectNode batch = Json.object();
        batch.putArray("chains").addAll(chains);
        return items(lab.rest().post(PATH, batch).ok().path("chains"));
    }

    /** Returns a chain's status, or an error's JSON if there is none. */
    public JsonNode status(String name) {
        return lab.rest().get(PATH + "/" + Http.escape(name)).json();
    }

    /** Returns every chain's status, by name. */
    public Map<String, JsonNode> all() {
        Map<String, JsonNode> statuses = new TreeMap<>();
        lab.rest()
                .get(PATH)
                .ok()
                .path("chains")
                .forEach(status -> statuses.put(status.path("name").asText(), status));
        return statuses;
    }

    public JsonNode await(String name, String state) {
        return until(
                name + " to be " + state,
                () -> status(name),
                status -> state.equals(status.path("state").asText()));
    }

    /** Waits until every chain is installed, rejected or failed. */
    public Map<String, JsonNode> awaitSettled() {
        return until(
                "the chains to settle",
                this::all,
                statuses -> statuses.values().stream()
                        .allMatch(status -> status.path("state").asText().matches("INSTALLED|REJECTED|FAILED")));
    }

    /** Removes a chain, and waits until it is gone. */
    public void remove(String name) {
        lab.rest().delete(PATH + "/" + Http.escape(name)).ok();
        eventually(() -> lab.rest().get(PATH + "/" + Http.escape(name)).expect(404));
    }

    public void removeAll() {
        eventually(() -> {
            lab.rest().delete(PATH + "?all=true").ok();
            assertThat(all()).isEmpty();
        });
    }

    public JsonNode substrate() {
        return lab.rest().get("chainloom/substrate").ok();
    }

    /** Waits until the app sees every link, and has every function at hand. */
    public void awaitWholeSubstrate() {
        Topology topology = lab.topology();
        eventually(() -> {
            JsonNode substrate = substrate();
            assertThat(substrate.path("links")).hasSize(2 * topology.links().size());
            assertThat(substrate.path("functions"))
                    .hasSize(topology.functions().size())
                    .noneMatch(function -> function.has("unavailable"));
        });
    }
}
