package org.chainloom.control.store;

import com.google.common.primitives.Longs;
import java.util.Optional;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;

/** Which change wrote a record: the node that made it, and a number above that of every change before it. */
public final class Stamp {
    /** Stands for the writer of a record whose revision is no stamp. Its number is when it was submitted, or 0. */
    private static final String UNKNOWN = "";

    private final String node;
    private final long number;

    Stamp(String node, long number) {
        this.node = node;
        this.number = number;
    }

    public static Stamp of(String record) {
        Fields fields = Json.read(record).someFields("revision", "submitted");
        String revision = fields.optional("revision").map(Field::verbatim).orElse("");
        int at = revision.lastIndexOf('@');
        return Optional.ofNullable(at > 0 ? Longs.tryParse(revision.substring(at + 1)) : null)
                .map(number -> new Stamp(revision.substring(0, at), number))
                .orElseGet(() -> new Stamp(
                        UNKNOWN,
                        fields.optional("submitted")
                                .map(Field::number)
                                .orElse(0.0)
                                .longValue()));
    }

    String node() {
        return node;
    }

    public long number() {
        return number;
    }

    public boolean hasNode() {
        return !node.equals(UNKNOWN);
    }

    String revision() {
        return node + '@' + number;
    }
}
