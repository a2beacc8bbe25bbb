package org.chainloom.control.store;

/** A value in a table. */
public final class Entry {
    private final String json;
    private final long version;

    public Entry(String json, long version) {
        this.json = json;
        this.version = version;
    }

    public String json() {
        return json;
    }

    /** Grows with every write to the key. */
    public long version() {
        return version;
    }
}
