package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;

/** What must hold whenever the controller has settled, for chains made by {@link Flows}. */
final class Promises {
    private static final Pattern ALLOCATION = Pattern.compile(
            "(?m)^ (of:\\p{XDigit}+)$|^ {2}PortNumber:(\\d+)$|^ +(\\S+) allocated by .*ResourceGroup.*$");
    private static final double BITS_PER_MEGABIT = 1e6;

    private final TestLab lab;

    Promises(TestLab lab) {
        this.lab = lab;
    }

    /** Waits until all of them hold, and returns the statuses that they held for. */
    Map<String, JsonNode> await() {
        Map<String, JsonNode> statuses = new TreeMap<>();
        eventually(() -> {
            statuses.clear();
            statuses.putAll(lab.chains().awaitSettled());
            lab.tables().awaitPlan();
            JsonNode substrate = lab.chains().substrate();
            checkLoads(statuses.values(), substrate);
            statuses.values().forEach(this::checkPacket);
            assertThat(reservations()).as("Mbit/s reserved").isEqualTo(portLoads(substrate));
        });
        return statuses;
    }

    /** As {@link #await()}, for so many chains, all installed. */
    Map<String, JsonNode> awaitInstalled(int count) {
        eventually(() -> assertThat(lab.chains().all().values())
                .hasSize(count)
                .allSatisfy(status -> assertThat(status.path("state").asText())
                        .as("%s", status)
                        .isEqualTo("INSTALLED")));
        return await();
    }

    /** Waits until no chain, rule or reservation is left. */
    void awaitNothingLeft() {
        eventually(() -> assertThat(lab.chains().all()).isEmpty());
        lab.tables().awaitNoRules();
        eventually(() -> assertThat(reservations()).isEmpty());
    }

    /** Adds the loads up from the chains' own paths, and so does not take the app's word for them. */
    private static void checkLoads(Collection<JsonNode> statuses, JsonNode substrate) {
        Map<String, Double> loads = new TreeMap<>();
        for (JsonNode status : statuses) {
            for (JsonNode path : status.path("paths")) {
                double bandwidth = path.path("bandwidth").asDouble();
                path.path("links").forEach(link -> loads.merge(link.path("src").asText(), bandwidth, Double::sum));
            }
            double demand = status.path("bandwidth").asDouble()
                    * (status.path("symmetric").asBoolean() ? 2 : 1);
            Chains.instances(status).forEach(instance -> loads.merge(instance, demand, Double::sum));
        }
        substrate
                .path("links")
                .forEach(link -> checkLoad(link, loads.remove(link.path("src").asText())));
        substrate
                .path("functions")
                .forEach(site -> checkLoad(site, loads.remove(site.path("id").asText())));
        assertThat(loads).as("loads on what is not there").isEmpty();
    }

    private static void checkLoad(JsonNode usage, Double load) {
        assertThat(usage.path("load").asDouble())
                .as("%s", usage)
                .isEqualTo(load == null ? 0 : load)
                .isLessThanOrEqualTo(usage.path("capacity").asDouble());
    }

    private void checkPacket(JsonNode status) {
        boolean installed = "INSTALLED".equals(status.path("state").asText());
        List<String> ways = lab.send(
                host(status.path("from")),
                host(status.path("to")),
                status.at("/match/dstPort").asInt(),
                1);
        assertThat(ways)
                .as("the way of a packet of %s", status)
                .isEqualTo(installed ? List.of(String.join(",", Chains.instances(status))) : List.of());
    }

    private String host(JsonNode id) {
        return lab.topology().hosts().stream()
                .filter(host -> host.hostId().equalsIgnoreCase(id.asText()))
                .findAny()
                .orElseThrow()
                .name();
    }

    /** Returns each port's load in its busier direction, if it has any. */
    private static Map<String, Double> portLoads(JsonNode substrate) {
        Map<String, Double> loads = new TreeMap<>();
        for (JsonNode link : substrate.path("links")) {
            loads.merge(link.path("src").asText(), link.path("load").asDouble(), Math::max);
            loads.merge(link.path("dst").asText(), link.path("load").asDouble(), Math::max);
        }
        for (JsonNode port : substrate.path("ports")) {
            loads.put(
                    port.path("port").asText(),
                    Math.max(
                            port.at("/inbound/load").asDouble(),
                            port.at("/outbound/load").asDouble()));
        }
        loads.values().removeIf(load -> load == 0);
        return loads;
    }

    /** Returns the Mbit/s that ONOS's resource service holds for chains, by port. */
    Map<String, Double> reservations() {
        Output listing = lab.cli("allocations -t Bandwidth");
        assertThat(listing.out()).as("%s", listing).startsWith("ROOT");
        Map<String, Double> reserved = new TreeMap<>();
        String device = "";
        String port = "";
        for (Matcher line = ALLOCATION.matcher(listing.out()); line.find(); ) {
            if (line.group(1) != null) {
                device = line.group(1);
            } else if (line.group(2) != null) {
                port = device + "/" + line.group(2);
            } else {
                reserved.merge(port, Double.parseDouble(line.group(3)) / BITS_PER_MEGABIT, Double::sum);
            }
        }
        return reserved;
    }
}
