package org.chainloom.steer;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterables;
import com.google.common.collect.MapMaker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.End;
import org.chainloom.api.Match;
import org.chainloom.api.Reason;
import org.chainloom.model.Direction;
import org.chainloom.network.Attachment;
import org.chainloom.network.Buckets;
import org.chainloom.network.ChainSegment;
import org.chainloom.network.LiveMapping;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.meter.MeterId;

/** Compiles placements to flow rules, all in table 0. The same placement always gives the same rules. */
public final class RuleCompiler {
    /** The most rules that one chain may have. Two port ranges multiply, to 1,800 rules a port at worst. */
    public static final int MAX_RULES = 10_000;

    private static final TrafficTreatment DROP =
            DefaultTrafficTreatment.builder().drop().build();

    private final ApplicationId app;

    /** A placement is compiled to check it, to compare it and to install it, all within moments. */
    private final Cache<Placement, List<Rule>> lately = CacheBuilder.newBuilder()
            .weakKeys()
            .expireAfterWrite(1, TimeUnit.MINUTES)
            .build();

    /** All chains between the same addresses have the same gates for fragments and double tags. */
    private final Map<Object, List<Rule>> disguised = CacheBuilder.newBuilder()
            .expireAfterAccess(1, TimeUnit.MINUTES)
            .<Object, List<Rule>>build()
            .asMap();

    /** ONOS is slow to make a rule. Thousands of chains may have the same one, and a repair keeps most of a chain's. */
    private final Map<Object, Rule> made = new MapMaker().weakValues().makeMap();

    /** Likewise by their steps, for transit rules. */
    private final Map<Object, Rule> shared = new MapMaker().weakValues().makeMap();

    public RuleCompiler(ApplicationId app) {
        this.app = app;
    }

    /** The rules that drop a chain's traffic at its ends whenever nothing carries it, in whatever disguise. */
    public List<Rule> gates(Gates gates) {
        int priority = Priorities.gate(gates.basePriority(), gates.chain());
        Set<Rule> rules = new LinkedHashSet<>();
        for (Claim end : gates.guarded()) {
            rules.addAll(drop(Rule.Role.GATE, end.port(), priority, end.match()));
            for (Match disguise :
                    Iterables.concat(Disguises.missedFragments(end.match()), Disguises.doubleTagged(end.match()))) {
                rules.addAll(disguised.computeIfAbsent(
                        List.of(end.port(), priority, disguise),
                        first -> drop(Rule.Role.GATE, end.port(), priority, disguise)));
            }
        }
        return List.copyOf(rules);
    }

    List<Rule> drop(Rule.Role role, ConnectPoint port, int priority, Match match) {
        return Selectors.of(port.port(), match).stream()
                .map(selector -> rule(role, port, priority, selector, DROP))
                .collect(Collectors.toList());
    }

    /** Hands the probes that arrive on a port to ONOS. */
    Rule catchProbes(ConnectPoint port, TrafficSelector probes, TrafficTreatment actions) {
        return rule(Rule.Role.FENCE, port, Priorities.PROBE, probes, actions);
    }

    /** Drops whatever has a tag. */
    Rule dropTagged(ConnectPoint port, Encapsulation tags) {
        return rule(
                Rule.Role.FENCE,
                port,
                Priorities.LOW_FENCE,
                tags.matchAny(on(port)).build(),
                DROP);
    }

    /** The rules that carry a chain, its gates aside. */
    public List<Rule> compile(Placement placement) throws Refusal {
        Optional<Refusal> tooHigh =
                tooHigh(placement.chain(), placement.scheme().basePriority());
        if (tooHigh.isPresent()) {
            throw tooHigh.get();
        }
        List<Rule> rules = lately.getIfPresent(placement);
        if (rules == null) {
            rules = new Compilation(placement).run();
            lately.put(placement, rules);
        }
        return rules;
    }

    /** Why a chain's priority leaves no room for its rules, if it does not. */
    public static Optional<Refusal> tooHigh(Chain chain, int base) {
        return chain.priority() <= Priorities.highest(base)
                ? Optional.empty()
                : Optional.of(new Refusal(
                        Reason.Code.PRIORITY_TOO_HIGH,
                        "",
                        "priority " + chain.priority() + " would put its rules above those of ARP and"
                                + " link discovery; use at most " + Priorities.highest(base)
                                + ", or lower rulePriority"));
    }

    /** The rules of a placement that has been compiled before, perhaps with other meters or priorities. */
    public List<Rule> recompile(Placement placement) {
        try {
            return compile(placement);
        } catch (Refusal refusal) {
            throw new IllegalStateException("chain " + placement.chain() + " no longer compiles", refusal);
        }
    }

    /** The rules of a placement that has been compiled before, and the groups and meters that they need. */
    public List<SwitchEntry> entries(Placement placement) {
        List<SwitchEntry> entries = new ArrayList<>(recompile(placement));
        if (placement.chain().protect()) {
            Tunnels.visit(placement, (step, tag) -> {}, (failover, number) -> entries.add(failover.entry(number)));
        }
        placement.policers().forEach((port, meter) -> entries.add(new MeterEntry(port.deviceId(), meter.meterId())));
        return entries;
    }

    /**
     * A placement that can be installed beside another: on the ports where it would overwrite a rule that classifies,
     * it takes its other priorities. ONOS may take a rule that was overwritten during a poll for a wrong one, and
     * remove it for a moment.
     */
    public Placement beside(Placement old, Placement next) {
        Map<SwitchEntry.Key, Rule> held = new HashMap<>();
        recompile(old).forEach(rule -> held.put(rule.key(), rule));
        Set<ConnectPoint> overwritten = recompile(next).stream()
                .filter(rule -> rule.classifies() && !rule.equals(held.getOrDefault(rule.key(), rule)))
                .map(Rule::port)
                .collect(Collectors.toSet());
        return overwritten.isEmpty() ? next : next.flipping(overwritten);
    }

    /** The MAC address to give a segment's packets as they leave the switches, if they need one. */
    static Optional<MacAddress> addressee(Traffic traffic, LiveMapping mapping, int index) {
        ChainSegment segment = mapping.segments().get(index);
        Optional<HostId> host = mapping.carried().node(segment.to()).at().flatMap(End::host);
        return host.filter(known -> traffic.behindRouter(segment.whole()))
                .map(HostId::mac)
                .or(() -> mapping.attachments().get(segment.to()).mac(segment.direction()));
    }

    private Rule transit(TunnelStep step, int tag, Scheme scheme) {
        Encapsulation tags = scheme.encapsulation();
        return shared.computeIfAbsent(List.of(step, tag, Priorities.transit(scheme), tags), first -> {
            TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
            if (step.group.isPresent()) {
                actions.group(GroupId.valueOf(step.group.getAsInt()));
            } else {
                if (step.link.isEmpty()) {
                    tags.pop(actions, step.ethType);
                    step.addressee.ifPresent(actions::setEthDst);
                } else if (step.tag != tag) {
                    tags.set(actions, step.tag);
                }
                output(actions, step.in, step.out);
            }
            return rule(
                    Rule.Role.TRANSIT,
                    step.in,
                    Priorities.transit(scheme),
                    tags.match(on(step.in), tag).build(),
                    actions.build());
        });
    }

    private Rule rule(
            Rule.Role role, ConnectPoint port, int priority, TrafficSelector selector, TrafficTreatment actions) {
        // ONOS's comparison of actions overlooks meters.
        return made.computeIfAbsent(
                List.of(role, port, priority, selector, actions, actions.meters()),
                first -> new Rule(
                        role,
                        port,
                        DefaultFlowRule.builder()
                                .fromApp(app)
                                .forDevice(port.deviceId())
                                .forTable(0)
                                .withPriority(priority)
                                .withSelector(selector)
                                .withTreatment(actions)
                                .makePermanent()
                                .build()));
    }

    /** A switch drops what is sent to the port that it came in on, unless the rule says that it means it. */
    private static void output(TrafficTreatment.Builder actions, ConnectPoint in, ConnectPoint out) {
        actions.setOutput(in.equals(out) ? PortNumber.IN_PORT : out.port());
    }

    private static TrafficSelector.Builder on(ConnectPoint port) {
        return DefaultTrafficSelector.builder().matchInPort(port.port());
    }

    private static Refusal ambiguous(ConnectPoint port) {
        return new Refusal(
                Reason.Code.AMBIGUOUS_EDGES,
                port,
                "the same traffic on port " + port
                        + " would take two different edges; give them matches that do not overlap");
    }

    private static Refusal tooManyRules() {
        return new Refusal(
                Reason.Code.TOO_COMPLEX,
                "",
                "it needs over " + MAX_RULES + " flow rules; use port ranges that start and end at"
                        + " multiples of a power of two, or shorter lists, or split the chain");
    }

    /** The work on one placement. */
    private final class Compilation {
        private final Placement placement;
        private final LiveMapping mapping;
        private final Traffic traffic;
        private final Encapsulation tags;

        private final Map<SwitchEntry.Key, Rule> rules = new LinkedHashMap<>();

        /** A switch that loses a meter deletes its rules. On these ports, twins without the meter then carry on. */
        private final Set<ConnectPoint> twinned = new HashSet<>();

        Compilation(Placement placement) {
            this.placement = placement;
            this.mapping = placement.mapping();
            this.traffic = placement.traffic();
            this.tags = placement.scheme().encapsulation();
        }

        List<Rule> run() throws Refusal {
            checkSharedEnds();
            for (Attachment attachment : mapping.attachments()) {
                if (attachment.instance().isPresent() && !placement.seals(attachment)) {
                    for (ConnectPoint port : List.of(attachment.out(), attachment.in())) {
                        add(rule(Rule.Role.FENCE, port, placement.scheme().basePriority(), on(port).build(), DROP));
                    }
                }
            }
            List<Classifier> classifiers = Classifier.of(placement, traffic);
            if (placement.scheme().layout() != RuleLayout.V1) {
                twinned.addAll(placement.policers().keySet());
                classifiers.stream()
                        .filter(one -> one.level() >= Priorities.TWINNED_LEVELS)
                        .forEach(one -> twinned.remove(one.port()));
            }
            for (Classifier classifier : classifiers) {
                Match packets = classifier.branch().match();
                // The lists of an edge and of its taps multiply, to more rules than could be made and then counted.
                if (packets.hasLists() && packets.combinations() > MAX_RULES) {
                    throw tooManyRules();
                }
                for (Rule rule : classify(classifier, packets)) {
                    add(rule);
                }
            }
            if (placement.scheme().layout() != RuleLayout.V1) {
                classifiers.stream().filter(Classifier::takesRest).forEach(this::unmask);
            }
            List<Rule> transit = new ArrayList<>();
            Tunnels.visit(
                    placement,
                    (step, tag) -> transit.add(transit(step, tag, placement.scheme())),
                    (failover, number) -> {});
            for (Rule rule : transit) {
                add(rule);
            }
            return List.copyOf(rules.values());
        }

        /** Two ends on one port, or one end that sends both requests and replies, must not want the same packets. */
        private void checkSharedEnds() throws Refusal {
            Map<ConnectPoint, List<Match>> taken = new HashMap<>();
            for (int stop = 0; stop < mapping.attachments().size(); stop++) {
                int node = mapping.carried().position(stop);
                for (Direction direction : Direction.values()) {
                    ConnectPoint port = mapping.attachments().get(stop).departure(direction);
                    List<Match> sent = traffic.isEnd(node) ? traffic.from(node, direction) : List.of();
                    if (Traffic.overlap(sent, taken.computeIfAbsent(port, first -> new ArrayList<>()))) {
                        throw ambiguous(port);
                    }
                    taken.get(port).addAll(sent);
                }
            }
        }

        private int priority(Classifier classifier, boolean metered) {
            boolean flipped = placement.flipped().contains(classifier.port());
            return twinned.contains(classifier.port())
                    ? Priorities.twinned(classifier.floor(), classifier.level(), flipped, metered)
                    : classifier.priority(flipped);
        }

        private List<Rule> classify(Classifier classifier, Match packets) {
            ConnectPoint port = classifier.port();
            List<Rule> all = new ArrayList<>();
            boolean reply = mapping.segments().get(classifier.segments().get(0)).reverse();
            boolean bySource = Buckets.bySourcePort(mapping.chain()) != reply;
            for (boolean metered : twinned.contains(port) ? List.of(true, false) : List.of(true)) {
                for (Match match : tags == Encapsulation.MPLS ? Selectors.byFamily(packets) : List.of(packets)) {
                    TrafficTreatment actions = send(port, match, classifier.segments(), metered);
                    for (TrafficSelector selector : Selectors.of(port.port(), match, classifier.buckets(), bySource)) {
                        all.add(rule(classifier.role(), port, priority(classifier, metered), selector, actions));
                    }
                }
            }
            return all;
        }

        /**
         * Sends a branch's fragments its way; if they could be for another, {@link FragmentDisputes} drops them from
         * above. Keeps a wider branch from taking its double-tagged frames; the gate or fence stops the rest.
         */
        private void unmask(Classifier classifier) {
            Branch branch = classifier.branch();
            List<Rule> all = new ArrayList<>();
            Disguises.missedFragments(branch.match()).forEach(seen -> all.addAll(classify(classifier, seen)));
            if (branch.level() > 0) {
                Disguises.doubleTagged(branch.match())
                        .forEach(seen -> all.addAll(
                                drop(classifier.role(), classifier.port(), priority(classifier, false), seen)));
            }
            all.forEach(rule -> rules.putIfAbsent(rule.key(), rule));
        }

        /** Actions change the one packet in turn, so tags are popped again and new addresses come last. */
        private TrafficTreatment send(ConnectPoint in, Match match, List<Integer> segments, boolean metered) {
            TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
            Optional.ofNullable(placement.policers().get(in))
                    .filter(meter -> metered)
                    .ifPresent(meter -> actions.meter(MeterId.meterId(meter.meterId())));
            List<Integer> ordered = new ArrayList<>(segments);
            ordered.sort(Comparator.comparing(segment -> mapping.hops(segment).isEmpty()
                    && addressee(traffic, mapping, segment).isPresent()));
            for (int i = 0; i < ordered.size(); i++) {
                int segment = ordered.get(i);
                if (mapping.hops(segment).isEmpty()) {
                    deliver(actions, in, segment);
                    continue;
                }
                SegmentTags tagSet = placement.tagSets(segment).stream()
                        .filter(one -> one.ethType() == SegmentTags.ANY
                                || match.ethType().equals(Optional.of(one.ethType())))
                        .findFirst()
                        .orElseThrow();
                tags.push(actions);
                SegmentTags.Backup backup = tagSet.backups().get(0);
                if (backup == null) {
                    tags.set(actions, tagSet.tags().get(0));
                    output(actions, in, mapping.hops(segment).get(0).src());
                } else {
                    actions.group(GroupId.valueOf(backup.group()));
                }
                if (i < ordered.size() - 1) {
                    tags.pop(actions, tagSet.ethType());
                }
            }
            return actions.build();
        }

        private void deliver(TrafficTreatment.Builder actions, ConnectPoint in, int segment) {
            addressee(traffic, mapping, segment).ifPresent(actions::setEthDst);
            output(actions, in, mapping.exit(segment));
        }

        private void add(Rule rule) throws Refusal {
            Rule twin = rules.putIfAbsent(rule.key(), rule);
            if (twin != null && !twin.equals(rule)) {
                throw ambiguous(rule.port());
            }
            if (rules.size() > MAX_RULES) {
                throw tooManyRules();
            }
        }
    }
}
