package org.chainloom.control.check;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.ChainCheckService;
import org.chainloom.api.Finding;
import org.chainloom.api.Finding.Severity;
import org.chainloom.api.FunctionInstance;
import org.chainloom.control.store.ChainStore;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;

/** Judges a set-up. */
public final class SetupCheck implements ChainCheckService {
    private static final String FLOW_MANAGER = "org.onosproject.net.flow.impl.FlowRuleManager";
    private static final int NAMES_SHOWN = 5;

    private static final List<Finding> UNSEEN = List.of(
            new Finding(
                    "fail-mode",
                    Severity.REMINDER,
                    "A switch that loses its controller must keep its rules. By default Open vSwitch drops them and"
                            + " forwards everything, round every function.",
                    "On each bridge: ovs-vsctl set-fail-mode BRIDGE secure"),
            new Finding(
                    "mtu",
                    Severity.REMINDER,
                    "The tag makes a frame 4 bytes longer between switches, where a full one is otherwise dropped.",
                    "Give the ports between switches an MTU at least 4 above that of hosts and functions"));

    private final Setup setup;
    private final Supplier<Network> snapshots;
    private final IntSupplier rulePriority;
    private final ChainStore store;
    private final Supplier<Optional<String>> copyFault;
    private final Supplier<Set<String>> lockHolders;

    /**
     * Sets up a check that reads everything anew each time.
     *
     * @param copyFault why this node's safety copy is not up to date
     * @param lockHolders the nodes whose half-done transactions are being left alone
     */
    public SetupCheck(
            Setup setup,
            Supplier<Network> snapshots,
            IntSupplier rulePriority,
            ChainStore store,
            Supplier<Optional<String>> copyFault,
            Supplier<Set<String>> lockHolders) {
        this.setup = setup;
        this.snapshots = snapshots;
        this.rulePriority = rulePriority;
        this.store = store;
        this.copyFault = copyFault;
        this.lockHolders = lockHolders;
    }

    @Override
    public List<Finding> check() {
        Network network = snapshots.get();
        return Streams.concat(
                        extraneousRules().stream(),
                        arp(),
                        discovery(network),
                        rulesAbove(network),
                        meters(network),
                        safetyCopy(),
                        locks(),
                        UNSEEN.stream())
                .sorted(Comparator.comparing(Finding::severity))
                .collect(Collectors.toList());
    }

    private static Stream<Finding> problem(String code, String message, String remedy) {
        return Stream.of(new Finding(code, Severity.PROBLEM, message, remedy));
    }

    /** The one finding that needs no network, and so is known at the start. */
    public List<Finding> extraneousRules() {
        List<String> unset = Stream.of("allowExtraneousRules", "importExtraneousRules")
                .filter(name -> !setup.isOn(FLOW_MANAGER, name))
                .collect(Collectors.toList());
        if (unset.isEmpty()) {
            return List.of();
        }
        return List.of(new Finding(
                "extraneous-rules",
                Severity.PROBLEM,
                "Chains' rules may not outlast a restart of every ONOS node; to keep them, set "
                        + String.join(" and ", unset) + " of " + FLOW_MANAGER + " to true.",
                unset.stream()
                        .map(name -> "cfg set " + FLOW_MANAGER + ' ' + name + " true")
                        .collect(Collectors.joining("; "))));
    }

    private Stream<Finding> arp() {
        return setup.answersArp()
                ? Stream.empty()
                : problem(
                        "no-arp-responder",
                        "No application answers ARP, which ONOS takes before any chain does. Hosts without static"
                                + " entries cannot reach each other.",
                        "app activate org.onosproject.proxyarp");
    }

    private Stream<Finding> discovery(Network network) {
        Map<ConnectPoint, String> arms = new HashMap<>();
        for (LiveInstance instance : network.instances()) {
            FunctionInstance function = instance.declared();
            Stream.concat(network.locate(function.in()).stream(), function.out().stream())
                    .forEach(port -> arms.put(port, function.id()));
        }
        Map<String, Set<String>> ports = new TreeMap<>();
        for (Link link : setup.links()) {
            Stream.of(link.src(), link.dst())
                    .filter(arms::containsKey)
                    .forEach(port -> ports.computeIfAbsent(arms.get(port), first -> new TreeSet<>())
                            .add(port.toString()));
        }
        return ports.entrySet().stream()
                .flatMap(function -> problem(
                        "discovery-through-function",
                        "ONOS has a link at " + some(function.getValue()) + ", where the function " + function.getKey()
                                + " is plugged in. Other applications may route their traffic through it.",
                        "If a switch is cabled there, correct the function's ports. Otherwise discovery has passed"
                                + " through the function: the link times out once its ports are fenced, unless it is"
                                + " in network config, from which you should remove it"));
    }

    private Stream<Finding> rulesAbove(Network network) {
        int floor = rulePriority.getAsInt();
        Map<String, List<FlowRule>> above = new TreeMap<>();
        for (DeviceId device : network.devices()) {
            setup.foreignRules(device)
                    .forEach((app, rules) -> rules.stream()
                            .filter(rule -> rule.priority() >= floor
                                    && rule.table().equals(IndexTableId.of(0))
                                    && forwards(rule.treatment()))
                            .forEach(rule -> above.computeIfAbsent(app, first -> new ArrayList<>())
                                    .add(rule)));
        }
        return above.entrySet().stream().flatMap(app -> {
            int highest =
                    app.getValue().stream().mapToInt(FlowRule::priority).max().orElseThrow();
            Set<String> devices = app.getValue().stream()
                    .map(rule -> rule.deviceId().toString())
                    .collect(Collectors.toCollection(TreeSet::new));
            return problem(
                    "rules-above-chains",
                    app.getKey() + " forwards with priorities up to " + highest + " on " + some(devices)
                            + ", and chains' rules start at " + floor + ". What it matches may go round functions.",
                    "Give its rules priorities below " + floor + ", or set Chainloom's rulePriority above " + highest);
        });
    }

    /** A rule that drops, or only hands packets to the controller, takes nothing round a function by itself. */
    private static boolean forwards(TrafficTreatment treatment) {
        return treatment.allInstructions().stream().anyMatch(SetupCheck::forwards)
                || treatment.tableTransition() != null;
    }

    private static boolean forwards(Instruction instruction) {
        return instruction instanceof Instructions.OutputInstruction
                ? !((Instructions.OutputInstruction) instruction).port().equals(PortNumber.CONTROLLER)
                : instruction.type() == Instruction.Type.GROUP;
    }

    private Stream<Finding> meters(Network network) {
        Set<String> without = network.devices().stream()
                .filter(device -> !setup.hasMeters(device))
                .map(DeviceId::toString)
                .collect(Collectors.toCollection(TreeSet::new));
        if (without.isEmpty()) {
            return Stream.empty();
        }
        return Stream.of(new Finding(
                "no-meters",
                store.submissions().all().stream()
                                .anyMatch(submission -> submission.chain().police())
                        ? Severity.PROBLEM
                        : Severity.REMINDER,
                "There are no meters on " + some(without) + ", so a chain that enters there cannot be policed.",
                "Use OpenFlow 1.3 or later and a switch or datapath with meters, or leave police out of such chains"));
    }

    private Stream<Finding> safetyCopy() {
        return copyFault.get().stream()
                .flatMap(fault -> problem(
                        "no-safety-copy",
                        fault + ". If ONOS's store loses changes, this node cannot restore them.",
                        "Make room on that disk, and let ONOS's user write there. Move a file that cannot be read"
                                + " away, and activate Chainloom again"));
    }

    private Stream<Finding> locks() {
        Collection<String> nodes = lockHolders.get();
        return nodes.isEmpty()
                ? Stream.empty()
                : problem(
                        "locked-resources",
                        "A half-done transaction of node " + some(nodes) + " locks ports in ONOS's resource store."
                                + " No application can reserve bandwidth on them.",
                        "Restart that node if it runs, and have Chainloom's property recoverTransactions true");
    }

    private static String some(Collection<String> names) {
        String shown = names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }
}
