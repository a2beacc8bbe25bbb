package org.chainloom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.codec.Samples.quoted;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Reason;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;

class HistoryJsonTest {
    private final Reason cut = new Reason(Reason.Code.LINK_DOWN, "a link is down");
    private final Reason full = new Reason(Reason.Code.LINK_FULL, "no room");

    @Test
    void anEntryHasItsTimeInUtcAndOnlyThePartsThatApply() {
        Instant time = Instant.parse("2026-03-01T03:12:00Z");
        List<HistoryEntry> history = List.of(
                new HistoryEntry(time, ChainState.FAILED, cut, Optional.of(full), Optional.empty(), Optional.empty()),
                new HistoryEntry(
                        time.plusNanos(1_500_999_999),
                        ChainState.INSTALLED,
                        cut,
                        Optional.empty(),
                        Optional.of("fw2 for fw1"),
                        Optional.of(Duration.ofMillis(1500))));

        assertThat(HistoryJson.write(history))
                .hasToString(quoted("{'history':[{'time':'2026-03-01T03:12:00.000Z','state':'FAILED',"
                        + "'code':'link-down','cause':'a link is down','reason':'no room','reasonCode':'link-full'},"
                        + "{'time':'2026-03-01T03:12:01.500Z','state':'INSTALLED','code':'link-down',"
                        + "'cause':'a link is down','moved':'fw2 for fw1','tookMillis':1500}]}"));
    }

    @Test
    void aStatusHasCodesBesideItsSentencesAndIsStillTakenAsItsChain() {
        Chain chain = ChainJson.read(Samples.json("{" + Samples.WEB + "}"));
        JsonNode status = StatusJson.write(new ChainStatus(
                chain, ChainState.FAILED, Optional.of(cut), Optional.empty(), Optional.of(full), List.of("beware")));

        assertThat(status.path("code").asText()).isEqualTo("link-down");
        assertThat(status.path("refusedChangeCode").asText()).isEqualTo("link-full");
        assertThat(ChainJson.readAll(Json.of(status))).containsExactly(chain);
    }
}
