package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.chainloom.api.ChainState;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Reason;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;

/** Reasons and history entries within a stored chain record. */
final class ReasonJson {
    private ReasonJson() {}

    /** As its code, its sentence and, if it has one, its subject. */
    static ArrayNode write(Reason reason) {
        ArrayNode json = Trees.texts(List.of(reason.code().name(), reason.sentence()));
        return reason.subject().isEmpty() ? json : json.add(reason.subject());
    }

    static Reason read(Field json) {
        List<String> parts = Records.texts(json.items());
        return new Reason(Reason.Code.valueOf(parts.get(0)), parts.size() > 2 ? parts.get(2) : "", parts.get(1));
    }

    /** Version 1 has only a sentence. */
    static Reason readVersionOne(Field sentence) {
        return new Reason(Reason.Code.UNSPECIFIED, sentence.verbatim());
    }

    static ObjectNode writeEntry(HistoryEntry entry) {
        ObjectNode json = Trees.object()
                .put("time", entry.time().toEpochMilli())
                .put("state", entry.state().name());
        json.set("cause", write(entry.cause()));
        entry.reason().ifPresent(reason -> json.set("reason", write(reason)));
        entry.moved().ifPresent(moved -> json.put("moved", moved));
        entry.took().ifPresent(took -> json.put("took", took.toMillis()));
        return json;
    }

    static HistoryEntry readEntry(Field json) {
        Fields fields = json.fields("time", "state", "cause", "reason", "moved", "took");
        return new HistoryEntry(
                Instant.ofEpochMilli((long) fields.required("time").number()),
                ChainState.valueOf(fields.required("state").verbatim()),
                read(fields.required("cause")),
                fields.optional("reason").map(ReasonJson::read),
                fields.optional("moved").map(Field::verbatim),
                fields.optional("took").map(millis -> Duration.ofMillis((long) millis.number())));
    }
}
