package org.chainloom.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.model.Direction;

/**
 * An edge of a chain in one direction of travel: all of it, between two nodes that are given by their positions, or a
 * part of it between two stops of a {@link CarriedChain}.
 */
public final class ChainSegment {
    private final ChainEdge edge;
    private final int from;
    private final int to;
    private final Direction direction;
    private final boolean copy;
    private final int whole;
    private final int buckets;
    private final double scale;

    private ChainSegment(
            ChainEdge edge, int from, int to, Direction direction, boolean copy, int whole, int buckets, double scale) {
        this.whole = whole;
        this.buckets = buckets;
        this.scale = scale;
        this.edge = edge;
        this.from = from;
        this.to = to;
        this.direction = direction;
        this.copy = copy;
    }

    public ChainEdge edge() {
        return edge;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public Direction direction() {
        return direction;
    }

    /** Whether this is a tap, or lies behind one. */
    public boolean copy() {
        return copy;
    }

    /** The chain's edges in order, and then, if it is symmetric, the way back along those that are no copies. */
    public static List<ChainSegment> of(Chain chain) {
        Set<String> original = new HashSet<>();
        chain.nodes().stream().filter(node -> node.at().isPresent()).forEach(node -> original.add(node.id()));
        for (int before = 0; before < original.size(); ) {
            before = original.size();
            for (ChainEdge edge : chain.edges()) {
                if (!edge.copy() && original.contains(edge.from())) {
                    original.add(edge.to());
                }
            }
        }
        List<ChainSegment> segments = new ArrayList<>();
        List<ChainSegment> back = new ArrayList<>();
        for (ChainEdge edge : chain.edges()) {
            int from = chain.indexOf(edge.from());
            int to = chain.indexOf(edge.to());
            boolean copy = edge.copy() || !original.contains(edge.from());
            segments.add(new ChainSegment(edge, from, to, Direction.FORWARD, copy, segments.size(), Buckets.ALL, 1));
            if (chain.symmetric() && !copy) {
                back.add(new ChainSegment(
                        edge, to, from, Direction.REVERSE, false, chain.edges().size() + back.size(), Buckets.ALL, 1));
            }
        }
        segments.addAll(back);
        return List.copyOf(segments);
    }

    ChainSegment part(int fromStop, int toStop, int some, double reserved) {
        return new ChainSegment(edge, fromStop, toStop, direction, copy, whole, some, reserved);
    }

    /** The position, among those {@link #of} the chain, of the segment that this is a part of. */
    public int whole() {
        return whole;
    }

    public int buckets() {
        return buckets;
    }

    public boolean reverse() {
        return direction == Direction.REVERSE;
    }

    /** In Mbit/s. */
    public double bandwidth() {
        return edge.bandwidth() * Buckets.share(buckets) * scale;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof ChainSegment)) {
            return false;
        }
        ChainSegment that = (ChainSegment) other;
        return edge.equals(that.edge)
                && from == that.from
                && to == that.to
                && direction == that.direction
                && copy == that.copy
                && buckets == that.buckets
                && Double.compare(scale, that.scale) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(edge, from, to, direction, copy);
    }
}
