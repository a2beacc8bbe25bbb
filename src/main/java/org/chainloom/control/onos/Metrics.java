package org.chainloom.control.onos;

import com.codahale.metrics.Counter;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.Timer;
import com.google.common.collect.Maps;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.chainloom.api.ChainState;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.PlanSummary;
import org.chainloom.api.ProbeState;
import org.chainloom.control.lead.Observer;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.ProbeVerdicts;
import org.chainloom.text.Words;
import org.onlab.metrics.MetricsComponent;
import org.onlab.metrics.MetricsFeature;
import org.onlab.metrics.MetricsService;

/** The figures in ONOS's metrics service. States and gap are the same on every node; the rest count on the leader. */
public final class Metrics implements Observer, AutoCloseable {
    private static final String COMPONENT = "Chainloom";
    private static final double NANOS_PER_SECOND = 1e9;

    private final MetricsService metrics;
    private final Timer planning;
    private final Counter moves;
    private final Counter changes;
    private final Counter packets;
    private final Counter answers;
    private final Counter failures;

    public Metrics(MetricsService metrics, ChainStore store, ProbeVerdicts verdicts) {
        this.metrics = metrics;
        MetricsComponent component = metrics.registerComponent(COMPONENT);
        MetricsFeature plans = component.registerFeature("plans");
        MetricsFeature chains = component.registerFeature("chains");
        planning = metrics.createTimer(component, plans, "time");
        moves = metrics.createCounter(component, chains, "moves");
        changes = metrics.createCounter(component, chains, "changes");
        Gauge<Double> gap = () -> store.lastPlan().map(PlanSummary::gap).orElse(0.0);
        metrics.registerMetric(component, plans, "gap", gap);
        for (ChainState state : ChainState.values()) {
            Gauge<Long> count = () -> store.names().stream()
                    .filter(name -> store.state(name).equals(Optional.of(state)))
                    .count();
            metrics.registerMetric(component, chains, Words.keyword(state), count);
        }
        MetricsFeature probes = component.registerFeature("probes");
        packets = metrics.createCounter(component, probes, "packets");
        answers = metrics.createCounter(component, probes, "answers");
        failures = metrics.createCounter(component, probes, "failures");
        for (ProbeState state : ProbeState.values()) {
            Gauge<Integer> count = () -> ids(verdicts, state).size();
            metrics.registerMetric(component, probes, Words.keyword(state), count);
        }
        Gauge<String> out = () -> String.join(",", ids(verdicts, ProbeState.FAILING));
        metrics.registerMetric(component, probes, "failingIds", out);
    }

    private static Set<String> ids(ProbeVerdicts verdicts, ProbeState state) {
        return Maps.filterValues(verdicts.all(), verdict -> verdict.state() == state)
                .keySet();
    }

    /** The packets are probes and those of the control loops. */
    void probed(int sent, int answered) {
        packets.inc(sent);
        answers.inc(answered);
    }

    void probeFailed() {
        failures.inc();
    }

    @Override
    public void planned(PlanSummary plan) {
        planning.update(Math.round(plan.seconds() * NANOS_PER_SECOND), TimeUnit.NANOSECONDS);
    }

    @Override
    public void moved() {
        moves.inc();
    }

    @Override
    public void changed(String chain, HistoryEntry entry) {
        changes.inc();
    }

    @Override
    public void close() {
        metrics.removeMatching((name, metric) -> name.startsWith(COMPONENT + "."));
    }
}
