package org.chainloom.control.lead;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.group.GroupBucket;

/**
 * Follows frames through the rules of a {@link Plant}. Every cable and function passes them, whatever ONOS says of it,
 * and where a switch has a choice, each is followed. What no rule takes is left to ordinary forwarding.
 */
final class DataPlane {
    private static final int MAX_HOPS = 64;

    /** How a frame's way ends. */
    enum Fate {
        DELIVERED,
        LET_GO,
        LOOPED
    }

    /** One way of a frame that is not dropped. */
    static final class Arrival {
        final Fate fate;
        final ConnectPoint port;
        final List<String> functions;
        final int hops;

        private Arrival(Fate fate, ConnectPoint port, List<String> functions, int hops) {
            this.fate = fate;
            this.port = port;
            this.functions = functions;
            this.hops = hops;
        }

        @Override
        public String toString() {
            return fate + " at " + port + " after " + functions;
        }
    }

    /** All the ways of one frame. It is followed again only when a rule changes that it has met. */
    final class Walk {
        private final Port start;
        private final Headers first;
        private final List<Port> ports = new ArrayList<>();
        private final List<Headers> frames = new ArrayList<>();
        private final List<Arrival> arrivals = new ArrayList<>();
        private final int number = walks.size();

        Walk(ConnectPoint start, Headers first) {
            this.start = port(start);
            this.first = first;
            walks.add(this);
            stale.set(number);
            changed.set(number);
        }

        List<Arrival> arrivals() {
            if (stale.get(number)) {
                stale.clear(number);
                ports.forEach(port -> port.visitors.clear(number));
                ports.clear();
                frames.clear();
                arrivals.clear();
                arrive(start, first, List.of(), 0);
            }
            return arrivals;
        }

        /** Whether it comes to a switch that has missed a change of a rule for it. */
        boolean meetsMissedRule() {
            return IntStream.range(0, ports.size())
                    .anyMatch(i -> ports.get(i).missed.values().stream().anyMatch(frames.get(i)::matches));
        }

        boolean startsAtOneOf(Set<SwitchEntry.Key> rules) {
            return start.lines.stream()
                    .anyMatch(line -> first.matches(line.criteria) && rules.contains(line.rule.key()));
        }

        private boolean meets(Port port, Criterion[] criteria) {
            for (int i = 0; i < ports.size(); i++) {
                if (ports.get(i) == port && frames.get(i).matches(criteria)) {
                    return true;
                }
            }
            return false;
        }

        private void arrive(Port in, Headers frame, List<String> passed, int hops) {
            ports.add(in);
            frames.add(frame);
            in.visitors.set(number);
            int top = -1;
            for (int i = 0; hops < MAX_HOPS && i < in.lines.size() && in.lines.get(i).priority >= top; i++) {
                Line line = in.lines.get(i);
                if (frame.matches(line.criteria)) {
                    top = line.priority;
                    act(in, line.actions, frame, passed, hops + 1);
                }
            }
            if (top < 0) {
                arrivals.add(new Arrival(hops < MAX_HOPS ? Fate.LET_GO : Fate.LOOPED, in.at, passed, hops));
            }
        }

        private void act(Port in, List<Instruction> actions, Headers arrived, List<String> passed, int hops) {
            Headers frame = arrived;
            for (Instruction action : actions) {
                if (action instanceof L2ModificationInstruction) {
                    frame = frame.after((L2ModificationInstruction) action);
                } else if (action instanceof Instructions.GroupInstruction) {
                    int id = ((Instructions.GroupInstruction) action).groupId().id();
                    for (GroupBucket bucket : plant.buckets(in.at.deviceId(), id)) {
                        act(in, bucket.treatment().allInstructions(), frame, passed, hops);
                    }
                } else if (action instanceof Instructions.OutputInstruction) {
                    PortNumber out = ((Instructions.OutputInstruction) action).port();
                    if (!out.equals(in.at.port())) {
                        leave(out.equals(PortNumber.IN_PORT) ? in : in.sibling(out), frame, passed, hops);
                    }
                }
            }
        }

        private void leave(Port out, Headers frame, List<String> passed, int hops) {
            if (cut.contains(out.at)) {
                return;
            }
            if (out.next.isEmpty()) {
                arrivals.add(new Arrival(Fate.DELIVERED, out.at, passed, hops));
                return;
            }
            List<String> longer = out.function.isEmpty() ? passed : new ArrayList<>(passed);
            out.function.ifPresent(longer::add);
            arrive(out.next.get(), frame, longer, hops);
        }

        @Override
        public String toString() {
            return ports.stream().map(port -> port.at.toString()).collect(Collectors.joining(" "));
        }
    }

    /** A rule, taken apart once. */
    private static final class Line {
        private final Rule rule;
        private final int priority;
        private final Criterion[] criteria;
        private final List<Instruction> actions;

        Line(Rule rule) {
            this.rule = rule;
            priority = rule.flow().priority();
            criteria = criteria(rule);
            actions = rule.flow().treatment().allInstructions();
        }
    }

    /** A port, with the rules for what comes in on it. */
    private final class Port {
        private final ConnectPoint at;

        /** The highest first. */
        private final List<Line> lines = new ArrayList<>();

        private final Map<SwitchEntry.Key, Criterion[]> missed = new HashMap<>();
        private final Map<PortNumber, Port> siblings = new HashMap<>();
        private final BitSet visitors = new BitSet();

        /** Where what is sent out of it comes back to the switches, and the type of the function in between. */
        private Optional<Port> next = Optional.empty();

        private Optional<String> function = Optional.empty();

        Port(ConnectPoint at) {
            this.at = at;
        }

        Port sibling(PortNumber number) {
            return siblings.computeIfAbsent(number, first -> port(new ConnectPoint(at.deviceId(), number)));
        }

        void touch(Criterion[] criteria) {
            for (int i = visitors.nextSetBit(0); i >= 0; i = visitors.nextSetBit(i + 1)) {
                if (!stale.get(i) && walks.get(i).meets(this, criteria)) {
                    stale.set(i);
                    changed.set(i);
                }
            }
        }
    }

    /** The walks, by the order in which they were made, that may have changed since this was last cleared. */
    final BitSet changed = new BitSet();

    /** The ports of a cable that passes nothing. */
    Set<ConnectPoint> cut = Set.of();

    private final BitSet stale = new BitSet();
    private final Plant plant;
    private final Map<ConnectPoint, Port> ports = new HashMap<>();
    private final List<Walk> walks = new ArrayList<>();

    DataPlane(Plant plant, Network cabling) {
        this.plant = plant;
        cabling.links().keySet().forEach(hop -> port(hop.src()).next = Optional.of(port(hop.dst())));
        for (LiveInstance instance : cabling.instances()) {
            Port in = port(instance.attachment().orElseThrow().in());
            Port out = port(instance.attachment().orElseThrow().out());
            in.next = Optional.of(out);
            out.next = Optional.of(in);
            in.function = Optional.of(instance.type());
            out.function = in.function;
        }
    }

    private Port port(ConnectPoint at) {
        return ports.computeIfAbsent(at, Port::new);
    }

    private Port port(Rule rule) {
        if (!rule.port().port().isLogical()) {
            return port(rule.port());
        }
        PortCriterion in = (PortCriterion) rule.flow().selector().getCriterion(Criterion.Type.IN_PORT);
        return port(new ConnectPoint(rule.device(), in.port()));
    }

    private static Criterion[] criteria(Rule rule) {
        return rule.flow().selector().criteria().toArray(new Criterion[0]);
    }

    /** A switch has gained or lost an entry. */
    void follow(SwitchEntry entry, boolean added) {
        if (!(entry instanceof Rule)) {
            followAll();
            return;
        }
        Line line = new Line((Rule) entry);
        Port port = port(line.rule);
        port.lines.removeIf(old -> old.rule.key().equals(entry.key()));
        if (added) {
            port.lines.add(line);
            port.lines.sort(Comparator.comparingInt(one -> -one.priority));
        }
        port.touch(line.criteria);
    }

    /** Something has changed that decides which buckets of groups are taken. */
    void followAll() {
        stale.set(0, walks.size());
        changed.set(0, walks.size());
    }

    boolean holds(Rule rule) {
        return port(rule).lines.stream().anyMatch(line -> line.rule.equals(rule));
    }

    /** What a switch holds under a rule's key is not, or may not be, what it was last told. */
    void miss(Rule rule) {
        port(rule).missed.put(rule.key(), criteria(rule));
    }

    void catchUp(Rule rule) {
        Port port = port(rule);
        Optional.ofNullable(port.missed.remove(rule.key())).ifPresent(port::touch);
    }

    void catchUp(DeviceId device) {
        for (Port port : ports.values()) {
            if (port.at.deviceId().equals(device)) {
                port.missed.values().forEach(port::touch);
                port.missed.clear();
            }
        }
    }
}
