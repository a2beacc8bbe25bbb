package org.chainloom.steer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.model.Direction;
import org.chainloom.network.Attachment;
import org.chainloom.network.Buckets;
import org.chainloom.network.CarriedChain;
import org.chainloom.network.ChainSegment;
import org.onosproject.net.ConnectPoint;

/**
 * Packets of one branch of a placement that take the same segments, at the port where they reach the switches. Where a
 * branch leads to a spread function it has one classifier for all its packets, and above that one for the buckets of
 * each further instance.
 */
final class Classifier {
    private final Attachment source;
    private final ConnectPoint port;
    private final Branch branch;
    private final int floor;
    private final int level;
    private final List<Integer> segments;
    private final int buckets;

    private Classifier(
            Attachment source,
            ConnectPoint port,
            Branch branch,
            int floor,
            int level,
            List<Integer> segments,
            int buckets) {
        this.source = source;
        this.port = port;
        this.branch = branch;
        this.floor = floor;
        this.level = level;
        this.segments = segments;
        this.buckets = buckets;
    }

    static List<Classifier> of(Placement placement, Traffic traffic) throws Refusal {
        Branches branches = new Branches(traffic);
        CarriedChain carried = placement.mapping().carried();
        List<Classifier> all = new ArrayList<>();
        for (int stop = 0; stop < carried.stops(); stop++) {
            Attachment source = placement.mapping().attachments().get(stop);
            int floor = placement.seals(source)
                    ? Priorities.HIGH_FENCE
                    : Priorities.gate(placement.scheme().basePriority(), placement.chain());
            for (Direction direction : Direction.values()) {
                Map<Branch, Map<List<Integer>, Integer>> ways = new LinkedHashMap<>();
                for (Branch branch : branches.leaving(carried.position(stop), direction)) {
                    ways.put(branch, ways(carried, stop, branch));
                }
                int step = ways.values().stream().anyMatch(some -> some.size() > 1) ? 2 : 1;
                if (ways.keySet().stream().anyMatch(branch -> (branch.level() + 1) * step > Priorities.LEVELS)) {
                    throw branches.tooMany(carried.position(stop));
                }
                ways.forEach((branch, some) -> some.forEach((segments, buckets) -> {
                    // What shows no port, as a fragment does not, goes with the lowest bucket.
                    boolean rest = segments.equals(some.keySet().iterator().next());
                    all.add(new Classifier(
                            source,
                            source.departure(direction),
                            branch,
                            floor,
                            branch.level() * step + (rest ? 0 : 1),
                            segments,
                            rest ? Buckets.ALL : buckets));
                }));
            }
        }
        return all;
    }

    /** The sets of segments that a branch's packets take from a stop, each with its buckets, the lowest first. */
    private static Map<List<Integer>, Integer> ways(CarriedChain carried, int stop, Branch branch) {
        Map<List<Integer>, Integer> ways = new LinkedHashMap<>();
        for (int left = carried.buckets(stop); left != 0; ) {
            int bucket = Integer.lowestOneBit(left);
            int alike = left;
            List<Integer> taken = new ArrayList<>();
            for (int whole : branch.segments()) {
                for (int i = 0; i < carried.segments().size(); i++) {
                    ChainSegment part = carried.segments().get(i);
                    if (part.whole() == whole && part.from() == stop && (part.buckets() & bucket) != 0) {
                        taken.add(i);
                        alike &= part.buckets();
                    }
                }
            }
            ways.put(taken, alike);
            left &= ~alike;
        }
        return ways;
    }

    Rule.Role role() {
        return source.instance().isPresent() ? Rule.Role.RETURN : Rule.Role.ENTRY;
    }

    ConnectPoint port() {
        return port;
    }

    Branch branch() {
        return branch;
    }

    /** Positions among the mapping's segments. */
    List<Integer> segments() {
        return segments;
    }

    int buckets() {
        return buckets;
    }

    /** Whether it takes all of its branch's packets that no classifier above it does. */
    boolean takesRest() {
        return buckets == Buckets.ALL;
    }

    /** The priority that its levels count from. */
    int floor() {
        return floor;
    }

    int level() {
        return level;
    }

    int priority(boolean flipped) {
        return Priorities.classifier(floor, level, flipped);
    }
}
