package org.chainloom.control.serve;

import com.google.common.cache.CacheBuilder;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.chainloom.api.Bottleneck;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.Counters;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Impact;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Match;
import org.chainloom.api.Preview;
import org.chainloom.api.SubstrateView;
import org.chainloom.api.Trace;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.SubmissionWriter;
import org.chainloom.format.ProblemWriter;
import org.chainloom.network.Network;
import org.chainloom.steer.Rule;
import org.chainloom.steer.RuleCompiler;

/** The insight service. */
public final class Insights implements ChainInsightService {
    private final ChainStore store;
    private final Supplier<Network> network;
    private final Supplier<DryRun> dryRuns;
    private final RuleCompiler compiler;
    private final HeldRules rules;
    private final SubstrateViews views;

    /** The rules that count a chain's traffic, for as long as its record is the stored one. */
    private final Map<ChainRecord, Map<String, List<Rule>>> counting = CacheBuilder.newBuilder()
            .weakKeys()
            .expireAfterAccess(1, TimeUnit.MINUTES)
            .<ChainRecord, Map<String, List<Rule>>>build()
            .asMap();

    /**
     * Sets the service up.
     *
     * @param rules those that ONOS holds for a switch, of every application
     */
    public Insights(
            ChainStore store,
            Supplier<Network> network,
            Supplier<DryRun> dryRuns,
            SubstrateViews views,
            RuleCompiler compiler,
            HeldRules rules) {
        this.store = store;
        this.network = network;
        this.dryRuns = dryRuns;
        this.views = views;
        this.compiler = compiler;
        this.rules = rules;
    }

    @Override
    public SubstrateView substrate() {
        return views.view();
    }

    @Override
    public Preview preview(List<Chain> chains) {
        SubmissionWriter.checkBatch(chains);
        MatchGuard.check(chains, network);
        return dryRuns.get().preview(chains);
    }

    @Override
    public List<Bottleneck> bottlenecks() {
        return dryRuns.get().bottlenecks();
    }

    @Override
    public Impact whatIf(String lost) {
        return dryRuns.get().whatIf(lost);
    }

    @Override
    public List<HistoryEntry> history(String name) {
        store.checkReadable();
        store.refresh(name);
        return record(name).history();
    }

    private ChainRecord record(String name) {
        return store.records()
                .get(name)
                .or(() -> store.submissions().get(name).map(ChainRecord::of))
                .orElseThrow(() -> new InvalidChainException("name", name, "there is no such chain"));
    }

    @Override
    public List<Trace> trace(String name, Optional<Match> packet) {
        ChainRecord record = record(name);
        List<Trace> traces = new Tables(compiler, rules).trace(record, packet, network.get());
        if (traces.isEmpty() && packet.isPresent()) {
            throw new InvalidChainException(
                    "packet",
                    packet.get(),
                    "chain " + name + " does not match it; it takes "
                            + record.chain().match());
        }
        return traces;
    }

    @Override
    public Map<String, Counters> counters(Collection<String> names) {
        Tables tables = new Tables(compiler, rules);
        Map<String, Counters> counters = new HashMap<>();
        for (String name : names) {
            store.records()
                    .get(name)
                    .map(record -> counting.computeIfAbsent(record, tables::counting))
                    .filter(rules -> !rules.isEmpty())
                    .flatMap(tables::count)
                    .ifPresent(counted -> counters.put(name, counted));
        }
        return counters;
    }

    @Override
    public String exportProblem() {
        return ProblemWriter.text(dryRuns.get().problem());
    }
}
