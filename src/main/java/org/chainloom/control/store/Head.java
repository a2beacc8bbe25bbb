package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;

/** What the store holds once its last change is carried out: the changes so far, and a digest of the records. */
public final class Head {
    static final Head NONE = new Head(VersionVector.NONE, 0);

    /** Of the stored format, for the head and for the notes that a change writes. */
    static final int VERSION = 1;

    private final VersionVector progress;
    private final long digest;

    Head(VersionVector progress, long digest) {
        this.progress = progress;
        this.digest = digest;
    }

    public static Head read(String json) {
        Field record = Json.read(Records.checked(json));
        Fields fields = record.someFields("progress", "digest");
        return new Head(
                VersionVector.read(fields.required("progress")),
                Long.parseLong(fields.required("digest").verbatim()));
    }

    public ObjectNode write() {
        return Trees.object()
                .put("version", VERSION)
                .put("digest", Long.toString(digest))
                .set("progress", progress.write());
    }

    public VersionVector progress() {
        return progress;
    }

    long digest() {
        return digest;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Head && digest == ((Head) other).digest && progress.equals(((Head) other).progress);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(digest);
    }
}
