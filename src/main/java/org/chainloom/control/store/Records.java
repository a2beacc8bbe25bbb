package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.chainloom.api.ChainState;
import org.chainloom.api.PlanSummary;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.StoredChainJson;
import org.chainloom.codec.Trees;
import org.chainloom.steer.Placement;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;

/** The stored format. Every record states its version, and one from a later release is refused, never guessed at. */
public final class Records {
    /** The latest version. Only chain records have changed since version 1; all else is still written as that. */
    public static final int VERSION = 2;

    private Records() {}

    private static ObjectNode start() {
        return Trees.object().put("version", 1);
    }

    private static Field open(String text) {
        Field json = Json.read(text);
        int version = json.someFields("version").required("version").integer(1, Integer.MAX_VALUE);
        if (version > VERSION) {
            throw new IllegalArgumentException("it has format version " + version + ", and this release reads up to "
                    + VERSION + "; install the release that wrote it, or a later one");
        }
        return json;
    }

    public static String write(Submission submission) {
        return write(submission, start()).toString();
    }

    private static ObjectNode write(Submission submission, ObjectNode json) {
        json.put("revision", submission.revision())
                .put("origin", submission.origin())
                .put("submitted", submission.submitted())
                .put("batch", submission.batch())
                .put("batchSize", submission.batchSize())
                .set("chain", ChainJson.write(submission.chain()));
        return json;
    }

    public static Submission readSubmission(String text) {
        return readSubmission(open(text));
    }

    private static Submission readSubmission(Field json) {
        Fields fields = json.someFields("chain", "revision", "origin", "submitted", "batch", "batchSize");
        return new Submission(
                StoredChainJson.read(fields.required("chain")),
                fields.required("revision").verbatim(),
                fields.required("origin").verbatim(),
                (long) fields.required("submitted").number(),
                fields.required("batch").verbatim(),
                fields.required("batchSize").integer(1, Integer.MAX_VALUE));
    }

    public static String write(ChainRecord record) {
        ObjectNode json = write(record.submission(), start())
                .put("version", VERSION)
                .put("writer", record.writer())
                .put("state", record.state().name())
                .put("wasInstalled", record.wasInstalled());
        if (record.yields()) {
            json.put("yields", true);
        }
        json.set("reasons", Trees.list(record.reasons(), ReasonJson::write));
        record.refused()
                .ifPresent(change -> json.put("refusedRevision", change.revision())
                        .set("refusal", ReasonJson.write(change.reason())));
        json.set("history", Trees.list(record.history(), ReasonJson::writeEntry));
        GatesJson.write(record.gates(), json);
        record.placement()
                .ifPresent(placement -> json.set("placement", PlacementJson.write(placement, record.chain())));
        ArrayNode retiring = json.putArray("retiring");
        record.retiring().forEach(placement -> retiring.add(PlacementJson.write(placement, record.chain())));
        return json.toString();
    }

    public static ChainRecord readRecord(String text) {
        Field json = open(text);
        Submission submission = readSubmission(json);
        Fields fields = json.someFields(
                "writer",
                "state",
                "wasInstalled",
                "yields",
                "reason",
                "reasons",
                "refusal",
                "history",
                "refusedRevision",
                "refusedReason",
                "placement",
                "retiring");
        Optional<Placement> carrying =
                fields.optional("placement").map(placement -> PlacementJson.read(placement, submission.chain()));
        List<Placement> retiring = new ArrayList<>();
        fields.items("retiring").forEach(placement -> retiring.add(PlacementJson.read(placement, submission.chain())));
        return ChainRecord.of(submission).toBuilder()
                .writer(fields.required("writer").verbatim())
                .state(
                        fields.required("state").keyword(ChainState.class),
                        fields.optional("reason")
                                .map(ReasonJson::readVersionOne)
                                .map(List::of)
                                .orElseGet(() -> Lists.transform(fields.items("reasons"), ReasonJson::read)))
                .history(Lists.transform(fields.items("history"), ReasonJson::readEntry))
                .wasInstalled(fields.flag("wasInstalled"))
                .yields(fields.flag("yields"))
                .refused(fields.optional("refusedRevision")
                        .map(revision -> new RefusedChange(
                                revision.verbatim(),
                                fields.optional("refusal")
                                        .map(ReasonJson::read)
                                        .orElseGet(() -> ReasonJson.readVersionOne(fields.required("refusedReason"))))))
                .gates(GatesJson.read(json, submission.chain(), carrying))
                .replace(carrying)
                .retiring(retiring)
                .build();
    }

    static List<String> readDrained(String text) {
        return texts(open(text).someFields("ids").items("ids"));
    }

    static String write(PlanSummary plan) {
        ObjectNode json = start().put("scope", plan.scope())
                .put("objective", plan.objective())
                .put("algorithm", plan.algorithm())
                .put("requests", plan.requests())
                .put("admitted", plan.admitted())
                .put("value", plan.value())
                .put("seconds", plan.seconds());
        plan.bound().ifPresent(bound -> json.put("bound", bound));
        plan.warnings().forEach(json.putArray("warnings")::add);
        return json.toString();
    }

    static PlanSummary readPlan(String text) {
        Fields fields = open(text)
                .someFields(
                        "scope",
                        "objective",
                        "algorithm",
                        "requests",
                        "admitted",
                        "value",
                        "bound",
                        "seconds",
                        "warnings");
        Optional<Field> bound = fields.optional("bound");
        return new PlanSummary(
                fields.required("scope").verbatim(),
                fields.required("objective").verbatim(),
                fields.required("algorithm").verbatim(),
                fields.required("requests").integer(0, Integer.MAX_VALUE),
                fields.required("admitted").integer(0, Integer.MAX_VALUE),
                fields.required("value").signedNumber(),
                bound.isPresent() ? OptionalDouble.of(bound.get().signedNumber()) : OptionalDouble.empty(),
                fields.required("seconds").number(),
                texts(fields.items("warnings")));
    }

    /** Refuses a record of a later version. */
    static String checked(String text) {
        open(text);
        return text;
    }

    public static List<String> texts(List<Field> items) {
        return items.stream().map(Field::verbatim).collect(Collectors.toUnmodifiableList());
    }
}
