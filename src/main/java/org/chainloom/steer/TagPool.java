package org.chainloom.steer;

import java.util.ArrayList;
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

/**
 * The tags in use on each link and the groups on each switch, with what each stands for. A tag need only be unique on
 * its link, so a tunnel may change it from hop to hop.
 */
public final class TagPool {
    /** Other applications' groups are numbered from 1, or by their ports and VLANs in a switch's own scheme. */
    private static final int FIRST_GROUP = 0x6c00_0000;

    /** By a port and a tag on it, or a switch and a group's number: what that stands for. MPLS labels are negated. */
    private final Tally<Map.Entry<Object, Integer>, Object> meanings;

    /** The other way round. */
    private final Tally<Object, Integer> numbers;

    /** Searches start after the last taken, so that a freed tag or number rests for as long as it can. */
    private int lastTag;

    private int lastGroup = FIRST_GROUP;

    public TagPool() {
        meanings = new Tally<>();
        numbers = new Tally<>();
    }

    private TagPool(TagPool original) {
        meanings = original.meanings.draft();
        numbers = original.numbers.draft();
        lastTag = original.lastTag;
        lastGroup = original.lastGroup;
    }

    /** A pool that starts as this one and changes on its own. It is good until this one changes. */
    public TagPool draft() {
        return new TagPool(this);
    }

    public void hold(Placement placement) {
        forEachUse(placement, (slot, meaning) -> add(slot, meaning, 1));
    }

    public void release(Placement placement) {
        forEachUse(placement, (slot, meaning) -> add(slot, meaning, -1));
    }

    /** Whether a tag or group of a held placement also stands for something else. */
    public boolean clashes(Placement placement) {
        Set<Integer> counts = new HashSet<>();
        forEachUse(
                placement, (slot, meaning) -> counts.add(meanings.values(slot).size()));
        return counts.stream().anyMatch(count -> count > 1);
    }

    /** Whether a link has no tag left for a new tunnel. */
    public boolean isFull(ConnectPoint receiver, Scheme scheme, Network network) {
        return candidates(scheme, network).noneMatch(tag -> isFree(receiver, key(scheme, tag)));
    }

    /** How many tags and groups are held, on all links and switches together; not for a draft. */
    public int size() {
        return meanings.size();
    }

    /** Chooses tags for a mapping, without holding them. It joins every tunnel that goes its way. */
    public Placement tag(LiveMapping mapping, Scheme scheme, Network network, Optional<Placement> before)
            throws Refusal {
        Traffic traffic = Placement.traffic(mapping);
        TagPool chosen = draft();
        Tunnels tunnels = new Tunnels(mapping, traffic, scheme.encapsulation(), new Tunnels.Numbers() {
            @Override
            public int tag(Hop link, TunnelStep step, OptionalInt stored) throws Refusal {
                return chosen.takeTag(link, step, scheme, network);
            }

            @Override
            public int group(Failover failover, OptionalInt stored) {
                return chosen.takeGroup(failover);
            }
        });
        List<List<SegmentTags>> all = new ArrayList<>();
        for (int segment = 0; segment < mapping.segments().size(); segment++) {
            List<SegmentTags> ofSegment = new ArrayList<>();
            if (!mapping.hops(segment).isEmpty()) {
                for (int ethType :
                        traffic.ethTypes(mapping.segments().get(segment).whole(), scheme.encapsulation())) {
                    ofSegment.add(tunnels.walk(segment, ethType, Optional.empty()));
                }
            }
            all.add(ofSegment);
        }
        return new Placement(
                        mapping, scheme, all, before.map(Placement::flipped).orElse(Set.of()), Map.of())
                .knowing(traffic);
    }

    /** That of the tunnel, if there is one; else that of the next link, which spares the switch a rewrite; else any. */
    private int takeTag(Hop link, TunnelStep step, Scheme scheme, Network network) throws Refusal {
        for (int held : numbers.values(step)) {
            if (held == key(scheme, Math.abs(held))
                    && scheme.offers(Math.abs(held), network)
                    && isUnambiguous(link.dst(), held)) {
                return Math.abs(held);
            }
        }
        OptionalInt free = step.link.isPresent() && isFree(link.dst(), key(scheme, step.tag))
                ? OptionalInt.of(step.tag)
                : candidates(scheme, network)
                        .filter(tag -> isFree(link.dst(), key(scheme, tag)))
                        .findFirst();
        if (free.isEmpty()) {
            throw new Refusal(new Reason(Reason.Code.OUT_OF_TAGS, link, exhausted(link, scheme)), Optional.of(link));
        }
        add(Map.entry(link.dst(), key(scheme, free.getAsInt())), step, 1);
        return free.getAsInt();
    }

    private int takeGroup(Failover failover) {
        for (int held : numbers.values(failover)) {
            if (isUnambiguous(failover.device(), held)) {
                return held;
            }
        }
        int number = IntStream.iterate(lastGroup, last -> last == Integer.MAX_VALUE ? FIRST_GROUP : last + 1)
                .skip(1)
                .filter(next -> isFree(failover.device(), next))
                .findFirst()
                .orElseThrow();
        add(Map.entry(failover.device(), number), failover, 1);
        return number;
    }

    /** Two leaders may have given one tag or number two meanings. */
    private boolean isUnambiguous(Object where, int key) {
        return meanings.values(Map.entry(where, key)).size() == 1;
    }

    private static String exhausted(Hop hop, Scheme scheme) {
        return "all " + (scheme.lastTag() - scheme.firstTag() + 1) + " " + scheme.encapsulation() + " tags ("
                + scheme.firstTag() + "-" + scheme.lastTag() + ") are in use on link " + hop
                + "; widen the tagRange property or remove a chain";
    }

    private IntStream candidates(Scheme scheme, Network network) {
        int size = scheme.lastTag() - scheme.firstTag() + 1;
        int start = scheme.covers(lastTag) ? lastTag + 1 - scheme.firstTag() : 0;
        return IntStream.range(0, size)
                .map(step -> scheme.firstTag() + (start + step) % size)
                .filter(tag -> scheme.offers(tag, network));
    }

    private boolean isFree(Object where, int key) {
        return meanings.values(Map.entry(where, key)).isEmpty();
    }

    private void add(Map.Entry<Object, Integer> slot, Object meaning, int times) {
        if (meanings.count(slot, meaning) == 0 && meaning instanceof Failover) {
            lastGroup = slot.getValue();
        } else if (meanings.count(slot, meaning) == 0) {
            lastTag = Math.abs(slot.getValue());
        }
        meanings.add(slot, meaning, times);
        numbers.add(meaning, slot.getValue(), times);
    }

    private static int key(Scheme scheme, int tag) {
        return scheme.encapsulation() == Encapsulation.VLAN ? tag : -tag;
    }

    /** In the first layout, a chain's tags are its own. */
    private static void forEachUse(Placement placement, BiConsumer<Map.Entry<Object, Integer>, Object> action) {
        boolean own = placement.scheme().layout() == RuleLayout.V1;
        Tunnels.visit(
                placement,
                (step, tag) -> action.accept(
                        Map.entry(step.in, key(placement.scheme(), tag)),
                        own ? placement.chain().name() : step),
                (failover, number) -> action.accept(Map.entry(failover.device(), number), failover));
    }
}
