package org.chainloom.steer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.chainloom.api.Hop;
import org.chainloom.api.Reason;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;

/** The tags in use on each link. A tag need only be unique on its link, so a segment may change it from hop to hop. */
public final class TagPool {
    /** How many tags to try for one that is free along a whole segment, which spares its switches a rewrite. */
    private static final int TRIES_FOR_ONE_TAG = 64;

    private final Optional<TagPool> original;

    /** How often each is held, beyond the original's count, by the port that receives it. MPLS labels are negated. */
    private final Map<ConnectPoint, Map<Integer, Integer>> used = new HashMap<>();

    /** Likewise. Only the tags of these placements are certain not to have gone to another chain. */
    private final Map<Placement, Integer> held = new HashMap<>();

    /** Searches start after the last tag taken, so that a freed tag rests for as long as it can. */
    private int last;

    public TagPool() {
        original = Optional.empty();
    }

    private TagPool(TagPool original) {
        this.original = Optional.of(original);
        this.last = original.last;
    }

    /** A pool that starts as this one and changes on its own. It is good until this one changes. */
    public TagPool draft() {
        return new TagPool(this);
    }

    public void hold(Placement placement) {
        add(held, placement, 1);
        forEachTag(placement, (port, key) -> {
            last = isFree(port, key) ? Math.abs(key) : last;
            add(port, key, 1);
        });
    }

    public void release(Placement placement) {
        add(held, placement, -1);
        forEachTag(placement, (port, key) -> add(port, key, -1));
    }

    /** Whether any tag of a held placement is held more than once. */
    public boolean isShared(Placement placement) {
        Set<Integer> counts = new HashSet<>();
        forEachTag(placement, (port, key) -> counts.add(count(port, key)));
        return counts.stream().anyMatch(count -> count > 1);
    }

    /** Whether a link has no tag left. */
    public boolean isFull(ConnectPoint receiver, Scheme scheme, Network network) {
        return candidates(scheme, network).noneMatch(tag -> isFree(receiver, key(scheme, tag)));
    }

    /**
     * Chooses tags for a mapping, without holding them. A segment that runs as in the placement before keeps its tags,
     * and so its transit rules.
     */
    public Placement tag(LiveMapping mapping, Scheme scheme, Network network, Optional<Placement> before)
            throws Refusal {
        Traffic traffic = Placement.traffic(mapping);
        Optional<Placement> keepable =
                before.filter(old -> count(old) > 0 && old.scheme().encapsulation() == scheme.encapsulation());
        List<List<SegmentTags>> tagSets = new ArrayList<>();
        Map<ConnectPoint, Set<Integer>> chosen = new HashMap<>();
        for (int segment = 0; segment < mapping.segments().size(); segment++) {
            List<Hop> hops = mapping.hops(segment);
            List<SegmentTags> ofSegment = new ArrayList<>();
            for (int ethType : hops.isEmpty()
                    ? List.<Integer>of()
                    : traffic.ethTypes(mapping.segments().get(segment).whole(), scheme.encapsulation())) {
                Optional<SegmentTags> kept = keepable.isPresent()
                        ? keep(keepable.get(), mapping, segment, ethType)
                                .filter(tagSet -> tagSet.within(scheme, network))
                        : Optional.empty();
                ofSegment.add(
                        kept.isPresent()
                                ? kept.get()
                                : new SegmentTags(ethType, choose(hops, scheme, network, chosen)));
            }
            tagSets.add(ofSegment);
        }
        return new Placement(
                mapping, scheme, tagSets, before.map(Placement::flipped).orElse(Set.of()), Map.of());
    }

    private static Optional<SegmentTags> keep(Placement before, LiveMapping next, int segment, int ethType) {
        LiveMapping old = before.mapping();
        boolean same = segment < old.segments().size()
                && old.hops(segment).equals(next.hops(segment))
                && old.exit(segment).equals(next.exit(segment))
                && RuleCompiler.addressee(before.traffic(), old, segment)
                        .equals(RuleCompiler.addressee(Placement.traffic(next), next, segment));
        return same
                ? before.tagSets(segment).stream()
                        .filter(tagSet -> tagSet.ethType() == ethType)
                        .findAny()
                : Optional.empty();
    }

    private List<Integer> choose(List<Hop> hops, Scheme scheme, Network network, Map<ConnectPoint, Set<Integer>> chosen)
            throws Refusal {
        OptionalInt common = candidates(scheme, network)
                .limit(TRIES_FOR_ONE_TAG)
                .filter(tag -> hops.stream().allMatch(hop -> isOpen(hop, scheme, tag, chosen)))
                .findFirst();
        List<Integer> tags = new ArrayList<>();
        for (Hop hop : hops) {
            OptionalInt tag = common.isPresent()
                    ? common
                    : candidates(scheme, network)
                            .filter(free -> isOpen(hop, scheme, free, chosen))
                            .findFirst();
            if (tag.isEmpty()) {
                throw new Refusal(new Reason(Reason.Code.OUT_OF_TAGS, hop, exhausted(hop, scheme)), Optional.of(hop));
            }
            tags.add(tag.getAsInt());
            chosen.computeIfAbsent(hop.dst(), port -> new HashSet<>()).add(tag.getAsInt());
        }

        return Collections.unmodifiableList(tags);
    }

    private static String exhausted(Hop hop, Scheme scheme) {
        return "all " + (scheme.lastTag() - scheme.firstTag() + 1) + " " + scheme.encapsulation() + " tags ("
                + scheme.firstTag() + "-" + scheme.lastTag() + ") are in use on link " + hop
                + "; widen the tagRange property or remove a chain";
    }

    private IntStream candidates(Scheme scheme, Network network) {
        int size = scheme.lastTag() - scheme.firstTag() + 1;
        int start = last < scheme.firstTag() || last > scheme.lastTag() ? 0 : last + 1 - scheme.firstTag();
        return IntStream.range(0, size)
                .map(step -> scheme.firstTag() + (start + step) % size)
                .filter(tag -> scheme.offers(tag, network));
    }

    private boolean isOpen(Hop hop, Scheme scheme, int tag, Map<ConnectPoint, Set<Integer>> chosen) {
        return isFree(hop.dst(), key(scheme, tag))
                && !chosen.getOrDefault(hop.dst(), Set.of()).contains(tag);
    }

    private boolean isFree(ConnectPoint port, int key) {
        return count(port, key) == 0;
    }

    private int count(ConnectPoint port, int key) {
        return used.getOrDefault(port, Map.of()).getOrDefault(key, 0)
                + (original.isPresent() ? original.get().count(port, key) : 0);
    }

    private int count(Placement placement) {
        return held.getOrDefault(placement, 0)
                + (original.isPresent() ? original.get().count(placement) : 0);
    }

    private void add(ConnectPoint port, int key, int times) {
        add(used.computeIfAbsent(port, first -> new HashMap<>()), key, times);
        used.remove(port, Map.of());
    }

    private static <T> void add(Map<T, Integer> counts, T key, int times) {
        counts.merge(key, times, (before, more) -> before + more == 0 ? null : before + more);
    }

    /** How many tags are held, on all links together; not for a draft. */
    public int size() {
        return used.values().stream().mapToInt(Map::size).sum();
    }

    private static int key(Scheme scheme, int tag) {
        return scheme.encapsulation() == Encapsulation.VLAN ? tag : -tag;
    }

    private static void forEachTag(Placement placement, BiConsumer<ConnectPoint, Integer> action) {
        for (int segment = 0; segment < placement.mapping().segments().size(); segment++) {
            List<Hop> hops = placement.mapping().hops(segment);
            for (SegmentTags tagSet : placement.tagSets(segment)) {
                for (int i = 0; i < hops.size(); i++) {
                    action.accept(
                            hops.get(i).dst(),
                            key(placement.scheme(), tagSet.tags().get(i)));
                }
            }
        }
    }
}
