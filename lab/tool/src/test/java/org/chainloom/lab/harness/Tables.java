package org.chainloom.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.items;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chainloom.lab.topology.Port;

/**
 * The app's rules, as the switches themselves hold them and as ONOS does. A declared function's fences are there
 * without any chain, and are left out unless a method says otherwise.
 */
public final class Tables {
    private static final int APP_ID_SHIFT = 48;
    private static final int ONOS_PRIORITY = 40_000;
    private static final int ABOVE_FORWARDING = 11;
    private static final Set<Integer> DISCOVERY = Set.of(0x0806, 0x88cc, 0x8942);

    private final TestLab lab;
    private int appId = -1;

    Tables(TestLab lab) {
        this.lab = lab;
    }

    void forget() {
        appId = -1;
    }

    private int appId() {
        if (appId < 0) {
            appId = lab.rest()
                    .get("v1/applications/ids/entry?name=org.chainloom")
                    .ok()
                    .path("id")
                    .asInt();
        }
        return appId;
    }

    /** Returns the rules of all applications in the switches' own tables. */
    public List<Rule> everyRule() {
        List<Rule> rules = new ArrayList<>();
        Io.call(lab.core().network()::tables)
                .fields()
                .forEachRemaining(table -> table.getValue().forEach(rule -> rules.add(new Rule(table.getKey(), rule))));
        return rules;
    }

    /** Returns the app's rules in the switches' own tables. */
    public List<Rule> rules() {
        List<Rule> rules = rulesAndFences();
        rules.removeIf(rule -> rule.fencedPort().isPresent());
        return rules;
    }

    /** Returns the ports, like {@code of:0000000000000002/3}, that the switches' own tables fence as a function's. */
    public Set<String> fencedPorts() {
        return rulesAndFences().stream()
                .flatMap(rule -> rule.fencedPort().stream())
                .collect(Collectors.toSet());
    }

    private List<Rule> rulesAndFences() {
        int app = appId();
        List<Rule> rules = everyRule();
        rules.removeIf(rule -> Long.parseUnsignedLong(rule.id()) >>> APP_ID_SHIFT != app);
        return rules;
    }

    /** Returns the rules that take a chain's packets at the far end of one of {@link Chains#links}. */
    public List<Rule> transit(JsonNode link) {
        return rules().stream()
                .filter(rule -> rule.arrival().equals(Optional.of(arrival(link))))
                .collect(Collectors.toList());
    }

    /** Returns the app's rules in ONOS's store, as {@code GET /v1/flows} lists them. */
    public List<JsonNode> flows() {
        return flowsAndFences().stream().filter(flow -> !isFence(flow)).collect(Collectors.toList());
    }

    private static boolean isFence(JsonNode flow) {
        return hasFencePriority(flow.path("priority").asInt())
                && !each(flow.at("/treatment/instructions"), "type").contains("OUTPUT")
                && items(flow.at("/selector/criteria")).stream()
                        .allMatch(field -> field.has("port")
                                || (field.has("ethType")
                                        && DISCOVERY.contains(Integer.decode(
                                                field.path("ethType").asText()))));
    }

    private static boolean hasFencePriority(int priority) {
        return priority > ONOS_PRIORITY || priority == ABOVE_FORWARDING;
    }

    private List<JsonNode> flowsAndFences() {
        return items(lab.rest().get("v1/flows").ok().path("flows")).stream()
                .filter(flow -> "org.chainloom".equals(flow.path("appId").asText()))
                .collect(Collectors.toList());
    }

    /** Waits until neither a switch nor ONOS holds a rule of the app, but for the fences of an app that runs. */
    public void awaitNoRules() {
        Set<String> arms = lab.topology().functions().stream()
                .flatMap(function -> function.arms().stream())
                .map(Port::connectPoint)
                .collect(Collectors.toSet());
        eventually(() -> {
            if (lab.rest().get(Chains.PATH).status() == 404) {
                assertThat(rulesAndFences()).as("rules in the switches").isEmpty();
                assertThat(flowsAndFences()).as("rules in ONOS").isEmpty();
            } else {
                assertThat(rulesAndFences())
                        .as("rules in the switches")
                        .allMatch(
                                rule -> rule.fencedPort().filter(arms::contains).isPresent(), "fences a function");
                assertThat(flows()).as("rules in ONOS").isEmpty();
            }
        });
    }

    /** Waits until ONOS has seen every rule and fence of the app in its switch, which takes a poll. */
    public void awaitAdded() {
        eventually(() -> assertThat(flowsAndFences())
                .anyMatch(flow -> !isFence(flow), "is a chain's")
                .allMatch(flow -> "ADDED".equals(flow.path("state").asText()), "is ADDED"));
    }

    /**
     * Waits until the available switches hold just the rules and fences that ONOS has for them, and their tagged rules
     * are just those that the installed chains' paths call for.
     */
    public void awaitPlan() {
        eventually(() -> {
            Set<String> available = items(lab.rest().get("v1/devices").ok().path("devices")).stream()
                    .filter(device -> device.path("available").asBoolean())
                    .map(device -> device.path("id").asText())
                    .collect(Collectors.toSet());
            List<Rule> rules = rulesAndFences();
            rules.removeIf(rule -> !available.contains(rule.device()));
            assertThat(rules.stream().map(rule -> rule.device() + " " + rule.id()))
                    .as("rules in the switches, against those in ONOS")
                    .containsExactlyInAnyOrderElementsOf(flowsAndFences().stream()
                            .filter(flow ->
                                    available.contains(flow.path("deviceId").asText()))
                            .map(flow -> flow.path("deviceId").asText() + " "
                                    + flow.path("id").asText())
                            .collect(Collectors.toList()));
            assertThat(rules.stream().flatMap(rule -> rule.arrival().stream()).distinct())
                    .as("ports and tags that the switches match, against the plan's")
                    .containsExactlyInAnyOrderElementsOf(
                            plannedArrivals(lab.chains().all().values()));
        });
    }

    private static Set<String> plannedArrivals(Collection<JsonNode> statuses) {
        return statuses.stream()
                .filter(status -> "INSTALLED".equals(status.path("state").asText()))
                .flatMap(status -> Chains.links(status).stream())
                .map(Tables::arrival)
                .collect(Collectors.toSet());
    }

    private static String arrival(JsonNode link) {
        return link.path("dst").asText() + " tag " + link.path("tag").asInt();
    }

    /** An entry of a switch's table. Its text is in the words of Open vSwitch or of the simulator. */
    public static final class Rule {
        private static final Pattern PORT = Pattern.compile("in_port=(\\d+)");
        private static final Pattern TAG = Pattern.compile("(dl_vlan|vlan_vid|mpls_label)=(0x\\p{XDigit}+|\\d+)\\b");

        private static final Pattern FENCE = Pattern.compile(
                "(?:arp,)?in_port=(\\d+)(?:,(?:dl|eth)_type=0x(?:806|88cc|8942))? +actions=(?:drop|\\[])");

        private final String device;
        private final JsonNode json;

        private Rule(String device, JsonNode json) {
            this.device = device;
            this.json = json;
        }

        public String device() {
            return device;
        }

        /** Returns the cookie, which is ONOS's flow id. */
        public String id() {
            return json.path("id").asText();
        }

        public int priority() {
            return json.path("priority").asInt();
        }

        /** Returns the match and the actions. */
        public String text() {
            return json.path("rule").asText();
        }

        public long packets() {
            return json.path("packets").asLong();
        }

        /** Returns how long the switch has held it. */
        public long seconds() {
            return json.path("seconds").asLong();
        }

        private Optional<String> fencedPort() {
            Matcher fence = FENCE.matcher(text());
            return hasFencePriority(priority()) && fence.matches()
                    ? Optional.of(device + "/" + fence.group(1))
                    : Optional.empty();
        }

        /** Returns the port and tag that it matches, if it matches a tag. */
        private Optional<String> arrival() {
            String match = text().substring(0, text().indexOf("actions="));
            Matcher port = PORT.matcher(match);
            Matcher tag = TAG.matcher(match);
            if (!port.find() || !tag.find()) {
                return Optional.empty();
            }
            int value = Integer.decode(tag.group(2)) & ("vlan_vid".equals(tag.group(1)) ? 0xfff : 0xfffff);
            return value == 0 ? Optional.empty() : Optional.of(device + "/" + port.group(1) + " tag " + value);
        }

        /** Returns all but its counters, so that a rule that is left alone reads the same. */
        @Override
        public String toString() {
            return device + " " + id() + " priority=" + priority() + " " + text();
        }
    }
}
