package org.chainloom.control.serve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.Counters;
import org.chainloom.api.Match;
import org.chainloom.api.Trace;
import org.chainloom.control.install.Switches;
import org.chainloom.control.lead.Services;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.network.Network;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Inspection;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Rule;
import org.chainloom.steer.Scheme;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;

/** What the rules that ONOS holds say of chains. Each switch's entries are read once, so this is for one question. */
final class Tables {
    private final Services services;
    private final Network network;
    private final Map<DeviceId, Map<FlowRule, FlowEntry>> entries = new HashMap<>();
    private final Set<DeviceId> unanswered = new HashSet<>();

    Tables(Services services) {
        this.services = services;
        this.network = services.network();
    }

    private Map<FlowRule, FlowEntry> of(DeviceId device) {
        return entries.computeIfAbsent(device, first -> {
            Map<FlowRule, FlowEntry> held = new HashMap<>();
            services.switches().entries(device).stream()
                    .filter(Switches::isHeld)
                    .forEach(entry -> held.put(entry, entry));
            return held;
        });
    }

    private Gates gates(ChainRecord record) {
        Scheme scheme = record.placement()
                .map(Placement::scheme)
                .orElse(services.settings().scheme());
        return Gates.of(record.chain(), network, record.gates(), scheme.basePriority());
    }

    /** All that a chain should have. */
    List<Rule> rules(ChainRecord record) {
        return rules(record, gates(record));
    }

    private List<Rule> rules(ChainRecord record, Gates gates) {
        List<Rule> rules = new ArrayList<>(services.compiler().gates(gates));
        record.placement().map(services.compiler()::recompile).ifPresent(rules::addAll);
        return rules;
    }

    List<Trace> trace(ChainRecord record, Optional<Match> packet) {
        Gates gates = gates(record);
        Inspection inspection = new Inspection(
                gates.traffic(),
                record.placement(),
                rules(record, gates),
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
