package org.chainloom.steer;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.chainloom.network.Network;

/** The tags of one segment, hop by hop, for the packets of one EtherType. */
public final class SegmentTags {
    public static final int ANY = 0;

    /** The group that takes the packets round one link, and their tags on that way. */
    public static final class Backup {
        private final int group;
        private final List<Integer> tags;

        public Backup(int group, List<Integer> tags) {
            this.group = group;
            this.tags = List.copyOf(tags);
        }

        public int group() {
            return group;
        }

        public List<Integer> tags() {
            return tags;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Backup && group == ((Backup) other).group && tags.equals(((Backup) other).tags);
        }

        @Override
        public int hashCode() {
            return Objects.hash(group, tags);
        }
    }

    private final int ethType;
    private final List<Integer> tags;
    private final Map<Integer, Backup> backups;

    public SegmentTags(int ethType, List<Integer> tags, Map<Integer, Backup> backups) {
        this.backups = ImmutableMap.copyOf(backups);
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

    /** By the position of each hop that has one. */
    public Map<Integer, Backup> backups() {
        return backups;
    }

    boolean within(Scheme scheme, Network network) {
        return Stream.concat(tags.stream(), backups.values().stream().flatMap(backup -> backup.tags.stream()))
                .allMatch(tag -> scheme.offers(tag, network));
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof SegmentTags)) {
            return false;
        }
        SegmentTags that = (SegmentTags) other;
        return ethType == that.ethType && tags.equals(that.tags) && backups.equals(that.backups);
    }

    @Override
    public int hashCode() {
        return Objects.hash(ethType, tags);
    }
}
