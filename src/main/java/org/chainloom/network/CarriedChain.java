package org.chainloom.network;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.DiscreteDomain;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.model.Verifier;

/**
 * A chain as it is carried: without the optional functions that are skipped, and with parallel branches where a
 * function is spread. Each node becomes one stop, or one for each of its instances, and each edge becomes a segment
 * between every two stops that have buckets in common. All functions spread by the same buckets, so two in a row need
 * at most one segment fewer than they have stops together.
 */
public final class CarriedChain {
    private final Chain asked;
    private final Set<String> skipped;
    private final Map<String, List<Integer>> shares;
    private final double scale;
    private final Chain chain;
    private final List<Integer> nodes = new ArrayList<>();
    private final List<Integer> buckets = new ArrayList<>();
    private final List<ChainSegment> segments = new ArrayList<>();

    /**
     * Works out the stops and segments.
     *
     * @param shares by the id of each spread function, the buckets of each of its instances
     * @param scale the part of the chain's bandwidth that is reserved
     */
    public CarriedChain(Chain asked, Set<String> skipped, Map<String, List<Integer>> shares, double scale) {
        this.asked = asked;
        this.skipped = ImmutableSet.copyOf(skipped);
        this.shares = ImmutableMap.copyOf(shares);
        this.scale = scale;
        this.chain = asked.without(skipped);
        for (int node = 0; node < chain.nodes().size(); node++) {
            for (int share : shares.getOrDefault(chain.nodes().get(node).id(), List.of(Buckets.ALL))) {
                nodes.add(node);
                buckets.add(share);
            }
        }
        for (ChainSegment whole : ChainSegment.of(chain)) {
            for (int from : stopsOf(whole.from())) {
                for (int to : stopsOf(whole.to())) {
                    if ((buckets(from) & buckets(to)) != 0) {
                        segments.add(whole.part(from, to, buckets(from) & buckets(to), scale));
                    }
                }
            }
        }
    }

    /** With every function, each on one instance. */
    public static CarriedChain whole(Chain chain) {
        return new CarriedChain(chain, Set.of(), Map.of(), 1);
    }

    public Chain asked() {
        return asked;
    }

    /** The chain without the skipped functions. */
    public Chain chain() {
        return chain;
    }

    public Set<String> skipped() {
        return skipped;
    }

    public Map<String, List<Integer>> shares() {
        return shares;
    }

    public double scale() {
        return scale;
    }

    public int stops() {
        return nodes.size();
    }

    /** The position of a stop's node in {@link #chain()}. */
    public int position(int stop) {
        return nodes.get(stop);
    }

    public ChainNode node(int stop) {
        return chain.nodes().get(position(stop));
    }

    public int buckets(int stop) {
        return buckets.get(stop);
    }

    public List<Integer> stopsOf(int position) {
        return ContiguousSet.create(
                        Range.closed(nodes.indexOf(position), nodes.lastIndexOf(position)), DiscreteDomain.integers())
                .asList();
    }

    /** Between stops. */
    public List<ChainSegment> segments() {
        return Collections.unmodifiableList(segments);
    }

    /** What a stop takes of its instance, in both directions together. */
    public double demand(int stop) {
        double arriving = 0;
        double returning = 0;
        for (ChainSegment segment : segments) {
            arriving += !segment.reverse() && segment.to() == stop ? segment.bandwidth() : 0;
            returning += segment.reverse() && segment.from() == stop ? segment.bandwidth() : 0;
        }
        OptionalDouble stated = node(stop).demand();
        return stated.isPresent()
                ? stated.getAsDouble() * (returning > 0 ? 2 : 1) * Buckets.share(buckets(stop)) * scale
                : arriving + returning;
    }

    /** Whether this gives the chain more of what it asks for than the other does. */
    public boolean improvesOn(CarriedChain other) {
        return skipped.size() == other.skipped.size()
                ? scale > other.scale * (1 + Verifier.TOLERANCE)
                : skipped.size() < other.skipped.size();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CarriedChain
                && hasSameStops((CarriedChain) other)
                && asked.equals(((CarriedChain) other).asked)
                && Double.compare(scale, ((CarriedChain) other).scale) == 0;
    }

    boolean hasSameStops(CarriedChain other) {
        return skipped.equals(other.skipped) && shares.equals(other.shares);
    }

    @Override
    public int hashCode() {
        return Objects.hash(asked, skipped, shares);
    }
}
