package org.chainloom.steer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.Match;
import org.chainloom.api.Reason;
import org.chainloom.model.Direction;
import org.chainloom.network.ChainSegment;

/**
 * Sends each reply back by the edge that its request came on. Where the replies of two edges overlap, one edge must
 * provably never carry the requests in question, because a narrower edge took them at an earlier fork.
 */
final class Replies {
    private final Traffic traffic;
    private final List<ChainSegment> segments;
    private final List<Branch> branches = new ArrayList<>();

    /** For each branch, those that it must lie above. */
    private final List<List<Integer>> beats = new ArrayList<>();

    private Replies(Traffic traffic) {
        this.traffic = traffic;
        this.segments = traffic.segments();
    }

    static List<Branch> leaving(Traffic traffic, int node) throws Refusal {
        Replies replies = new Replies(traffic);
        for (int way : traffic.leaving(node, Direction.REVERSE)) {
            for (Match match : traffic.on(way)) {
                replies.add(way, match);
            }
        }
        return replies.ranked();
    }

    private void add(int way, Match match) throws Refusal {
        int added = branches.size();
        beats.add(new ArrayList<>());
        for (int i = 0; i < added; i++) {
            int other = branches.get(i).segments().get(0);
            Optional<Match> requests = match.intersect(branches.get(i).match()).map(Match::reversed);
            if (other == way || requests.isEmpty()) {
                continue;
            }
            boolean here = mayCarry(traffic.outward(way), requests.get(), new HashSet<>());
            boolean there = mayCarry(traffic.outward(other), requests.get(), new HashSet<>());
            if (here && there) {
                throw undecided(way, other);
            }
            if (here || there) {
                beats.get(here ? added : i).add(here ? i : added);
            }
        }
        branches.add(new Branch(match, 0, List.of(way)));
    }

    private boolean mayCarry(int index, Match requests, Set<Integer> tried) {
        ChainSegment segment = segments.get(index);
        if (!tried.add(index) || traffic.narrowerThan(index).stream().anyMatch(taken -> taken.contains(requests))) {
            return false;
        }
        // An edge with a match of its own may carry what its function has made of any packet.
        if (traffic.isEnd(segment.from()) || segment.edge().match().isPresent()) {
            return true;
        }
        List<Match> arriving = List.of(traffic.behindRouter(index) ? requests.routed() : requests);
        return traffic.feeding(segment.from(), Direction.FORWARD).stream()
                .filter(before -> !segments.get(before).copy())
                .filter(before -> Traffic.overlap(traffic.on(before), arriving))
                .anyMatch(before -> mayCarry(before, requests, tried));
    }

    private List<Branch> ranked() throws Refusal {
        int[] levels = new int[branches.size()];
        for (boolean raised = true; raised; ) {
            raised = false;
            for (int i = 0; i < levels.length; i++) {
                for (int lower : beats.get(i)) {
                    if (levels[i] <= levels[lower]) {
                        levels[i] = levels[lower] + 1;
                        raised = true;
                    }
                    if (levels[i] >= Priorities.LEVELS) {
                        throw undecided(
                                branches.get(i).segments().get(0),
                                branches.get(lower).segments().get(0));
                    }
                }
            }
        }
        List<Branch> ranked = new ArrayList<>();
        for (int i = 0; i < levels.length; i++) {
            ranked.add(new Branch(
                    branches.get(i).match(), levels[i], branches.get(i).segments()));
        }
        return ranked;
    }

    private Refusal undecided(int way, int other) {
        return new Refusal(
                Reason.Code.AMBIGUOUS_EDGES,
                "",
                "replies that leave " + segments.get(way).edge().to() + " could be for "
                        + segments.get(other).edge().from() + " or for "
                        + segments.get(way).edge().from()
                        + "; give those two edges matches that do not overlap, or make the chain one-way");
    }
}
