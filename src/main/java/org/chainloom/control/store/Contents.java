package org.chainloom.control.store;

import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** All that operators have asked for, as stored text by key, and the changes that led to it. */
public final class Contents {
    public static final Contents EMPTY = new Contents(VersionVector.NONE, Map.of());

    private final VersionVector progress;
    private final Map<String, String> records;

    /** Takes the map over. */
    public Contents(VersionVector progress, Map<String, String> records) {
        this.progress = progress;
        this.records = Collections.unmodifiableMap(records);
    }

    public VersionVector progress() {
        return progress;
    }

    public Map<String, String> records() {
        return records;
    }

    /** What turns these contents into those. */
    public Edits editsTo(Contents target) {
        Edits edits = new Edits();
        target.records.forEach((key, record) -> {
            if (!record.equals(records.get(key))) {
                edits.put(key, Optional.of(record));
            }
        });
        Sets.difference(records.keySet(), target.records.keySet()).forEach(key -> edits.put(key, Optional.empty()));
        return edits;
    }

    /**
     * The outcome of the changes of both. Of two versions of a record the later stays, and in a tie the other's. A
     * record that one side lacks stays unless that side has taken it in, and so has removed it.
     */
    public Contents merge(Contents other) {
        Map<String, String> merged = new HashMap<>();
        for (String key : Sets.union(records.keySet(), other.records.keySet())) {
            String own = records.get(key);
            String theirs = other.records.get(key);
            if (own != null && theirs != null) {
                boolean later = !own.equals(theirs)
                        && Stamp.of(own).number() > Stamp.of(theirs).number();
                merged.put(key, later ? own : theirs);
            } else if (own != null && !other.progress.includes(Stamp.of(own))) {
                merged.put(key, own);
            } else if (theirs != null && !progress.includes(Stamp.of(theirs))) {
                merged.put(key, theirs);
            }
        }
        return new Contents(progress.with(other.progress), merged);
    }
}
