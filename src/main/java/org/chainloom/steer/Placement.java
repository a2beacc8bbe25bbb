package org.chainloom.steer;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.Hop;
import org.chainloom.api.Protection;
import org.chainloom.api.Route;
import org.chainloom.api.Segment;
import org.chainloom.api.Stop;
import org.chainloom.network.Attachment;
import org.chainloom.network.Buckets;
import org.chainloom.network.CarriedChain;
import org.chainloom.network.ChainSegment;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;

/** Everything that a chain's rules follow from. It needs no network, so rules can be adopted before one is known. */
public final class Placement {
    private static final double KBPS_PER_MBPS = 1000;

    private final LiveMapping mapping;
    private final Scheme scheme;
    private final List<List<SegmentTags>> tagSets;
    private final Set<ConnectPoint> flipped;
    private final Map<ConnectPoint, Policer> policers;
    private final int hash;

    /** Installing a placement asks for this several times within moments. */
    private volatile SoftReference<Traffic> traffic = new SoftReference<>(null);

    private final Supplier<List<Claim>> claims = Suppliers.memoize(() -> Claims.of(mapping(), traffic()));
    private final Supplier<List<FragmentClaim>> fragments = Suppliers.memoize(() -> FragmentClaim.of(this));

    /**
     * Holds the parts as they are.
     *
     * @param tagSets for each segment; none for a segment without hops
     * @param flipped the ports whose classification rules take the upper of their two priorities
     * @param policers by the port where traffic enters
     */
    public Placement(
            LiveMapping mapping,
            Scheme scheme,
            List<List<SegmentTags>> tagSets,
            Set<ConnectPoint> flipped,
            Map<ConnectPoint, Policer> policers) {
        this.mapping = mapping;
        this.scheme = scheme;
        this.tagSets = tagSets.stream().map(List::copyOf).collect(Collectors.toUnmodifiableList());
        this.flipped = Set.copyOf(flipped);
        this.policers = ImmutableMap.copyOf(policers);
        this.hash = Objects.hash(mapping, this.tagSets);
    }

    static Traffic traffic(LiveMapping mapping) {
        CarriedChain carried = mapping.carried();
        return new Traffic(
                carried.chain(),
                node -> carried.stopsOf(node).stream()
                        .anyMatch(stop -> mapping.attachments().get(stop).routed()));
    }

    Traffic traffic() {
        Traffic known = traffic.get();
        if (known == null) {
            known = traffic(mapping);
            knowing(known);
        }
        return known;
    }

    /** Spares this the work of finding its mapping's traffic. */
    Placement knowing(Traffic known) {
        traffic = new SoftReference<>(known);
        return this;
    }

    public Chain chain() {
        return mapping.chain();
    }

    public LiveMapping mapping() {
        return mapping;
    }

    public Scheme scheme() {
        return scheme;
    }

    public List<SegmentTags> tagSets(int segment) {
        return tagSets.get(segment);
    }

    public Set<ConnectPoint> flipped() {
        return flipped;
    }

    public Map<ConnectPoint, Policer> policers() {
        return policers;
    }

    /** What it classifies, at its ends and behind its functions. */
    public List<Claim> claims() {
        return claims.get();
    }

    List<FragmentClaim> fragments() {
        return fragments.get();
    }

    /** Whether the rules behind one of its nodes lie above ONOS's own, so that nothing from there reaches ONOS. */
    boolean seals(Attachment attachment) {
        return scheme.layout() != RuleLayout.V1 && attachment.inline();
    }

    /** Whether its tags, layout and priorities are such as a scheme would give it now. */
    public boolean follows(Scheme wanted, Network network) {
        return scheme.encapsulation() == wanted.encapsulation()
                && scheme.basePriority() == wanted.basePriority()
                && scheme.layout() == wanted.layout()
                && tagSets.stream().flatMap(List::stream).allMatch(tagSet -> tagSet.within(wanted, network));
    }

    /** This, with the rules of some ports at the other of their two priorities. */
    public Placement flipping(Set<ConnectPoint> ports) {
        Set<ConnectPoint> toggled = new HashSet<>(flipped);
        ports.stream().filter(port -> !toggled.remove(port)).forEach(toggled::add);
        return new Placement(mapping, scheme, tagSets, toggled, policers);
    }

    public Placement policedBy(Map<ConnectPoint, Policer> meters) {
        return new Placement(mapping, scheme, tagSets, flipped, meters);
    }

    /** This, with those meters of an earlier placement that still suit it. */
    public Placement keepingMetersOf(Placement old) {
        Map<ConnectPoint, Long> rates = rates();
        Map<ConnectPoint, Policer> kept = Maps.filterEntries(
                old.policers,
                meter -> Objects.equals(
                        rates.get(meter.getKey()), meter.getValue().kbps()));
        return kept.isEmpty() ? this : policedBy(kept);
    }

    /** The {@link #rates} that no meter holds yet. */
    public Map<ConnectPoint, Long> unpoliced() {
        return Maps.filterKeys(rates(), port -> !policers.containsKey(port));
    }

    /** The kbit/s to hold traffic to, by the port where it enters; empty unless the chain asks for policing. */
    public Map<ConnectPoint, Long> rates() {
        Map<ConnectPoint, Double> rates = new LinkedHashMap<>();
        for (int i = 0; chain().police() && i < mapping.segments().size(); i++) {
            ChainSegment segment = mapping.segments().get(i);
            if (mapping.attachments().get(segment.from()).instance().isEmpty()) {
                rates.merge(mapping.entry(i), segment.copy() ? 0 : segment.bandwidth(), Double::sum);
            }
        }
        rates.values().removeIf(rate -> rate == 0);
        return Maps.transformValues(rates, mbps -> (long) Math.ceil(mbps * KBPS_PER_MBPS));
    }

    private static Optional<String> spreadTo(Stop stop) {
        return stop.instance().filter(id -> stop.share() < 1);
    }

    /** This placement as the API shows it. */
    public Route route() {
        List<Stop> stops = new ArrayList<>();
        for (int node = 0; node < mapping.attachments().size(); node++) {
            Attachment attachment = mapping.attachments().get(node);
            stops.add(new Stop(
                    mapping.carried().node(node).id(),
                    attachment.instance(),
                    attachment.in(),
                    attachment.out(),
                    Buckets.share(mapping.carried().buckets(node))));
        }
        List<Segment> segments = new ArrayList<>();
        for (int i = 0; i < tagSets.size(); i++) {
            ChainSegment segment = mapping.segments().get(i);
            segments.add(new Segment(
                    stops.get(segment.from()).node(),
                    stops.get(segment.to()).node(),
                    segment.reverse(),
                    segment.copy(),
                    segment.bandwidth(),
                    mapping.hops(i),
                    tagSets(i).isEmpty() ? List.of() : tagSets(i).get(0).tags(),
                    spreadTo(stops.get(segment.from())),
                    spreadTo(stops.get(segment.to()))));
        }
        return new Route(
                stops, segments, mapping.latency(), chain().protect() ? Optional.of(protection()) : Optional.empty());
    }

    /** Of a link that several segments cross, this shows the first one's backup. */
    private Protection protection() {
        Map<Hop, List<Hop>> backups = new LinkedHashMap<>();
        for (int segment = 0; segment < tagSets.size(); segment++) {
            for (int hop = 0; hop < mapping.hops(segment).size(); hop++) {
                if (!mapping.backups().way(segment, hop).isEmpty()) {
                    backups.putIfAbsent(
                            mapping.hops(segment).get(hop), mapping.backups().way(segment, hop));
                }
            }
        }
        return new Protection(backups, mapping.unprotected(), mapping.backups().worstLatency());
    }

    @Override
    public boolean equals(Object other) {
        if (this == other || !(other instanceof Placement)) {
            return this == other;
        }
        Placement that = (Placement) other;
        return hash == that.hash
                && mapping.equals(that.mapping)
                && scheme.equals(that.scheme)
                && tagSets.equals(that.tagSets)
                && flipped.equals(that.flipped)
                && policers.equals(that.policers);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
