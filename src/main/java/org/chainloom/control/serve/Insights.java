package org.chainloom.control.serve;

import com.google.common.cache.CacheBuilder;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.api.Bottleneck;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.Counters;
import org.chainloom.api.Impact;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Match;
import org.chainloom.api.Preview;
import org.chainloom.api.SubstrateView;
import org.chainloom.api.Trace;
import org.chainloom.control.lead.Services;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.SubmissionWriter;
import org.chainloom.format.ProblemWriter;
import org.chainloom.steer.Rule;

/** The insight service. */
public final class Insights implements ChainInsightService {
    private final Services services;
    private final SubstrateViews views;

    /** The rules that count a chain's traffic, for as long as its record is the stored one. */
    private final Map<ChainRecord, List<Rule>> counting = CacheBuilder.newBuilder()
            .weakKeys()
            .expireAfterAccess(1, TimeUnit.MINUTES)
            .<ChainRecord, List<Rule>>build()
            .asMap();

    /**
     * Sets the service up.
     *
     * @param warnings what is wrong with the component's properties, or with the solver
     */
    public Insights(Services services, Supplier<List<String>> warnings) {
        this.services = services;
        this.views = new SubstrateViews(services, warnings);
    }

    @Override
    public SubstrateView substrate() {
        return views.view();
    }

    @Override
    public Preview preview(List<Chain> chains) {
        SubmissionWriter.checkBatch(chains);
        MatchGuard.check(chains, services::network);
        return new DryRun(services).preview(chains);
    }

    @Override
    public List<Bottleneck> bottlenecks() {
        return new DryRun(services).bottlenecks();
    }

    @Override
    public Impact whatIf(String lost) {
        return new DryRun(services).whatIf(lost);
    }

    @Override
    public List<Trace> trace(String name, Optional<Match> packet) {
        ChainStore store = services.store();
        ChainRecord record = store.records()
                .get(name)
                .or(() -> store.submissions().get(name).map(ChainRecord::of))
                .orElseThrow(() -> new InvalidChainException("name", name, "there is no such chain"));
        List<Trace> traces = new Tables(services).trace(record, packet);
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
        Tables tables = new Tables(services);
        Map<String, Counters> counters = new HashMap<>();
        for (String name : names) {
            services.store()
                    .records()
                    .get(name)
                    .map(record -> counting.computeIfAbsent(
                            record,
                            first -> tables.rules(record).stream()
                                    .filter(rule -> rule.role() == Rule.Role.ENTRY || rule.role() == Rule.Role.GATE)
                                    .collect(Collectors.toList())))
                    .filter(rules -> !rules.isEmpty())
                    .flatMap(tables::count)
                    .ifPresent(counted -> counters.put(name, counted));
        }
        return counters;
    }

    @Override
    public String exportProblem() {
        return ProblemWriter.text(new DryRun(services).problem());
    }
}
