package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;

/**
 * The changes that a store or a copy has taken in, as the number of each node's last one: a version vector. A record
 * that is missing although its stamp has been taken in was removed, so removals need no record of their own.
 */
public final class VersionVector {
    public static final VersionVector NONE = new VersionVector(Map.of());

    private final Map<String, Long> last;

    private VersionVector(Map<String, Long> last) {
        this.last = new TreeMap<>(last);
    }

    public static VersionVector read(Field list) {
        VersionVector progress = NONE;
        for (Map.Entry<String, Field> node : list.entries().entrySet()) {
            progress = progress.with(
                    new Stamp(node.getKey(), (long) node.getValue().number()));
        }
        return progress;
    }

    public ObjectNode write() {
        ObjectNode json = Trees.object();
        last.forEach(json::put);
        return json;
    }

    public boolean includes(Stamp stamp) {
        return stamp.number() > 0 && stamp.number() <= last.getOrDefault(stamp.node(), 0L);
    }

    public boolean includes(VersionVector other) {
        return with(other).equals(this);
    }

    public VersionVector with(Stamp stamp) {
        return stamp.number() > 0 ? with(new VersionVector(Map.of(stamp.node(), stamp.number()))) : this;
    }

    public VersionVector with(VersionVector other) {
        Map<String, Long> both = new TreeMap<>(last);
        other.last.forEach((node, number) -> both.merge(node, number, Math::max));
        return new VersionVector(both);
    }

    /** The time of day orders changes that knew nothing of each other, as on both sides of a loss. */
    Stamp next(String node, long epochMillis) {
        long highest = last.values().stream().mapToLong(Long::longValue).max().orElse(0);
        return new Stamp(node, Math.max(highest + 1, epochMillis));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof VersionVector && last.equals(((VersionVector) other).last);
    }

    @Override
    public int hashCode() {
        return last.hashCode();
    }
}
