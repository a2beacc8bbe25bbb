package org.chainloom.steer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.api.Match;
import org.chainloom.api.Trace;
import org.chainloom.api.TraceStep;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.onosproject.core.GroupId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.group.GroupDescription;

/** Follows a packet through table 0 of each switch, over the links and through the functions of a network. */
public final class Tracer {
    /** What a function is taken to do with a packet. */
    @FunctionalInterface
    public interface Functions {
        /** The headers that come back on a port, or none if the function keeps the packet. */
        Optional<Match> pass(Attachment attachment, ConnectPoint back, Match headers);
    }

    /** Copies multiply where rules flood; a trace that has taken this many steps in all counts as a loop. */
    private static final int MAX_STEPS = 5000;

    private final Function<DeviceId, Collection<? extends FlowRule>> tables;
    private final Functions functions;
    private final Network network;
    private final Function<DeviceId, Collection<GroupEntry>> groups;
    private final Map<ConnectPoint, ConnectPoint> peers = new HashMap<>();
    private final Map<ConnectPoint, Attachment> attachments = new HashMap<>();

    /** For switches without groups. */
    public Tracer(Network network, Function<DeviceId, Collection<? extends FlowRule>> tables, Functions functions) {
        this(network, tables, device -> List.of(), functions);
    }

    public Tracer(
            Network network,
            Function<DeviceId, Collection<? extends FlowRule>> tables,
            Function<DeviceId, Collection<GroupEntry>> groups,
            Functions functions) {
        this.network = network;
        this.groups = groups;
        this.tables = tables;
        this.functions = functions;
        network.links().keySet().forEach(hop -> peers.put(hop.src(), hop.dst()));
        network.instances().stream()
                .filter(LiveInstance::usable)
                .map(instance -> instance.attachment().orElseThrow())
                .forEach(attachment -> {
                    attachments.put(attachment.in(), attachment);
                    attachments.put(attachment.out(), attachment);
                });
    }

    /** One trace for each copy of the packet, none of them compared with a plan. */
    public List<Trace> follow(ConnectPoint in, Match headers, boolean reverse) {
        Packet packet = new Packet(headers);
        Journey journey = new Journey(packet.headers(), reverse);
        journey.arrive(in, packet, List.of(), List.of());
        return journey.traces;
    }

    /** The actions of a fast-failover group's first bucket whose port is up; unknown for any other group. */
    private Optional<List<Instruction>> failover(DeviceId device, GroupId id) {
        return groups.apply(device).stream()
                .filter(group -> group.number() == id.id() && group.type() == GroupDescription.Type.FAILOVER)
                .findFirst()
                .map(group -> group.buckets().stream()
                        .filter(bucket -> network.isUp(new ConnectPoint(device, bucket.watchPort())))
                        .findFirst()
                        .map(bucket -> bucket.treatment().allInstructions())
                        .orElse(List.of()));
    }

    private static String describe(FlowRule rule) {
        String state = rule instanceof FlowEntry ? " " + ((FlowEntry) rule).state() : "";
        return "0x" + Long.toHexString(rule.id().value()) + state + " priority " + rule.priority() + " "
                + rule.selector().criteria().stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    private static <T> List<T> plus(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }

    /** One packet and its copies. */
    private final class Journey {
        private final Match first;
        private final boolean reverse;
        private final List<Trace> traces = new ArrayList<>();
        private int budget = MAX_STEPS;

        Journey(Match first, boolean reverse) {
            this.first = first;
            this.reverse = reverse;
        }

        void arrive(ConnectPoint in, Packet arrived, List<TraceStep> steps, List<List<Object>> seen) {
            List<Object> state = List.of(in, arrived.tags(), arrived.headers());
            if (--budget < 0 || seen.contains(state)) {
                end(steps, Trace.Outcome.LOOP);
                return;
            }
            Optional<FlowRule> rule = tables.apply(in.deviceId()).stream()
                    .filter(flow ->
                            flow.table().equals(IndexTableId.of(0)) && arrived.matches(flow.selector(), in.port()))
                    .map(FlowRule.class::cast)
                    .max(Comparator.comparingInt(FlowRule::priority));
            Optional<String> words = rule.map(Tracer::describe);
            Packet packet = arrived;
            boolean sent = false;
            boolean handedOn = rule.isPresent() && rule.get().treatment().tableTransition() != null;
            for (Instruction action :
                    rule.map(flow -> flow.treatment().allInstructions()).orElse(List.of())) {
                packet = packet.after(action);
                Optional<List<Instruction>> taken = action instanceof Instructions.GroupInstruction
                        ? failover(in.deviceId(), ((Instructions.GroupInstruction) action).groupId())
                        : Optional.of(List.of(action));
                handedOn |= taken.isEmpty();
                // A group works on a copy of the packet.
                Packet copy = packet;
                for (Instruction one : taken.orElse(List.of())) {
                    copy = one.equals(action) ? copy : copy.after(one);
                    PortNumber out = one instanceof Instructions.OutputInstruction
                            ? ((Instructions.OutputInstruction) one).port()
                            : in.port();
                    if (!out.equals(in.port())) {
                        sent = true;
                        leave(
                                in,
                                words,
                                out.equals(PortNumber.IN_PORT) ? in.port() : out,
                                copy,
                                steps,
                                plus(seen, state));
                    }
                }
            }
            if (!sent) {
                Trace.Outcome outcome = handedOn ? Trace.Outcome.PUNTED : Trace.Outcome.DROPPED;
                end(
                        plus(steps, new TraceStep(in, words, Optional.empty(), OptionalInt.empty(), Optional.empty())),
                        rule.isEmpty() ? Trace.Outcome.NO_RULE : outcome);
            }
        }

        private void leave(
                ConnectPoint in,
                Optional<String> rule,
                PortNumber port,
                Packet packet,
                List<TraceStep> before,
                List<List<Object>> seen) {
            ConnectPoint out = new ConnectPoint(in.deviceId(), port);
            Optional<Attachment> attachment = Optional.ofNullable(attachments.get(out));
            List<TraceStep> steps = plus(
                    before,
                    new TraceStep(in, rule, Optional.of(port), packet.tag(), attachment.flatMap(Attachment::instance)));
            if (port.isLogical()) {
                end(steps, Trace.Outcome.PUNTED);
            } else if (peers.containsKey(out)) {
                arrive(peers.get(out), packet, steps, seen);
            } else if (attachment.isPresent()) {
                ConnectPoint back = out.equals(attachment.get().in())
                        ? attachment.get().out()
                        : attachment.get().in();
                functions
                        .pass(attachment.get(), back, packet.headers())
                        .ifPresentOrElse(
                                headers -> arrive(back, packet.with(headers), steps, seen),
                                () -> end(steps, Trace.Outcome.CONSUMED));
            } else {
                end(steps, packet.tag().isPresent() ? Trace.Outcome.DROPPED : Trace.Outcome.DELIVERED);
            }
        }

        private void end(List<TraceStep> steps, Trace.Outcome outcome) {
            traces.add(new Trace(first, reverse, steps, outcome, Optional.empty()));
        }
    }
}
