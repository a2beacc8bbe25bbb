package org.chainloom.steer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.End;
import org.chainloom.api.Match;
import org.chainloom.model.Direction;
import org.chainloom.network.ChainSegment;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.HostId;

/** Which packets take each segment of a chain, wherever the chain is placed. */
public final class Traffic {
    private final Chain chain;
    private final List<ChainSegment> segments;
    private final IntPredicate routed;
    private final Map<Integer, List<Match>> carried = new HashMap<>();
    private final Map<Map.Entry<Integer, Direction>, List<Match>> sent = new ConcurrentHashMap<>();
    private final Map<Integer, Boolean> behindRouter = new HashMap<>();

    /**
     * Follows a chain's match through its graph.
     *
     * @param routed whether the function at a position is, or may be, a router
     */
    public Traffic(Chain chain, IntPredicate routed) {
        this.chain = chain;
        this.segments = ChainSegment.of(chain);
        this.routed = routed;
        for (int segment = 0; segment < segments.size(); segment++) {
            behindRouter(segment);
            on(segment);
        }
    }

    Chain chain() {
        return chain;
    }

    List<ChainSegment> segments() {
        return segments;
    }

    List<Integer> segmentsWhere(Predicate<ChainSegment> test) {
        List<Integer> found = new ArrayList<>();
        for (int segment = 0; segment < segments.size(); segment++) {
            if (test.test(segments.get(segment))) {
                found.add(segment);
            }
        }
        return found;
    }

    List<Integer> leaving(int node, Direction direction) {
        return segmentsWhere(segment -> segment.from() == node && segment.direction() == direction);
    }

    /** The segments whose traffic goes on through a node. Nothing goes on through an end. */
    List<Integer> feeding(int node, Direction direction) {
        return isEnd(node)
                ? List.of()
                : segmentsWhere(segment -> segment.to() == node && segment.direction() == direction);
    }

    /** The matches of the edges that take packets away from a forward segment. Nothing is taken from a tap. */
    List<Match> narrowerThan(int index) {
        ChainEdge edge = segments.get(index).edge();
        return chain.edges().stream()
                .filter(sibling -> sibling.from().equals(edge.from()) && !sibling.equals(edge))
                .filter(sibling -> !sibling.copy() && !edge.copy())
                .flatMap(sibling -> sibling.match().stream())
                .filter(edge.match().orElse(Match.ANY)::contains)
                .collect(Collectors.toList());
    }

    boolean isEnd(int node) {
        return chain.nodes().get(node).at().isPresent();
    }

    /** The packets on a segment. This may hold some that a sibling with a narrower match takes. */
    List<Match> on(int index) {
        if (!carried.containsKey(index)) {
            ChainSegment segment = segments.get(index);
            carried.put(index, distinct(segment.reverse() ? replies(index) : forward(segment)));
        }
        return carried.get(index);
    }

    /** Whether a router may have chosen the MAC addresses of a segment's packets. */
    boolean behindRouter(int index) {
        if (!behindRouter.containsKey(index)) {
            ChainSegment segment = segments.get(index);
            behindRouter.put(
                    index,
                    routed.test(segment.from())
                            || feeding(segment.from(), segment.direction()).stream()
                                    .anyMatch(this::behindRouter));
        }
        return behindRouter.get(index);
    }

    /** Every packet of this chain that may come from a node in one direction, whether or not a segment takes it. */
    public List<Match> from(int node, Direction direction) {
        return sent.computeIfAbsent(Map.entry(node, direction), first -> sentFrom(node, direction));
    }

    private List<Match> sentFrom(int node, Direction direction) {
        List<Integer> leaving = leaving(node, direction);
        List<Match> all = new ArrayList<>();
        if (!isEnd(node) || !leaving.isEmpty()) {
            all.addAll(passing(node, direction));
        }
        leaving.forEach(segment -> all.addAll(on(segment)));
        return distinct(all);
    }

    /** What leaves a node if it changes nothing but, as a router, the MAC addresses. */
    List<Match> passing(int node, Direction direction) {
        if (isEnd(node)) {
            return direction == Direction.FORWARD ? List.of(sentBy(node, chain.match())) : List.of();
        }
        return feeding(node, direction).stream()
                .flatMap(segment -> on(segment).stream())
                .map(match -> routed.test(node) ? match.routed() : match)
                .collect(Collectors.toList());
    }

    private List<Match> forward(ChainSegment segment) {
        Optional<Match> own = segment.edge().match();
        if (own.isPresent()) {
            Match wanted =
                    isEnd(segment.from()) ? own.get().intersect(chain.match()).orElseThrow() : own.get();
            return List.of(withSender(wanted, segment));
        }
        List<Match> all = new ArrayList<>(passing(segment.from(), Direction.FORWARD));
        if (segment.edge().copy()) {
            leaving(segment.from(), Direction.FORWARD).stream()
                    .filter(sibling -> !segments.get(sibling).edge().copy())
                    .forEach(sibling -> all.addAll(on(sibling)));
        }
        return all;
    }

    private List<Match> replies(int index) {
        ChainSegment segment = segments.get(index);
        return on(outward(index)).stream()
                .map(Match::reversed)
                .map(match -> withSender(behindRouter(index) ? match.routed() : match, segment))
                .collect(Collectors.toList());
    }

    /** The forward segment of the edge that a segment belongs to. */
    int outward(int segment) {
        return chain.edges().indexOf(segments.get(segment).edge());
    }

    /** Adds the sending host's address where it is certain, so that more chains can share an instance. */
    private Match withSender(Match match, ChainSegment segment) {
        if (isEnd(segment.from())) {
            return sentBy(segment.from(), match);
        }
        Set<Optional<MacAddress>> senders = passing(segment.from(), segment.direction()).stream()
                .map(Match::ethSrc)
                .collect(Collectors.toSet());
        Optional<MacAddress> sender = senders.size() == 1 ? senders.iterator().next() : Optional.empty();
        return match.ethSrc().isEmpty() && sender.isPresent()
                ? match.toBuilder().ethSrc(sender.get()).build()
                : match;
    }

    private Match sentBy(int end, Match match) {
        Optional<HostId> host = chain.nodes().get(end).at().flatMap(End::host);
        if (host.isEmpty()) {
            return match;
        }
        Match.Builder narrowed =
                match.toBuilder().ethSrc(match.ethSrc().orElse(host.get().mac()));
        if (match.vlan().isEmpty() && !host.get().vlanId().equals(VlanId.NONE)) {
            narrowed.vlan(host.get().vlanId().toShort());
        }
        return narrowed.build();
    }

    /** Drops the matches that others hold. */
    static List<Match> distinct(Collection<Match> matches) {
        if (matches.size() < 2) {
            return List.copyOf(matches);
        }
        Set<Match> unique = new LinkedHashSet<>(matches);
        return unique.stream()
                .filter(match -> unique.stream().noneMatch(other -> !other.equals(match) && other.contains(match)))
                .collect(Collectors.toUnmodifiableList());
    }

    static boolean overlap(List<Match> some, List<Match> others) {
        return some.stream().anyMatch(match -> others.stream().anyMatch(match::overlaps));
    }

    /** Whether a function's two directions could not be told apart if they came back on one port. */
    public boolean needsTwoArms(int node) {
        return chain.symmetric() && overlap(from(node, Direction.FORWARD), from(node, Direction.REVERSE));
    }

    /** The EtherTypes that need tags of their own on a segment. */
    List<Integer> ethTypes(int segment, Encapsulation encapsulation) {
        if (encapsulation == Encapsulation.VLAN) {
            return List.of(SegmentTags.ANY);
        }
        return on(segment).stream()
                .flatMap(match -> Selectors.families(match).stream())
                .distinct()
                .collect(Collectors.toList());
    }
}
