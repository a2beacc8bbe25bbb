package org.chainloom.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.onos.Cluster;

/** The ONOS nodes, numbered from 1, and the app in them. */
public final class Controller {
    public static final String APP = "v1/applications/org.chainloom";

    private final TestLab lab;
    private final Map<String, ObjectNode> defaults = new TreeMap<>();

    Controller(TestLab lab) {
        this.lab = lab;
    }

    private Cluster cluster() {
        return lab.core().cluster();
    }

    public int size() {
        return cluster().nodes().size();
    }

    public List<Integer> running() {
        return IntStream.rangeClosed(1, size())
                .filter(number -> cluster().node(number).daemon().isRunning())
                .boxed()
                .collect(Collectors.toList());
    }

    public long pid(int node) {
        return cluster().node(node).daemon().process().orElseThrow().pid();
    }

    /** Ends a node as a crash would. */
    public void kill(int node) {
        cluster().node(node).daemon().kill();
    }

    /** Ends every node, and a cluster's storage, as a crash would. */
    public void killAll() {
        cluster().kill();
    }

    /** Starts whatever is not running, and waits until the app, if it is active, serves on every node. */
    public void startAll() {
        Io.run(cluster()::start);
        cluster().awaitApp();
    }

    public void deactivate() {
        lab.rest().delete(APP + "/active").ok();
        running()
                .forEach(node -> eventually(() ->
                        assertThat(lab.rest(node).get(Chains.PATH).status()).isEqualTo(404)));
    }

    public void activate() {
        lab.rest().post(APP + "/active", "").ok();
        eventually(() ->
                assertThat(lab.rest().get(APP).ok().path("state").asText()).isEqualTo("ACTIVE"));
        cluster().awaitApp();
    }

    /** Uninstalls the app if it is there, and installs and activates the built archive. */
    public void reinstall() {
        Io.run(() -> cluster().install(lab.file("target/chainloom.oar")));
    }

    /** Sets one of the app's component properties, as {@code cfg set} does. */
    public void set(String property, Object value) {
        String component = settings().entrySet().stream()
                .filter(entry -> entry.getValue().has(property))
                .map(Map.Entry::getKey)
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("The app has no property " + property));
        lab.rest()
                .post("v1/configuration/" + component, Json.object().put(property, value.toString()))
                .ok();
        eventually(() ->
                assertThat(settings().get(component).path(property).asText()).isEqualTo(value.toString()));
    }

    /** Returns the app's properties by component. */
    private Map<String, JsonNode> settings() {
        Map<String, JsonNode> settings = new TreeMap<>();
        lab.rest()
                .get("v1/configuration")
                .ok()
                .fields()
                .forEachRemaining(component -> settings.put(component.getKey(), component.getValue()));
        settings.keySet().removeIf(component -> !component.startsWith("org.chainloom."));
        return settings;
    }

    /** Returns a node's log since the lab came up. */
    public String log(int node) {
        Path file = lab.core().home().logs().resolve(cluster().node(node).id()).resolve("karaf.log");
        return Io.call(() -> new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
    }

    void resetSettings() {
        settings().forEach((component, values) -> {
            ObjectNode wanted = defaults.computeIfAbsent(component, this::readDefaults);
            if (!wanted.equals(values)) {
                lab.rest()
                        .send("DELETE", "v1/configuration/" + component, values)
                        .ok();
                eventually(() -> assertThat(settings().get(component)).isEqualTo(wanted));
            }
        });
    }

    /** Only the CLI tells the defaults. */
    private ObjectNode readDefaults(String component) {
        ObjectNode values = Json.object();
        JsonNode listing = Json.json(lab.cli("cfg -j get " + component).out());
        listing.path("properties")
                .forEach(property -> values.set(property.path("name").asText(), property.path("defaultValue")));
        return values;
    }

    void restore() {
        if (running().size() < size()) {
            startAll();
        }
        JsonNode app = cluster().anyNode().rest().peek(APP);
        if (!app.has("name")) {
            reinstall();
        } else if (!"ACTIVE".equals(app.path("state").asText())) {
            activate();
        }
    }
}
