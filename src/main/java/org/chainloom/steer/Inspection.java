package org.chainloom.steer;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.chainloom.api.Trace;
import org.chainloom.api.TraceStep;
import org.chainloom.model.Direction;
import org.chainloom.network.Attachment;
import org.chainloom.network.Buckets;
import org.chainloom.network.ChainSegment;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;

/** Traces a chain's packets through the rules that are held and through those that were planned, and compares. */
public final class Inspection {
    private static final PortRange CLIENT_PORTS = new PortRange(49_152, PortRange.MAX_PORT);

    /** Of the choices that a branch's lists leave, so many are traced. */
    private static final int MAX_PARTS = 64;

    private final Traffic traffic;
    private final Optional<Placement> placement;
    private final Tracer held;
    private final Tracer planned;

    /**
     * Prepares to trace one chain.
     *
     * @param rules all that the chain should have, its gates included
     */
    public Inspection(
            Traffic traffic,
            Optional<Placement> placement,
            List<Rule> rules,
            Network network,
            Function<DeviceId, Collection<? extends FlowRule>> tables,
            Function<DeviceId, Collection<GroupEntry>> groups) {
        this.traffic = placement.map(Placement::traffic).orElse(traffic);
        this.placement = placement;
        this.held = new Tracer(network, tables, groups, this::pass);
        ListMultimap<DeviceId, GroupEntry> plannedGroups = ArrayListMultimap.create();
        placement.ifPresent(known -> Tunnels.visit(
                known,
                (step, tag) -> {},
                (failover, number) -> plannedGroups.put(failover.device(), failover.entry(number))));
        this.planned = new Tracer(
                network,
                device -> rules.stream()
                        .map(Rule::flow)
                        .filter(flow -> flow.deviceId().equals(device))
                        .collect(Collectors.toList()),
                plannedGroups::get,
                this::pass);
    }

    /**
     * Traces what enters at one end.
     *
     * @param narrowed headers that the packet must have; without them, one packet for each branch is traced
     */
    public List<Trace> from(String endId, ConnectPoint port, Optional<Match> narrowed) {
        int end = traffic.chain().indexOf(endId);
        List<Trace> traces = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            for (Match packet : inEachShare(packets(end, direction, narrowed), direction)) {
                List<Trace> expected = planned.follow(port, packet, direction == Direction.REVERSE);
                List<Trace> actual = held.follow(port, packet, direction == Direction.REVERSE);
                for (int i = 0; i < actual.size(); i++) {
                    Trace trace = actual.get(i);
                    Optional<String> departure = departure(trace, expected.get(Math.min(i, expected.size() - 1)));
                    if (departure.isEmpty() && actual.size() != expected.size()) {
                        departure = Optional.of(
                                "the packet takes " + actual.size() + " ways, and the plan has " + expected.size());
                    }
                    traces.add(new Trace(trace.packet(), trace.reverse(), trace.steps(), trace.outcome(), departure));
                }
            }
        }
        return traces;
    }

    private Set<Match> packets(int end, Direction direction, Optional<Match> narrowed) {
        Set<Match> packets = new LinkedHashSet<>();
        for (Match entering : traffic.from(end, direction)) {
            if (narrowed.isPresent()) {
                entering.intersect(narrowed.get()).ifPresent(packets::add);
                continue;
            }
            packets.add(entering);
            for (int segment : traffic.segmentsWhere(
                    one -> one.direction() == direction && one.edge().match().isPresent())) {
                traffic.on(segment).forEach(branch -> entering.intersect(branch).ifPresent(packets::add));
            }
        }
        return packets.stream()
                .flatMap(packet -> packet.parts().limit(MAX_PARTS))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /**
     * Where a function is spread, each packet that leaves its port open becomes one for each set of buckets that go
     * alike.
     */
    private Set<Match> inEachShare(Set<Match> packets, Direction direction) {
        List<ChainSegment> segments =
                placement.map(known -> known.mapping().segments()).orElse(List.of());
        boolean bySource = Buckets.bySourcePort(traffic.chain()) == (direction == Direction.FORWARD);
        Set<Match> all = new LinkedHashSet<>();
        for (Match packet : packets) {
            List<Match> spread = Selectors.withPorts(packet);
            if (spread.isEmpty() || segments.stream().allMatch(segment -> segment.buckets() == Buckets.ALL)) {
                all.add(packet);
                continue;
            }
            PortRange open = (bySource ? packet.srcPort() : packet.dstPort()).orElse(CLIENT_PORTS);
            Set<List<Boolean>> ways = new HashSet<>();
            IntStream.rangeClosed(open.first(), open.last())
                    .limit(2L * Buckets.COUNT)
                    .filter(number -> ways.add(segments.stream()
                            .map(segment -> Buckets.holds(segment.buckets(), number))
                            .collect(Collectors.toList())))
                    .mapToObj(number -> new PortRange(number, number))
                    .forEach(one -> all.add((bySource
                                    ? spread.get(0).toBuilder().srcPort(one)
                                    : spread.get(0).toBuilder().dstPort(one))
                            .build()));
        }
        return all;
    }

    /** A function of this chain is taken to rewrite a packet only if no edge would take it as it is. */
    private Optional<Match> pass(Attachment attachment, ConnectPoint back, Match headers) {
        int stop = placement
                .map(known -> known.mapping().attachments().indexOf(attachment))
                .orElse(-1);
        if (stop < 0) {
            return Optional.of(headers);
        }
        int node = placement.get().mapping().carried().position(stop);
        List<Match> onward = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            if (attachment.departure(direction).equals(back)) {
                traffic.leaving(node, direction).forEach(segment -> onward.addAll(traffic.on(segment)));
            }
        }
        Match sent = attachment.routed() ? headers.routed() : headers;
        if (onward.stream().anyMatch(match -> match.contains(sent))) {
            return Optional.of(sent);
        }
        // On one arm both directions are candidates; the way back is the one whose packets arrive mirrored.
        boolean reply = traffic.feeding(node, Direction.REVERSE).stream()
                .flatMap(segment -> traffic.on(segment).stream())
                .anyMatch(match -> match.routed().contains(headers));
        return traffic.leaving(node, reply ? Direction.REVERSE : Direction.FORWARD).stream()
                .flatMap(segment -> traffic.on(segment).stream())
                .max(Comparator.comparing(match -> match.overlaps(sent)))
                .map(match -> match.intersect(sent).orElse(match));
    }

    private static Optional<String> departure(Trace actual, Trace expected) {
        for (int i = 0; i < Math.min(actual.steps().size(), expected.steps().size()); i++) {
            TraceStep is = actual.steps().get(i);
            TraceStep should = expected.steps().get(i);
            if (should.rule().isEmpty()) {
                // The plan has no say: this chain lets its traffic bypass, or the packet is not its own.
                return Optional.empty();
            }
            if (is.rule().isEmpty()
                    || !is.out().equals(should.out())
                    || !is.tag().equals(should.tag())) {
                String found =
                        is.rule().map(rule -> "rule " + rule + " " + action(is)).orElse("no rule matches");
                return Optional.of("at " + is.in() + " the plan " + action(should) + ", but " + found);
            }
        }
        boolean arrives = actual.outcome() == Trace.Outcome.DELIVERED || actual.outcome() == Trace.Outcome.CONSUMED;
        TraceStep last = actual.steps().get(actual.steps().size() - 1);
        return arrives || last.out().isEmpty()
                ? Optional.empty()
                : Optional.of("after " + last.in().deviceId() + "/" + last.out().get()
                        + " the packet is lost: no link is up there");
    }

    private static String action(TraceStep step) {
        String tag = step.tag().isPresent() ? " with tag " + step.tag().getAsInt() : "";
        return step.out().map(port -> "sends it to port " + port + tag).orElse("drops it");
    }
}
