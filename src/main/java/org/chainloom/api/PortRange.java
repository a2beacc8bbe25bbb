package org.chainloom.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** TCP, UDP or SCTP ports from the first to the last, both included. */
public final class PortRange {
    public static final int MAX_PORT = 65_535;

    private static final int WIDE = 64;

    private final int first;
    private final int last;

    public PortRange(int first, int last) {
        if (first < 0 || last > MAX_PORT || first > last) {
            throw new InvalidChainException("port", first + "-" + last, "give ports from 0 to 65535, the lower first");
        }
        this.first = first;
        this.last = last;
    }

    public int first() {
        return first;
    }

    public int last() {
        return last;
    }

    public static PortRange of(int port) {
        return new PortRange(port, port);
    }

    public boolean contains(PortRange other) {
        return first <= other.first && other.last <= last;
    }

    /** Whether it has too few ports for connections to be spread by them. */
    public boolean isNarrow() {
        return last - first + 1 < WIDE;
    }

    /** Whether there are some, and each {@link #isNarrow is narrow}. */
    public static boolean areNarrow(List<PortRange> ranges) {
        return !ranges.isEmpty() && ranges.stream().allMatch(PortRange::isNarrow);
    }

    /**
     * The same ports as the fewest ranges that a switch can match: each is a power of two long, and starts at a
     * multiple of that.
     */
    public List<PortRange> blocks() {
        List<PortRange> blocks = new ArrayList<>();
        for (int start = first; start <= last; ) {
            int size = Math.min(Integer.lowestOneBit(start | (MAX_PORT + 1)), Integer.highestOneBit(last - start + 1));
            blocks.add(new PortRange(start, start + size - 1));
            start += size;
        }
        return blocks;
    }

    public boolean overlaps(PortRange other) {
        return first <= other.last && other.first <= last;
    }

    @Override
    public String toString() {
        return first == last ? String.valueOf(first) : first + "-" + last;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof PortRange)) {
            return false;
        }
        PortRange that = (PortRange) other;
        return first == that.first && last == that.last;
    }

    @Override
    public int hashCode() {
        return Objects.hash(first, last);
    }
}
