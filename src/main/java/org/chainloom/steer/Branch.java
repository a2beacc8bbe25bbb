package org.chainloom.steer;

import java.util.List;
import org.chainloom.api.Match;

/** Packets that leave a node of a chain by the same legs. */
final class Branch {
    private final Match match;
    private final int level;
    private final List<Integer> legs;

    Branch(Match match, int level, List<Integer> legs) {
        this.match = match;
        this.level = level;
        this.legs = List.copyOf(legs);
    }

    Match match() {
        return match;
    }

    /** Where two branches of a node overlap, the higher level takes the packet. */
    int level() {
        return level;
    }

    /** At most one that is no tap, and any number of taps. */
    List<Integer> legs() {
        return legs;
    }
}
