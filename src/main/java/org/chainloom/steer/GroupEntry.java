package org.chainloom.steer;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.intent.Key;

/** A group: several lists of actions, of which a switch picks one or all. */
public final class GroupEntry extends SwitchEntry {
    private final int number;
    private final GroupDescription.Type type;
    private final List<GroupBucket> buckets;

    public GroupEntry(DeviceId device, int number, GroupDescription.Type type, List<GroupBucket> buckets) {
        super(Key.numbered(Kind.GROUP, device, number));
        this.number = number;
        this.type = type;
        this.buckets = List.copyOf(buckets);
    }

    public int number() {
        return number;
    }

    public GroupDescription.Type type() {
        return type;
    }

    public List<GroupBucket> buckets() {
        return buckets;
    }

    @Override
    public List<Key> needs() {
        return buckets.stream()
                .flatMap(bucket -> usedBy(bucket.treatment()).stream())
                .collect(Collectors.toList());
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof GroupEntry)) {
            return false;
        }
        GroupEntry that = (GroupEntry) other;
        return key().equals(that.key())
                && type == that.type
                && buckets.equals(that.buckets)
                // The equality of buckets overlooks weights and watched ports.
                && IntStream.range(0, buckets.size())
                        .allMatch(i -> buckets.get(i).hasSameParameters(that.buckets.get(i)));
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }
}
