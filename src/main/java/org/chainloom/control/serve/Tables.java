package org.chainloom.control.serve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.Counters;
import org.chainloom.api.Match;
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
    private final RuleCompiler compiler;
    private final Function<DeviceId, List<FlowEntry>> source;
    private final Map<DeviceId, Map<FlowRule, FlowEntry>> entries = new HashMap<>();
    private final Set<DeviceId> unanswered = new HashSet<>();

    Tables(RuleCompiler compiler, Function<DeviceId, List<FlowEntry>> source) {
        this.compiler = compiler;
        this.source = source;
    }

    private Map<FlowRule, FlowEntry> of(DeviceId device) {
        return entries.computeIfAbsent(device, first -> {
            Map<FlowRule, FlowEntry> held = new HashMap<>();
            source.apply(device).stream().filter(Rule::isMeantToStay).forEach(entry -> held.put(entry, entry));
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
                device -> of(device).values());
        List<Trace> traces = new ArrayList<>();
        for (int node = 0; node < record.chain().nodes().size(); node++) {
            if (!gates.ports(node).isEmpty()) {
                ConnectPoint port = record.placement().isPresent()
                        ? record.placement()
                                .get()
                                .mapping()
                                .attachments()
                                .get(node)
                                .in()
                        : gates.ports(node).get(0);
                traces.addAll(inspection.from(node, port, packet));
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
    Optional<Counters> count(List<Rule> entriesAndGates) {
        if (!entriesAndGates.stream().allMatch(rule -> isReadable(rule.flow().deviceId()))) {
            return Optional.empty();
        }
        long packets = 0;
        long bytes = 0;
        long dropped = 0;
        for (Rule rule : entriesAndGates) {
            FlowEntry entry = of(rule.flow().deviceId()).get(rule.flow());
            if (entry != null && rule.role() == Rule.Role.GATE) {
                dropped += entry.packets();
            } else if (entry != null && Rule.same(entry, rule.flow()) && !Rule.drops(entry)) {
                packets += entry.packets();
                bytes += entry.bytes();
            }
        }
        return Optional.of(new Counters(packets, bytes, dropped));
    }
}
