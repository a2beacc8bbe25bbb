package org.chainloom.steer;

import com.google.common.collect.Iterables;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.chainloom.api.Hop;
import org.chainloom.network.LiveMapping;
import org.onosproject.net.ConnectPoint;

/** Goes through the tunnels of a segment, each from its end back to its start, since a step depends on the next. */
final class Tunnels {
    /** Says, or chooses, the tag of each step and the number of each group. */
    interface Numbers {
        /**
         * The tag of the packets that come over a link for a step.
         *
         * @param stored what a placement has for it, if it has been placed
         */
        int tag(Hop link, TunnelStep step, OptionalInt stored) throws Refusal;

        int group(Failover failover, OptionalInt stored);
    }

    private final LiveMapping mapping;
    private final Traffic traffic;
    private final Encapsulation encapsulation;
    private final Numbers numbers;

    Tunnels(LiveMapping mapping, Traffic traffic, Encapsulation encapsulation, Numbers numbers) {
        this.mapping = mapping;
        this.traffic = traffic;
        this.encapsulation = encapsulation;
        this.numbers = numbers;
    }

    /** Reports every step and group of a placement, with its tag or number. */
    static void visit(
            Placement placement, BiConsumer<TunnelStep, Integer> steps, BiConsumer<Failover, Integer> groups) {
        Tunnels tunnels = new Tunnels(
                placement.mapping(), placement.traffic(), placement.scheme().encapsulation(), new Numbers() {
                    @Override
                    public int tag(Hop link, TunnelStep step, OptionalInt stored) {
                        steps.accept(step, stored.orElseThrow());
                        return stored.orElseThrow();
                    }

                    @Override
                    public int group(Failover failover, OptionalInt stored) {
                        groups.accept(failover, stored.orElseThrow());
                        return stored.orElseThrow();
                    }
                });
        try {
            for (int segment = 0; segment < placement.mapping().segments().size(); segment++) {
                for (SegmentTags tags : placement.tagSets(segment)) {
                    tunnels.walk(segment, tags.ethType(), Optional.of(tags));
                }
            }
        } catch (Refusal impossible) {
            throw new IllegalStateException("stored tags are never refused", impossible);
        }
    }

    /** The tags and groups of a segment that has hops, for the packets of one EtherType. */
    SegmentTags walk(int segment, int ethType, Optional<SegmentTags> stored) throws Refusal {
        List<Hop> path = mapping.hops(segment);
        Function<ConnectPoint, TunnelStep> end = in ->
                TunnelStep.last(in, mapping.exit(segment), ethType, RuleCompiler.addressee(traffic, mapping, segment));
        Deque<Integer> tags = new ArrayDeque<>();
        Map<Integer, SegmentTags.Backup> backups = new TreeMap<>();
        TunnelStep step = end.apply(Iterables.getLast(path).dst());
        for (int hop = path.size() - 1; hop >= 0; hop--) {
            int at = hop;
            Hop link = path.get(hop);
            tags.push(numbers.tag(
                    link, step, number(stored.map(known -> known.tags().get(at)))));
            ConnectPoint in =
                    hop == 0 ? mapping.entry(segment) : path.get(hop - 1).dst();
            List<Hop> way = mapping.backups().way(segment, hop);
            OptionalInt group = OptionalInt.empty();
            if (!way.isEmpty()) {
                Optional<SegmentTags.Backup> known =
                        stored.map(some -> some.backups().get(at));
                List<Integer> wayTags = unprotected(way, end, known.map(SegmentTags.Backup::tags));
                Failover failover = new Failover(encapsulation, in, link, tags.element(), way.get(0), wayTags.get(0));
                group = OptionalInt.of(numbers.group(failover, number(known.map(SegmentTags.Backup::group))));
                backups.put(hop, new SegmentTags.Backup(group.getAsInt(), wayTags));
            }
            step = TunnelStep.onward(in, link, tags.element(), group);
        }
        return new SegmentTags(ethType, List.copyOf(tags), backups);
    }

    /** A backup has no backup of its own, so whatever else fails, no packet can circle. */
    private List<Integer> unprotected(
            List<Hop> way, Function<ConnectPoint, TunnelStep> end, Optional<List<Integer>> stored) throws Refusal {
        Deque<Integer> tags = new ArrayDeque<>();
        for (int hop = way.size() - 1; hop >= 0; hop--) {
            int at = hop;
            ConnectPoint in = way.get(hop).dst();
            TunnelStep step = tags.isEmpty()
                    ? end.apply(in)
                    : TunnelStep.onward(in, way.get(hop + 1), tags.element(), OptionalInt.empty());
            tags.push(numbers.tag(way.get(hop), step, number(stored.map(known -> known.get(at)))));
        }
        return List.copyOf(tags);
    }

    private static OptionalInt number(Optional<Integer> boxed) {
        return boxed.map(OptionalInt::of).orElse(OptionalInt.empty());
    }
}
