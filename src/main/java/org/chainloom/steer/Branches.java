package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Match;
import org.chainloom.api.Reason;
import org.chainloom.model.Direction;
import org.chainloom.network.ChainSegment;

/** Sorts the packets that leave a node into branches, each of which becomes classification rules. */
final class Branches {
    private static final int MAX_SELECTIVE_TAPS = 4;

    private final Traffic traffic;
    private final List<ChainSegment> segments;

    Branches(Traffic traffic) {
        this.traffic = traffic;
        this.segments = traffic.segments();
    }

    List<Branch> leaving(int node, Direction direction) throws Refusal {
        List<Branch> all = direction == Direction.FORWARD ? outward(node) : Replies.leaving(traffic, node);
        return all.stream()
                .filter(branch -> all.stream()
                        .noneMatch(above ->
                                above.level() > branch.level() && above.match().contains(branch.match())))
                .collect(Collectors.toList());
    }

    private List<Branch> outward(int node) throws Refusal {
        List<Integer> ways = new ArrayList<>();
        List<Integer> taps = new ArrayList<>();
        traffic.leaving(node, Direction.FORWARD)
                .forEach(segment -> (segments.get(segment).edge().copy() ? taps : ways).add(segment));
        int selective =
                (int) taps.stream().filter(tap -> match(tap).isPresent()).count();
        if (selective > MAX_SELECTIVE_TAPS) {
            throw tooMany(node);
        }
        int step = selective + 1;
        List<Branch> branches = new ArrayList<>();
        for (int way : ways) {
            int rank = rank(way, ways);
            traffic.on(way).forEach(match -> branches.add(new Branch(match, rank * step, List.of(way))));
        }
        if (ways.stream().allMatch(way -> match(way).isPresent())) {
            List<Match> tappedOnly = new ArrayList<>();
            taps.forEach(tap -> tappedOnly.addAll(traffic.on(tap)));
            Traffic.distinct(tappedOnly).forEach(match -> branches.add(new Branch(match, 0, List.of())));
        }
        taps.forEach(tap -> addTap(branches, tap));
        branches.removeIf(branch -> branch.segments().isEmpty());
        if (branches.stream().anyMatch(branch -> branch.level() >= Priorities.LEVELS)) {
            throw tooMany(node);
        }
        return branches;
    }

    /** A selective tap splits each branch. The part that more taps want lies higher, so it wins where it applies. */
    private void addTap(List<Branch> branches, int tap) {
        for (int i = branches.size() - 1; i >= 0; i--) {
            Branch branch = branches.get(i);
            List<Integer> withTap = new ArrayList<>(branch.segments());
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

    private Optional<Match> match(int segment) {
        return segments.get(segment).edge().match();
    }

    /** 0 for the edge that takes the rest; otherwise the number of edges, itself included, that hold its match. */
    private int rank(int way, List<Integer> ways) {
        return match(way)
                .map(own -> (int) ways.stream()
                        .flatMap(sibling -> match(sibling).stream())
                        .filter(wide -> wide.contains(own))
                        .count())
                .orElse(0);
    }

    Refusal tooMany(int node) {
        return new Refusal(
                Reason.Code.TOO_COMPLEX,
                "",
                "the edges from " + traffic.chain().nodes().get(node).id() + " need more than "
                        + Priorities.LEVELS + " rule priorities; use fewer nested matches, and at most "
                        + MAX_SELECTIVE_TAPS
                        + " copies with a match");
    }
}
