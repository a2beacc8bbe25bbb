package org.chainloom.control.store;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import java.util.function.Supplier;

/** A value in a table. */
public final class Entry {
    private final String json;
    private final long version;
    private final Supplier<Long> hash;

    public Entry(String json, long version) {
        this.json = json;
        this.version = version;
        this.hash = Suppliers.memoize(() -> hash(json));
    }

    /** Sums of these are stored, so the function must never change. */
    static long hash(String json) {
        return Hashing.murmur3_128().hashUnencodedChars(json).asLong();
    }

    long hash() {
        return hash.get();
    }

    public String json() {
        return json;
    }

    /** Grows with every write to the key. */
    public long version() {
        return version;
    }
}
