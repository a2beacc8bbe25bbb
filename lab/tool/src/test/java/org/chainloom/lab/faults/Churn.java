package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.items;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.Json;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Link;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;

/** Does random things to chains and to the network, and remembers what should have come of them. */
final class Churn {
    private static final int NAMES = 14;
    private static final int MAX_BURST = 5;
    private static final int MAX_BROKEN = 3;
    private static final List<String> SERVICES =
            List.of("", "'firewall'", "'ids'", "'firewall', 'ids'", "'lb', 'firewall'", "'dpi'", "'wanopt', 'cache'");
    private static final List<String> FUNCTIONS = List.of("fw1", "fw2", "ids1", "ids2", "lb1", "cache2");

    private final TestLab lab;
    private final Random random;
    private final Map<String, JsonNode> acknowledged = new TreeMap<>();
    /** How to mend each link, switch and function that is down or drained, by its name. */
    private final Map<String, Runnable> broken = new LinkedHashMap<>();

    private final List<Supplier<String>> events = List.of(
            this::submit,
            this::submit,
            this::change,
            this::change,
            this::remove,
            this::cutLink,
            this::cutLink,
            this::loseSwitch,
            this::loseFunction,
            this::restartSwitch,
            this::stallSwitch,
            this::drain,
            this::optimize);

    Churn(TestLab lab, Random random) {
        this.lab = lab;
        this.random = random;
    }

    /** Returns the last version of every chain that has been accepted and not removed. */
    Map<String, JsonNode> acknowledged() {
        return acknowledged;
    }

    /** Makes a few things happen without waiting between them, and returns what they were. */
    List<String> burst() {
        return IntStream.rangeClosed(0, random.nextInt(MAX_BURST))
                .mapToObj(count -> any(events).get())
                .collect(Collectors.toList());
    }

    /** Waits until the app sees just the links and functions that are up. */
    void awaitNoticed() {
        Set<String> links = lab.topology().links().stream()
                .filter(link -> !broken.containsKey(link.a().toString()) && isUp(link.a()) && isUp(link.b()))
                .flatMap(link -> Stream.of(link.a().connectPoint(), link.b().connectPoint()))
                .collect(Collectors.toSet());
        Set<String> functions = lab.topology().functions().stream()
                .filter(function -> !broken.containsKey(function.name())
                        && function.arms().stream().allMatch(this::isUp))
                .map(Station::name)
                .collect(Collectors.toSet());
        List<Station> stations = lab.topology().stations().stream()
                .filter(station ->
                        station.isAddressed() && station.arms().stream().allMatch(this::isUp))
                .collect(Collectors.toList());
        eventually(() -> {
            JsonNode substrate = lab.chains().substrate();
            assertThat(each(substrate.path("links"), "src")).containsExactlyInAnyOrderElementsOf(links);
            // ONOS forgets the hosts of a switch that it loses, and new chains need them.
            lab.hosts().introduce(stations);
            assertThat(items(substrate.path("functions")))
                    .filteredOn(function -> !function.has("unavailable"))
                    .extracting(function -> function.path("id").asText())
                    .containsExactlyInAnyOrderElementsOf(functions);
        });
    }

    void mend() {
        broken.values().forEach(Runnable::run);
        broken.clear();
        awaitNoticed();
    }

    private boolean isUp(Port port) {
        return !broken.containsKey(Port.deviceId(port.dpid()));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private ObjectNode anyChain() {
        List<String> hosts = new ArrayList<>(List.of("h1", "h2", "h3", "h4", "h5"));
        String from = hosts.remove(random.nextInt(hosts.size()));
        return Flows.on(1 + random.nextInt(NAMES), "through: [" + any(SERVICES) + "]")
                .put("from", Chains.end(from))
                .put("to", Chains.end(any(hosts)))
                .put("bandwidth", 10 * (1 + random.nextInt(30)))
                .put("profit", 1 + random.nextInt(9))
                .put("symmetric", random.nextInt(4) == 0);
    }

    private String submit() {
        Map<String, JsonNode> fresh = new TreeMap<>();
        Stream.generate(this::anyChain)
                .limit(4)
                .forEach(chain -> fresh.put(chain.path("name").asText(), chain));
        fresh.keySet().removeAll(acknowledged.keySet());
        if (fresh.isEmpty()) {
            return remove();
        }
        ObjectNode batch = Json.object();
        batch.putArray("chains").addAll(fresh.values());
        lab.rest().post(Chains.PATH + "?wait=0", batch).ok();
        acknowledged.putAll(fresh);
        return "submit " + fresh.keySet();
    }

    private String change() {
        ObjectNode chain = anyChain();
        String name = chain.path("name").asText();
        Http.Answer answer = lab.rest().put(Chains.PATH + "/" + name + "?wait=0", chain);
        assertThat(answer.status()).as("%s", answer).isIn(200, 201, 202, 409);
        acknowledged.put(name, chain);
        return "put " + name;
    }

    private String remove() {
        if (acknowledged.isEmpty()) {
            return change();
        }
        String name = any(List.copyOf(acknowledged.keySet()));
        lab.rest().delete(Chains.PATH + "/" + name + "?wait=0").ok();
        acknowledged.remove(name);
        return "remove " + name;
    }

    private String cutLink() {
        Link link = any(lab.topology().links());
        String a = Port.deviceId(link.a().dpid());
        String b = Port.deviceId(link.b().dpid());
        return toggle("cut link", link.a().toString(), up -> lab.faults().link(a, b, up));
    }

    private String anySwitch() {
        return Port.deviceId(1 + random.nextInt(lab.topology().switches().size()));
    }

    private String loseSwitch() {
        String device = anySwitch();
        return toggle("lose", device, up -> lab.faults().change(device, up ? SwitchEvent.UP : SwitchEvent.DOWN));
    }

    private String restartSwitch() {
        String device = anySwitch();
        lab.faults().change(device, SwitchEvent.RESTART);
        return "restart " + device;
    }

    /** Has a switch refuse or ignore the rules of one change. */
    private String stallSwitch() {
        String device = anySwitch();
        SwitchEvent fault = any(List.of(SwitchEvent.REFUSE, SwitchEvent.SILENT));
        lab.faults().change(device, fault);
        String meanwhile = random.nextBoolean() ? change() : remove();
        lab.chains().awaitSettled();
        lab.faults().change(device, SwitchEvent.HEAL);
        return meanwhile + " while " + device + " is " + fault;
    }

    private String loseFunction() {
        String id = any(FUNCTIONS);
        return toggle("lose", id, up -> lab.faults().function(id, up));
    }

    private String drain() {
        String id = any(FUNCTIONS);
        return toggle(
                "drain",
                id,
                up -> lab.rest()
                        .send(up ? "DELETE" : "PUT", "chainloom/drained/" + id, "")
                        .ok());
    }

    private String optimize() {
        lab.rest().post("chainloom/optimize?maxMoves=3", "").ok();
        return "optimize";
    }

    /** Breaks a part, or mends one if that part or too many are broken. */
    private String toggle(String verb, String part, Consumer<Boolean> setUp) {
        if (broken.containsKey(part) || broken.size() == MAX_BROKEN) {
            String mended = any(List.copyOf(broken.keySet()));
            broken.remove(mended).run();
            return "mend " + mended;
        }
        setUp.accept(false);
        broken.put(part, () -> setUp.accept(true));
        return verb + " " + part;
    }
}
