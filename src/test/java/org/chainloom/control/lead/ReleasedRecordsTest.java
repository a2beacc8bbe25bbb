package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chainloom.Additions;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.codec.StatusJson;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.control.store.Records;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.Placement;
import org.chainloom.steer.RuleCompiler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.core.DefaultApplicationId;

/**
 * Release 1.0.0 wrote the files in stored/1.0.0, which must never be changed: its tables in the midst of work, the
 * statuses that it gave for them, the rules of every placement, and its gates.
 */
class ReleasedRecordsTest {
    private final ObjectMapper mapper = new ObjectMapper();

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void everyChainHasTheStatusThatTheReleaseGaveIt(String tags) throws IOException {
        Simulation sim = opened(tags);

        assertThat(Additions.losses(json(tags, "statuses.json"), StatusJson.write(sim.chains.chains(), Map.of())))
                .isEmpty();
        assertThat(sim.chains.chains()).extracting(ChainStatus::state).contains(ChainState.values());
        assertThat(sim.chains.drained()).containsExactly("ids2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void aRecordThatIsReadAndWrittenLosesNothing(String tags) throws IOException {
        JsonNode tables = json(tags, "tables.json");
        for (JsonNode record : tables.get(MemoryTables.SUBMISSIONS)) {
            assertKept(record, Records.write(Records.readSubmission(record.toString())));
        }
        for (JsonNode record : tables.get(MemoryTables.RECORDS)) {
            String written = Records.write(Records.readRecord(record.toString()));
            assertKept(
                    record,
                    StoredFormatTest.asVersionOne(mapper.readTree(written)).toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void everyPlacementCompilesToTheRulesThatTheReleaseInstalled(String tags) throws IOException {
        RuleCompiler compiler = new RuleCompiler(new DefaultApplicationId(7, "org.chainloom"));
        List<String> rules = new ArrayList<>();
        for (JsonNode record : json(tags, "tables.json").get(MemoryTables.RECORDS)) {
            List<Placement> placements = Records.readRecord(record.toString()).placements();
            for (int i = 0; i < placements.size(); i++) {
                String owner = placements.get(i).chain().name() + " #" + i + " ";
                compiler.recompile(placements.get(i))
                        .forEach(rule -> rules.add(owner + ReleasedNetwork.text(rule.flow())));
            }
        }

        assertThat(rules).containsExactlyInAnyOrderElementsOf(lines(tags, "rules.txt"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void aLeaderCarriesOnWithEveryChainAndStillGatesWhatTheReleaseGated(String tags) throws IOException {
        Simulation sim = opened(tags);
        List<String> carried = installed(sim);
        sim.elect();
        sim.settle();

        assertThat(installed(sim)).containsAll(carried).contains("moving", "pending");
        assertThat(sim.chains.chain("leaving")).isEmpty();
        assertThat(Lists.transform(sim.plant.rules(), rule -> withoutPriority(ReleasedNetwork.text(rule))))
                .containsAll(Lists.transform(lines(tags, "gates.txt"), ReleasedRecordsTest::withoutPriority));
        sim.assertPlanHolds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void theChainsThatWouldNowBeRefusedRunOnWithAWarning(String tags) throws IOException {
        Simulation sim = opened(tags);
        sim.elect();
        sim.settle();

        assertThat(sim.chains.chains())
                .filteredOn(status -> status.warnings().stream().anyMatch(warning -> warning.contains("may miss")))
                .allMatch(status -> status.state() == ChainState.INSTALLED)
                .extracting(ChainStatus::name)
                .containsExactly(
                        "odd-arp", "odd-edge", "odd-icmp", "odd-icmp6", "odd-receiver", "odd-sender", "odd-vlan");
    }

    private static String withoutPriority(String rule) {
        return rule.replaceFirst(" \\d+ ", " ");
    }

    private static List<String> installed(Simulation sim) {
        return sim.chains.chains().stream()
                .filter(status -> status.state() == ChainState.INSTALLED)
                .map(ChainStatus::name)
                .collect(Collectors.toList());
    }

    private void assertKept(JsonNode released, String written) throws IOException {

        assertThat(Additions.losses(sorted(released.deepCopy()), sorted(mapper.readTree(written))))
                .isEmpty();
    }

    /** Hosts and meters are written in no particular order. */
    private static JsonNode sorted(JsonNode record) {
        for (String key : List.of("hosts", "policers")) {
            for (JsonNode list : record.findValues(key)) {
                List<JsonNode> items = Lists.newArrayList(list);
                items.sort(Comparator.comparing(JsonNode::toString));
                ((ArrayNode) list).removeAll().addAll(items);
            }
        }
        return record;
    }

    /** A controller without a leader, whose store holds the release's tables. */
    private Simulation opened(String tags) throws IOException {
        Simulation sim = new Simulation(ReleasedNetwork.create());
        sim.change(network -> network.portDown(Shorthand.port("s4/9")));
        sim.leader.abort("it crashed");
        sim.set("encapsulation", tags);
        json(tags, "tables.json")
                .fields()
                .forEachRemaining(table -> table.getValue()
                        .fields()
                        .forEachRemaining(record -> sim.tables
                                .apply(table.getKey())
                                .put(record.getKey(), record.getValue().toString())));
        return sim;
    }

    private JsonNode json(String tags, String file) throws IOException {
        return mapper.readTree(String.join("\n", lines(tags, file)));
    }

    private static List<String> lines(String tags, String file) throws IOException {
        return Resources.readLines(Resources.getResource("stored/1.0.0/" + tags + "/" + file), StandardCharsets.UTF_8);
    }
}
