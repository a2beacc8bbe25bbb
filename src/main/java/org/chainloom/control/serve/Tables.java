package org.chainloom.control.serve;

import com.google.common.collect.Collections2;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.Counters;
import org.chainloom.api.Match;
import org.chainloom.api.Stop;
import org.chainloom.api.Trace;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.network.Network;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Inspection;
import org.chainloom.steer.Rule;
import org.chainloom.steer.RuleCompiler;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;

/** What the rules that ONOS holds say of chains. Each switch's entries are read once, so this is for one question. */
final class Tables {
    /** No instance has this id. */
    private static final String ENDS = "";

    private final RuleCompiler compiler;
    private final HeldRules source;
    private final Map<DeviceId, Map<FlowRule, FlowEntry>> entries = new HashMap<>();
    private final Set<DeviceId> unanswered = new HashSet<>();

    Tables(RuleCompiler compiler, HeldRules source) {
        this.compiler = compiler;
        this.source = source;
    }

    private Map<FlowRule, FlowEntry> of(DeviceId device) {
        return entries.computeIfAbsent(device, first -> {
            Map<FlowRule, FlowEntry> held = new HashMap<>();
            source.rules(device).stream().filter(Rule::isMeantToStay).forEach(entry -> held.put(entry, entry));
            return held;
        });
    }

    /** All that a chain should have. */
    List<Rule> rules(ChainRecord record) {
        List<Rule> rules = new ArrayList<>(compiler.gates(record.gates()));
        record.placement().map(compiler::recompile).ifPresent(rules::addAll);
        return rules;
    }

    List<Trace> trace(ChainRecord record, Optional<Match> packet, Network network) {
        Gates gates =
                Gates.of(record.chain(), network, record.gates(), record.gates().basePriority());
        Inspection inspection = new Inspection(
                gates.traffic(),
                record.placement(),
                rules(record),
                network,
                device -> of(device).values(),
                source::groups);
        List<Trace> traces = new ArrayList<>();
        for (int node = 0; node < record.chain().nodes().size(); node++) {
            if (!gates.ports(node).isEmpty()) {
                String end = record.chain().nodes().get(node).id();
                ConnectPoint port = record.placement()
                        .map(placed -> placed.mapping().portOf(end))
                        .orElse(gates.ports(node).get(0));
                traces.addAll(inspection.from(end, port, packet));
            }
        }
        return traces;
    }

    private boolean isReadable(DeviceId device) {
        try {
            if (!unanswered.contains(device)) {
                of(device);
            }
        } catch (ChainUnavailableException e) {
            unanswered.add(device);
        }
        return !unanswered.contains(device);
    }

    /** Empty while the master of one of the switches is out of reach. */
    Optional<Counters> count(Map<String, List<Rule>> byInstance) {
        if (!byInstance.values().stream().flatMap(List::stream).allMatch(rule -> isReadable(rule.device()))) {
            return Optional.empty();
        }
        Map<String, Counters> branches =
                new LinkedHashMap<>(Maps.transformValues(byInstance, rules -> count(rules, Map.of())));
        branches.remove(ENDS);
        return Optional.of(count(byInstance.get(ENDS), branches));
    }

    /** The rules that count a chain's traffic: those at its ends, and by instance those behind a spread function. */
    Map<String, List<Rule>> counting(ChainRecord record) {
        List<Rule> rules = rules(record);
        Map<String, List<Rule>> counting = new LinkedHashMap<>();
        counting.put(
                ENDS,
                List.copyOf(Collections2.filter(
                        rules, rule -> rule.role() == Rule.Role.ENTRY || rule.role() == Rule.Role.GATE)));
        for (Stop stop :
                record.placement().map(placed -> placed.route().stops()).orElse(List.of())) {
            if (stop.share() < 1) {
                counting.put(
                        stop.instance().orElseThrow(),
                        List.copyOf(Collections2.filter(
                                rules,
                                rule -> rule.role() == Rule.Role.RETURN
                                        && List.of(stop.in(), stop.out()).contains(rule.port()))));
            }
        }
        return counting.get(ENDS).isEmpty() ? Map.of() : counting;
    }

    private Counters count(List<Rule> rules, Map<String, Counters> branches) {
        long packets = 0;
        long bytes = 0;
        long dropped = 0;
        for (Rule rule : rules) {
            FlowEntry entry = of(rule.device()).get(rule.flow());
            if (entry != null && rule.role() == Rule.Role.GATE) {
                dropped += entry.packets();
            } else if (entry != null && Rule.same(entry, rule.flow()) && !Rule.drops(entry)) {
                packets += entry.packets();
                bytes += entry.bytes();
            }
        }
        return new Counters(packets, bytes, dropped, branches);
    }
}
