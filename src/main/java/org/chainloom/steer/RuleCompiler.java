package org.chainloom.steer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.End;
import org.chainloom.api.Hop;
import org.chainloom.api.Match;
import org.chainloom.model.Direction;
import org.chainloom.network.Berth;
import org.chainloom.network.Itinerary;
import org.chainloom.network.Leg;
import org.onlab.packet.MacAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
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

    public RuleCompiler(ApplicationId app) {
        this.app = app;
    }

    /** The rules that drop a chain's traffic at its ends whenever nothing carries it. */
    public List<Rule> gates(Chain chain, List<Claim> ends, int basePriority) {
        List<Rule> rules = new ArrayList<>();
        if (chain.onFailure() == Chain.OnFailure.DROP && chain.priority() <= Priorities.highest(basePriority)) {
            for (Claim end : ends) {
                for (TrafficSelector selector : Selectors.of(end.port().port(), end.match())) {
                    rules.add(rule(Rule.Role.GATE, end.port(), Priorities.gate(basePriority, chain), selector, DROP));
                }
            }
        }
        return rules;
    }

    /** The rules that carry a chain, its gates aside. */
    public List<Rule> compile(Placement placement) throws Refusal {
        int base = placement.scheme().basePriority();
        if (placement.chain().priority() > Priorities.highest(base)) {
            throw new Refusal("priority " + placement.chain().priority() + " would put its rules above those of ARP and"
                    + " link discovery; use at most " + Priorities.highest(base) + ", or lower rulePriority");
        }
        return new Compilation(placement).run();
    }

    /** The rules of a placement that has been compiled before, perhaps with other meters or priorities. */
    public List<Rule> recompile(Placement placement) {
        try {
            return compile(placement);
        } catch (Refusal refusal) {
            throw new IllegalStateException("chain " + placement.chain() + " no longer compiles", refusal);
        }
    }

    /** The MAC address to give a leg's packets as they leave the switches, if they need one. */
    static Optional<MacAddress> addressee(Traffic traffic, Itinerary itinerary, int index) {
        Leg leg = itinerary.legs().get(index);
        Optional<HostId> host = itinerary.chain().nodes().get(leg.to()).at().flatMap(End::host);
        return host.filter(known -> traffic.behindRouter(index))
                .map(HostId::mac)
                .or(() -> itinerary.berths().get(leg.to()).mac(leg.direction()));
    }

    private Rule rule(
            Rule.Role role, ConnectPoint port, int priority, TrafficSelector selector, TrafficTreatment actions) {
        FlowRule flow = DefaultFlowRule.builder()
                .fromApp(app)
                .forDevice(port.deviceId())
                .forTable(0)
                .withPriority(priority)
                .withSelector(selector)
                .withTreatment(actions)
                .makePermanent()
                .build();
        return new Rule(role, port, flow);
    }

    /** A switch drops what is sent to the port that it came in on, unless the rule says that it means it. */
    private static void output(TrafficTreatment.Builder actions, ConnectPoint in, ConnectPoint out) {
        actions.setOutput(in.equals(out) ? PortNumber.IN_PORT : out.port());
    }

    private static TrafficSelector.Builder on(ConnectPoint port) {
        return DefaultTrafficSelector.builder().matchInPort(port.port());
    }

    private static Refusal ambiguous(ConnectPoint port) {
        return new Refusal("the same traffic on port " + port
                + " would take two different edges; give them matches that do not overlap");
    }

    /** The work on one placement. */
    private final class Compilation {
        private final Placement placement;
        private final Itinerary itinerary;
        private final Traffic traffic;
        private final Encapsulation tags;
        private final int base;
        private final Map<FlowRule, Rule> rules = new LinkedHashMap<>();

        Compilation(Placement placement) {
            this.placement = placement;
            this.itinerary = placement.itinerary();
            this.traffic = placement.traffic();
            this.tags = placement.scheme().encapsulation();
            this.base = placement.scheme().basePriority();
        }

        List<Rule> run() throws Refusal {
            checkSharedEnds();
            Branches branches = new Branches(traffic);
            for (int node = 0; node < itinerary.berths().size(); node++) {
                Berth berth = itinerary.berths().get(node);
                for (Direction direction : Direction.values()) {
                    ConnectPoint port = berth.departure(direction);
                    if (berth.instance().isPresent()) {
                        add(rule(Rule.Role.FENCE, port, Priorities.fence(base), on(port).build(), DROP));
                    }
                    for (Branch branch : branches.leaving(node, direction)) {
                        classify(berth.instance().isPresent() ? Rule.Role.RETURN : Rule.Role.ENTRY, port, branch);
                    }
                }
            }
            for (int leg = 0; leg < itinerary.legs().size(); leg++) {
                for (Lane lane : placement.lanes(leg)) {
                    transit(leg, lane);
                }
            }
            return List.copyOf(rules.values());
        }

        /** Two ends on one port, or one end that sends both requests and replies, must not want the same packets. */
        private void checkSharedEnds() throws Refusal {
            Map<ConnectPoint, List<Match>> taken = new HashMap<>();
            for (int node = 0; node < itinerary.berths().size(); node++) {
                for (Direction direction : Direction.values()) {
                    ConnectPoint port = itinerary.berths().get(node).departure(direction);
                    List<Match> sent = traffic.isEnd(node) ? traffic.from(node, direction) : List.of();
                    if (Traffic.overlap(sent, taken.computeIfAbsent(port, first -> new ArrayList<>()))) {
                        throw ambiguous(port);
                    }
                    taken.get(port).addAll(sent);
                }
            }
        }

        private void classify(Rule.Role role, ConnectPoint port, Branch branch) throws Refusal {
            int priority = Priorities.classifier(
                    base, placement.chain(), branch.level(), placement.flipped().contains(port));
            for (Match match :
                    tags == Encapsulation.MPLS ? Selectors.byFamily(branch.match()) : List.of(branch.match())) {
                TrafficTreatment actions = send(port, match, branch.legs());
                for (TrafficSelector selector : Selectors.of(port.port(), match)) {
                    add(rule(role, port, priority, selector, actions));
                }
            }
        }

        /** Actions change the one packet in turn, so tags are popped again and new addresses come last. */
        private TrafficTreatment send(ConnectPoint in, Match match, List<Integer> legs) {
            TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
            Optional.ofNullable(placement.policers().get(in))
                    .ifPresent(meter -> actions.meter(MeterId.meterId(meter.meterId())));
            List<Integer> ordered = new ArrayList<>(legs);
            ordered.sort(Comparator.comparing(leg -> itinerary.hops(leg).isEmpty()
                    && addressee(traffic, itinerary, leg).isPresent()));
            for (int i = 0; i < ordered.size(); i++) {
                int leg = ordered.get(i);
                if (itinerary.hops(leg).isEmpty()) {
                    deliver(actions, in, leg);
                    continue;
                }
                Lane lane = placement.lanes(leg).stream()
                        .filter(one ->
                                one.ethType() == Lane.ANY || match.ethType().equals(Optional.of(one.ethType())))
                        .findFirst()
                        .orElseThrow();
                tags.push(actions, lane.tags().get(0));
                output(actions, in, itinerary.hops(leg).get(0).src());
                if (i < ordered.size() - 1) {
                    tags.pop(actions, lane);
                }
            }
            return actions.build();
        }

        private void transit(int leg, Lane lane) throws Refusal {
            List<Hop> hops = itinerary.hops(leg);
            for (int i = 0; i < hops.size(); i++) {
                ConnectPoint in = hops.get(i).dst();
                int tag = lane.tags().get(i);
                TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
                if (i == hops.size() - 1) {
                    tags.pop(actions, lane);
                    deliver(actions, in, leg);
                } else {
                    if (lane.tags().get(i + 1) != tag) {
                        tags.set(actions, lane.tags().get(i + 1));
                    }
                    output(actions, in, hops.get(i + 1).src());
                }
                add(rule(
                        Rule.Role.TRANSIT,
                        in,
                        Priorities.transit(base, tags),
                        tags.match(on(in), tag).build(),
                        actions.build()));
            }
        }

        private void deliver(TrafficTreatment.Builder actions, ConnectPoint in, int leg) {
            addressee(traffic, itinerary, leg).ifPresent(actions::setEthDst);
            output(actions, in, itinerary.exit(leg));
        }

        private void add(Rule rule) throws Refusal {
            Rule twin = rules.putIfAbsent(rule.flow(), rule);
            if (twin != null && !Rule.same(twin.flow(), rule.flow())) {
                throw ambiguous(rule.port());
            }
            if (rules.size() > MAX_RULES) {
                throw new Refusal("it needs over " + MAX_RULES + " flow rules; use port ranges that start and end at"
                        + " multiples of a power of two, or split the chain");
            }
        }
    }
}
