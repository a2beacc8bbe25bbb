package org.chainloom.codec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.chainloom.api.HistoryEntry;

/** Writes a chain's history. */
public final class HistoryJson {
    /** Always with milliseconds, so that times line up and sort as text. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private HistoryJson() {}

    /** As {@code {"history": [...]}}, in the order given. */
    public static ObjectNode write(List<HistoryEntry> history) {
        return Trees.object().set("history", Trees.list(history, HistoryJson::write));
    }

    private static ObjectNode write(HistoryEntry entry) {
        ObjectNode json = Trees.object()
                .put("time", write(entry.time()))
                .put("state", entry.state().name())
                .put("code", entry.cause().code().keyword())
                .put("cause", entry.cause().sentence());
        entry.reason()
                .ifPresent(reason -> json.put("reason", reason.sentence())
                        .put("reasonCode", reason.code().keyword()));
        entry.moved().ifPresent(moved -> json.put("moved", moved));
        entry.took().ifPresent(took -> json.put("tookMillis", took.toMillis()));
        return json;
    }

    /** In ISO 8601, and in UTC. */
    public static String write(Instant time) {
        return TIME.format(time);
    }
}
