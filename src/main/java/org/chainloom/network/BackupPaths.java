package org.chainloom.network;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Hop;
import org.onosproject.net.ConnectPoint;

/**
 * For each link of a mapping, the way that its traffic takes when that link is down: from the switch before the link to
 * the last switch of the segment, so that it still meets the same instances.
 */
public final class BackupPaths {
    public static final BackupPaths NONE = new BackupPaths(List.of(), 0);

    private final List<List<List<Hop>>> ways;
    private final double worstLatency;

    /**
     * Holds the parts as they are.
     *
     * @param ways by segment and hop; empty for a link that has no way round
     * @param worstLatency of the chain, in milliseconds, with any one link down
     */
    public BackupPaths(List<List<List<Hop>>> ways, double worstLatency) {
        this.ways = ways.stream()
                .map(some -> List.copyOf(Lists.transform(some, List::copyOf)))
                .collect(Collectors.toUnmodifiableList());
        this.worstLatency = worstLatency;
    }

    /** Names the cable of a link, which fails in both directions at once. */
    public static Set<ConnectPoint> cable(Hop hop) {
        return ImmutableSet.of(hop.src(), hop.dst());
    }

    public List<Hop> way(int segment, int hop) {
        return ways.isEmpty() ? List.of() : ways.get(segment).get(hop);
    }

    /** Every link of every way. */
    public Stream<Hop> hops() {
        return ways.stream().flatMap(List::stream).flatMap(List::stream);
    }

    public double worstLatency() {
        return worstLatency;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof BackupPaths && ways.equals(((BackupPaths) other).ways);
    }

    @Override
    public int hashCode() {
        return ways.hashCode();
    }
}
