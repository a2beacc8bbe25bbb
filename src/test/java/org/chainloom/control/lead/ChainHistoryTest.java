package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ChainState.FAILED;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.INSTALLING;
import static org.chainloom.network.Shorthand.expand;
import static org.chainloom.network.Shorthand.port;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chainloom.api.ChainState;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Limits;
import org.chainloom.api.Reason;
import org.chainloom.network.Networks;
import org.junit.jupiter.api.Test;

class ChainHistoryTest {
    private final Simulation sim = new Simulation(Networks.ladder());

    private List<HistoryEntry> history() {
        return sim.insights.history("web");
    }

    private HistoryEntry last(ChainState state) {
        return Lists.reverse(history()).stream()
                .filter(entry -> entry.state() == state)
                .findFirst()
                .orElseThrow();
    }

    private void set(String port, boolean up) {
        sim.change(network -> up ? network.port(port(port), 1000) : network.portDown(port(port)));
        sim.settle();
    }

    @Test
    void aRepairNamesTheLinkAndSaysWhenItBeganAndHowLongItTook() {
        sim.put(Web.pinned("web", 10, "fw1"));
        long failed = sim.clock.now();
        sim.link("s2/24", "s4/22", false);
        sim.await(() -> sim.state("web") == INSTALLING);
        sim.await(() -> sim.state("web") == INSTALLED);

        HistoryEntry repair = last(INSTALLING);
        assertThat(repair.time()).isEqualTo(Instant.ofEpochMilli(failed));
        assertThat(repair.cause().code()).isEqualTo(Reason.Code.LINK_DOWN);
        assertThat(repair.cause().sentence()).contains(expand("s2/24"), expand("s4/22"));
        assertThat(repair.moved().orElseThrow()).containsPattern("in place of .*" + expand("s2/24"));
        // The last write takes up to 3 ms.
        assertThat(last(INSTALLED).took().orElseThrow().toMillis())
                .isPositive()
                .isBetween(sim.clock.now() - failed - 3, sim.clock.now() - failed);
    }

    @Test
    void anOutageNamesTheInstanceAndIsTimedAcrossAChangeOfLeader() {
        sim.put(Web.pinned("web", 10, "fw1"));
        set("s2/3", false);
        List<HistoryEntry> before = history();
        assertThat(last(FAILED).cause().code()).isEqualTo(Reason.Code.INSTANCE_LOST);
        assertThat(last(FAILED).cause().subject()).isEqualTo("fw1");

        sim.crash();
        sim.run(60_000);
        assertThat(history()).isEqualTo(before);
        set("s2/3", true);

        assertThat(history().subList(0, before.size())).isEqualTo(before);
        assertThat(last(INSTALLED).took())
                .contains(Duration.between(last(FAILED).time(), last(INSTALLED).time()));
        assertThat(last(INSTALLED).took().orElseThrow()).isGreaterThan(Duration.ofMinutes(1));
    }

    @Test
    void aUsersChangeIsNamedWithWhatItMoved() {
        sim.put(Web.pinned("web", 10, "fw1"));
        sim.put(Web.pinned("web", 10, "fw2"));

        assertThat(last(INSTALLING).cause().code()).isEqualTo(Reason.Code.CHANGED);
        assertThat(last(INSTALLING).moved().orElseThrow()).contains("instances: fw2 in place of fw1");
    }

    @Test
    void aSkippedFunctionIsNamed() {
        sim.put(Web.chain("web", 10, "'through':[{'type':'ids', 'allowed':['ids1'], 'optional':true}]"));
        assertThat(last(INSTALLED).reason()).isEmpty();
        set("s4/3", false);

        assertThat(last(INSTALLED).reason().map(Reason::code)).contains(Reason.Code.FUNCTION_SKIPPED);
    }

    @Test
    void theLatestEntriesAreKeptAndEachChangeIsLoggedOnceWhoeverLeads() {
        sim.put(Web.pinned("web", 10, "fw1"));
        for (int outage = 0; outage < Limits.HISTORY / 2; outage++) {
            set("s2/3", false);
            sim.crash();
            set("s2/3", true);
        }

        List<HistoryEntry> logged = sim.logged.get("web");
        assertThat(logged).hasSize(3 + 3 * Limits.HISTORY / 2).doesNotHaveDuplicates();
        assertThat(history()).isEqualTo(logged.subList(logged.size() - Limits.HISTORY, logged.size()));
    }

    @Test
    void aChainThatIsAddedAgainStartsAfreshEvenIfTheLeaderMissedItsRemoval() {
        sim.put(Web.pinned("web", 10, "fw1"));
        sim.chains.withdraw("web");
        sim.put(Web.pinned("web", 10, "fw2"));

        assertThat(history())
                .extracting(HistoryEntry::state)
                .containsOnlyOnce(INSTALLED)
                .endsWith(INSTALLED);
        assertThat(history().get(0).cause().code()).isEqualTo(Reason.Code.SUBMITTED);
        assertThat(sim.moves).isZero();
    }
}
