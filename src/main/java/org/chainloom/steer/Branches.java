package org.chainloom.steer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Match;
import org.chainloom.model.Direction;
import org.chainloom.network.Leg;

/** Sorts the packets that leave a node into branches, each of which becomes classification rules. */
final class Branches {
    private static final int MAX_SELECTIVE_TAPS = 4;

    private final Traffic traffic;
    private final List<Leg> legs;
    private final Map<Integer, Integer> depths = new HashMap<>();

    Branches(Traffic traffic) {
        this.traffic = traffic;
        this.legs = traffic.legs();
    }

    List<Branch> leaving(int node, Direction direction) throws Refusal {
        List<Integer> ways = new ArrayList<>();
        List<Integer> taps = new ArrayList<>();
        traffic.leaving(node, direction).forEach(leg -> (legs.get(leg).edge().copy() ? taps : ways).add(leg));
        int selective =
                (int) taps.stream().filter(tap -> match(tap).isPresent()).count();
        if (selective > MAX_SELECTIVE_TAPS) {
            throw tooMany(node);
        }
        int step = selective + 1;
        List<Branch> branches = new ArrayList<>();
        for (int way : ways) {
            int rank = direction == Direction.FORWARD ? rank(way) : rankOfReplies(way, ways);
            traffic.on(way).forEach(match -> branches.add(new Branch(match, rank * step, List.of(way))));
        }
        if (ways.stream().allMatch(way -> match(way).isPresent())) {
            List<Match> tappedOnly = new ArrayList<>();
            taps.forEach(tap -> tappedOnly.addAll(traffic.on(tap)));
            Traffic.distinct(tappedOnly).forEach(match -> branches.add(new Branch(match, 0, List.of())));
        }
        taps.forEach(tap -> addTap(branches, tap));
        branches.removeIf(branch -> branch.legs().isEmpty());
        if (branches.stream().anyMatch(branch -> branch.level() >= Priorities.LEVELS)) {
            throw tooMany(node);
        }
        return branches;
    }

    /** A selective tap splits each branch. The part that more taps want lies higher, so it wins where it applies. */
    private void addTap(List<Branch> branches, int tap) {
        for (int i = branches.size() - 1; i >= 0; i--) {
            Branch branch = branches.get(i);
            List<Integer> withTap = new ArrayList<>(branch.legs());
            withTap.add(tap);
            if (match(tap).isEmpty()) {
                branches.set(i, new Branch(branch.match(), branch.level(), withTap));
            } else {
                branch.match()
                        .intersect(traffic.on(tap).get(0))
                        .ifPresent(both -> branches.add(new Branch(both, branch.level() + 1, withTap)));
            }
        }
    }

    private Optional<Match> match(int leg) {
        return legs.get(leg).edge().match();
    }

    /** 0 for the edge that takes the rest; otherwise one more than the number of siblings that hold its match. */
    private int rank(int way) {
        if (match(way).isEmpty()) {
            return 0;
        }
        return (int) traffic.leaving(legs.get(way).from(), Direction.FORWARD).stream()
                .filter(sibling -> !legs.get(sibling).edge().copy())
                .filter(sibling -> match(sibling)
                        .filter(wide -> wide.contains(match(way).get()))
                        .isPresent())
                .count();
    }

    /** Where branches merge, replies go back by the branch that was chosen most narrowly on the way out. */
    private int rankOfReplies(int way, List<Integer> ways) throws Refusal {
        int depth = depth(traffic.outward(way));
        for (int other : ways) {
            boolean ordered = hasOneSource() && depth != depth(traffic.outward(other));
            if (other != way && !ordered && Traffic.overlap(traffic.on(way), traffic.on(other))) {
                throw new Refusal("replies that leave " + legs.get(way).edge().to() + " could be for "
                        + legs.get(way).edge().from() + " or for "
                        + legs.get(other).edge().from()
                        + "; give those two edges matches that do not overlap, or make the chain one-way");
            }
        }
        return (int) ways.stream()
                .mapToInt(other -> depth(traffic.outward(other)))
                .filter(other -> other < depth)
                .distinct()
                .count();
    }

    private int depth(int leg) {
        if (!depths.containsKey(leg)) {
            List<Integer> feeding = traffic.feeding(legs.get(leg).from(), Direction.FORWARD);
            depths.put(
                    leg,
                    rank(leg) + feeding.stream().mapToInt(this::depth).min().orElse(0));
        }
        return depths.get(leg);
    }

    private boolean hasOneSource() {
        return legs.stream()
                        .filter(leg -> !leg.reverse() && traffic.isEnd(leg.from()))
                        .map(Leg::from)
                        .collect(Collectors.toSet())
                        .size()
                == 1;
    }

    private Refusal tooMany(int node) {
        return new Refusal("the edges from " + traffic.chain().nodes().get(node).id() + " need more than "
                + Priorities.LEVELS + " rule priorities; use fewer nested matches, and at most " + MAX_SELECTIVE_TAPS
                + " copies with a match");
    }
}
