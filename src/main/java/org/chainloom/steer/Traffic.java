package org.chainloom.steer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.End;
import org.chainloom.api.Match;
import org.chainloom.model.Direction;
import org.chainloom.network.Leg;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.HostId;

/** Which packets take each leg of a chain, wherever the chain is placed. */
public final class Traffic {
    private final Chain chain;
    private final List<Leg> legs;
    private final IntPredicate routed;
    private final Map<Integer, List<Match>> carried = new HashMap<>();
    private final Map<Integer, Boolean> behindRouter = new HashMap<>();

    /**
     * Follows a chain's match through its graph.
     *
     * @param routed whether the function at a position is, or may be, a router
     */
    public Traffic(Chain chain, IntPredicate routed) {
        this.chain = chain;
        this.legs = Leg.of(chain);
        this.routed = routed;
        for (int leg = 0; leg < legs.size(); leg++) {
            behindRouter(leg);
            on(leg);
        }
    }

    Chain chain() {
        return chain;
    }

    List<Leg> legs() {
        return legs;
    }

    List<Integer> legsWhere(Predicate<Leg> test) {
        List<Integer> found = new ArrayList<>();
        for (int leg = 0; leg < legs.size(); leg++) {
            if (test.test(legs.get(leg))) {
                found.add(leg);
            }
        }
        return found;
    }

    List<Integer> leaving(int node, Direction direction) {
        return legsWhere(leg -> leg.from() == node && leg.direction() == direction);
    }

    /** The legs whose traffic goes on through a node. Nothing goes on through an end. */
    List<Integer> feeding(int node, Direction direction) {
        return isEnd(node) ? List.of() : legsWhere(leg -> leg.to() == node && leg.direction() == direction);
    }

    /** The matches of the edges that take packets away from a forward leg. Nothing is taken from a tap. */
    List<Match> narrowerThan(int index) {
        ChainEdge edge = legs.get(index).edge();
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

    /** The packets on a leg. This may hold some that a sibling with a narrower match takes. */
    List<Match> on(int index) {
        if (!carried.containsKey(index)) {
            Leg leg = legs.get(index);
            carried.put(index, distinct(leg.reverse() ? replies(index) : forward(leg)));
        }
        return carried.get(index);
    }

    /** Whether a router may have chosen the MAC addresses of a leg's packets. */
    boolean behindRouter(int index) {
        if (!behindRouter.containsKey(index)) {
            Leg leg = legs.get(index);
            behindRouter.put(
                    index,
                    routed.test(leg.from())
                            || feeding(leg.from(), leg.direction()).stream().anyMatch(this::behindRouter));
        }
        return behindRouter.get(index);
    }

    /** Every packet of this chain that may come from a node in one direction, whether or not a leg takes it. */
    public List<Match> from(int node, Direction direction) {
        List<Integer> leaving = leaving(node, direction);
        List<Match> all = new ArrayList<>();
        if (!isEnd(node) || !leaving.isEmpty()) {
            all.addAll(passing(node, direction));
        }
        leaving.forEach(leg -> all.addAll(on(leg)));
        return distinct(all);
    }

    /** What leaves a node if it changes nothing but, as a router, the MAC addresses. */
    List<Match> passing(int node, Direction direction) {
        if (isEnd(node)) {
            return direction == Direction.FORWARD ? List.of(sentBy(node, chain.match())) : List.of();
        }
        return feeding(node, direction).stream()
                .flatMap(leg -> on(leg).stream())
                .map(match -> routed.test(node) ? match.routed() : match)
                .collect(Collectors.toList());
    }

    private List<Match> forward(Leg leg) {
        Optional<Match> own = leg.edge().match();
        if (own.isPresent()) {
            Match wanted =
                    isEnd(leg.from()) ? own.get().intersect(chain.match()).orElseThrow() : own.get();
            return List.of(withSender(wanted, leg));
        }
        List<Match> all = new ArrayList<>(passing(leg.from(), Direction.FORWARD));
        if (leg.edge().copy()) {
            leaving(leg.from(), Direction.FORWARD).stream()
                    .filter(sibling -> !legs.get(sibling).edge().copy())
                    .forEach(sibling -> all.addAll(on(sibling)));
        }
        return all;
    }

    private List<Match> replies(int index) {
        Leg leg = legs.get(index);
        return on(outward(index)).stream()
                .map(Match::reversed)
                .map(match -> withSender(behindRouter(index) ? match.routed() : match, leg))
                .collect(Collectors.toList());
    }

    /** The forward leg of the edge that a leg belongs to. */
    int outward(int leg) {
        return chain.edges().indexOf(legs.get(leg).edge());
    }

    /** Adds the sending host's address where it is certain, so that more chains can share an instance. */
    private Match withSender(Match match, Leg leg) {
        if (isEnd(leg.from())) {
            return sentBy(leg.from(), match);
        }
        Set<Optional<MacAddress>> senders =
                passing(leg.from(), leg.direction()).stream().map(Match::ethSrc).collect(Collectors.toSet());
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

    /** The EtherTypes that need tags of their own on a leg. */
    List<Integer> ethTypes(int leg, Encapsulation encapsulation) {
        if (encapsulation == Encapsulation.VLAN) {
            return List.of(Lane.ANY);
        }
        return on(leg).stream()
                .flatMap(match -> Selectors.families(match).stream())
                .distinct()
                .collect(Collectors.toList());
    }
}
