package org.chainloom.steer;

import java.util.List;
import java.util.Objects;
import org.chainloom.network.Network;

/** The tags of one segment, hop by hop, for the packets of one EtherType. */
public final class SegmentTags {
    public static final int ANY = 0;

    private final int ethType;
    private final List<Integer> tags;

    public SegmentTags(int ethType, List<Integer> tags) {
        this.ethType = ethType;
        this.tags = List.copyOf(tags);
    }

    /** What the last switch restores when it pops an MPLS label. A VLAN tag serves all, as {@link #ANY}. */
    public int ethType() {
        return ethType;
    }

    public List<Integer> tags() {
        return tags;
    }

    boolean within(Scheme scheme, Network network) {
        return tags.stream().allMatch(tag -> scheme.offers(tag, network));
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof SegmentTags)) {
            return false;
        }
        SegmentTags that = (SegmentTags) other;
        return ethType == that.ethType && tags.equals(that.tags);
    }

    @Override
    public int hashCode() {
        return Objects.hash(ethType, tags);
    }
}
