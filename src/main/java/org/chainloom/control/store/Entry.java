package org.chainloom.control.store;

import com.google.common.hash.Hashing;

/** A value in a table. */
public final class Entry {
    private final String json;
    private final long version;

    public Entry(String json, long version) {
        this.json = json;
        this.version = version;
    }

    /** Sums of these are stored, so the function must never change. */
    static long hash(String json) {
        return Hashing.murmur3_128().hashUnencodedChars(json).asLong();
    }

    long hash() {
        return hash(json);
    }

    public String json() {
        return json;
    }

    /** Grows with every write to the key. */
    public long version() {
        return version;
    }
}
