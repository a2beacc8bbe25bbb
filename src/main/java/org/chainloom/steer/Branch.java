package org.chainloom.steer;

import java.util.List;
import org.chainloom.api.Match;

/** Packets that leave a node of a chain by the same segments. */
final class Branch {
    private final Match match;
    private final int level;
    private final List<Integer> segments;

    Branch(Match match, int level, List<Integer> segments) {
        this.match = match;
        this.level = level;
        this.segments = List.copyOf(segments);
    }

    Match match() {
        return match;
    }

    /** Where two branches of a node overlap, the higher level takes the packet. */
    int level() {
        return level;
    }

    /** At most one that is no tap, and any number of taps. */
    List<Integer> segments() {
        return segments;
    }
}
