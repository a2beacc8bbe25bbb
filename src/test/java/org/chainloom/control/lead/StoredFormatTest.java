package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.control.store.Records;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The file version-1.json holds the three tables as the first release wrote them. It must never be changed. */
class StoredFormatTest {
    private final ObjectMapper mapper = new ObjectMapper();
    private final Simulation sim = new Simulation(Networks.ladder()
            .inline("tap1", "tap", "s4/6")
            .plug("h9", "s5/6")
            .declare(
                    Shorthand.function("'id':'proxy1', 'type':'proxy', 'capacity':100, 'host':'h9', 'mode':'routed'")));
    private JsonNode fixture;

    @BeforeEach
    void store() throws IOException {
        sim.leader.abort("it crashed");
        sim.set("encapsulation", "mpls");
        fixture = mapper.readTree(getClass().getResource("/stored/version-1.json"));
        fixture.fields()
                .forEachRemaining(table -> table.getValue()
                        .fields()
                        .forEachRemaining(record -> sim.tables
                                .apply(table.getKey())
                                .put(record.getKey(), record.getValue().toString())));
    }

    @Test
    void versionOneOpensWhole() throws IOException {
        assertThat(sim.chains.chains())
                .extracting(status -> status.chain().name(), ChainStatus::state)
                .containsExactly(
                        tuple("graph", ChainState.INSTALLED),
                        tuple("leaving", ChainState.WITHDRAWING),
                        tuple("moving", ChainState.INSTALLING),
                        tuple("pending", ChainState.PENDING),
                        tuple("policed", ChainState.INSTALLED),
                        tuple("refused", ChainState.INSTALLED),
                        tuple("rejected", ChainState.REJECTED));
        assertThat(sim.status("refused").refusedChange()).isPresent();
        assertThat(sim.chains.drained()).containsExactly("ids2");
        assertThat(sim.store.lastPlan().orElseThrow().admitted()).isEqualTo(1);
        for (ChainRecord record : sim.store.records().all()) {
            assertThat(asVersionOne(mapper.readTree(Records.write(record))))
                    .usingRecursiveComparison()
                    .ignoringCollectionOrder()
                    .isEqualTo(
                            fixture.get(MemoryTables.RECORDS).get(record.chain().name()));
        }
    }

    @Test
    void aLeaderCarriesOnFromVersionOne() {
        ChainStatus graph = sim.status("graph");
        sim.elect();
        sim.settle();

        assertThat(sim.status("graph"))
                .as("but for the tags of its tunnels")
                .usingRecursiveComparison()
                .withEqualsForType(Chain::equals, Chain.class)
                .ignoringFieldsMatchingRegexes(".*tags")
                .isEqualTo(graph);
        assertThat(sim.instances("moving")).containsExactly("fw2");
        assertThat(sim.chains.chains())
                .filteredOn(status -> status.state() == ChainState.INSTALLED)
                .hasSize(5);
        sim.assertPlanHolds();
    }

    @ParameterizedTest
    @ValueSource(strings = {MemoryTables.SUBMISSIONS, MemoryTables.RECORDS, MemoryTables.NOTES})
    void aNewerVersionIsRefusedAndLeftIntact(String table) {
        sim.tables.apply(table).put("future", "{\"version\":3,\"shape\":\"unknown\"}");
        Map<String, String> before = sim.tables.contents(table);

        for (Runnable call : List.<Runnable>of(
                sim.chains::chains,
                sim.chains::withdrawAll,
                () -> sim.chains.put(Web.firewalled("future", 1)),
                () -> sim.chains.drain("fw1"))) {
            assertThatThrownBy(call::run)
                    .isInstanceOf(ChainUnavailableException.class)
                    .hasMessageContaining("format version 3");
        }
        assertThat(sim.tables.contents(table)).isEqualTo(before);
    }

    /** Undoes the migration of a chain record that was read from version 1. */
    static JsonNode asVersionOne(JsonNode migrated) {
        ObjectNode json = migrated.deepCopy();
        assertThat(json.get("version").asInt()).isEqualTo(Records.VERSION);
        assertThat(json.findValuesAsText("layout")).allMatch("V1"::equals);
        json.findParents("layout").forEach(placement -> ((ObjectNode) placement).remove("layout"));
        json.remove("reasons").forEach(reason -> json.set("reason", reason.get(1)));
        Optional.ofNullable(json.remove("refusal")).ifPresent(reason -> json.set("refusedReason", reason.get(1)));
        return json.put("version", 1).remove(List.of("gates", "history"));
    }
}
