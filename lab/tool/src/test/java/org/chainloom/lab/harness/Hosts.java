package org.chainloom.lab.harness;

import static org.chainloom.lab.harness.Json.items;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;

/** The hosts, as ONOS knows them. */
public final class Hosts {
    private static final String PATH = "v1/hosts";

    private final TestLab lab;

    Hosts(TestLab lab) {
        this.lab = lab;
    }

    /** Returns the ports, like {@code s1/1}, at which ONOS has a host: none if it does not know the host. */
    public List<String> locations(String name) {
        JsonNode host = lab.rest()
                .get(PATH + "/" + lab.topology().station(name).hostId())
                .json();
        return items(host.path("locations")).stream()
                .map(at -> new Port(
                                Port.parseSwitch(at.path("elementId").asText()),
                                at.path("port").asInt())
                        .toString())
                .collect(Collectors.toList());
    }

    /** Has these speak until ONOS knows them where they were built. Their switches must be up. */
    public void introduce(List<Station> hosts) {
        Io.call(lab.core()::discovery).introduce(hosts);
    }

    /** Removes the hosts that were configured, and those learnt from a test's own frames. */
    void removeStrangers() {
        Set<String> built = lab.topology().stations().stream()
                .filter(Station::isAddressed)
                .map(Station::hostId)
                .collect(Collectors.toSet());
        for (JsonNode host : lab.rest().get(PATH).ok().path("hosts")) {
            String id = host.path("id").asText();
            if (!built.contains(id) || host.path("configured").asBoolean()) {
                lab.rest().delete(PATH + "/" + id);
            }
        }
    }
}
