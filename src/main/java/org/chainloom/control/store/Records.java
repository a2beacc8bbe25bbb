package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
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
    /** The latest version. Only standings have changed since version 1; the other records are still written as that. */
    public static final int VERSION = 2;

    private Records() {}

    private static ObjectNode start() {
        return Trees.object().put("version", 1);
    }

    private static Field open(String json) {
        Field record = Json.read(json);
        int version = record.someFields("version").required("version").integer(1, Integer.MAX_VALUE);
        if (version > VERSION) {
            throw new IllegalArgumentException("it has format version " + version + ", and this release reads up to "
                    + VERSION + "; install the release that wrote it, or a later one");
        }
        return record;
    }

    public static String write(Submission submission) {
        return write(submission, start()).toString();
    }

    private static ObjectNode write(Submission submission, ObjectNode record) {
        record.put("revision", submission.revision())
                .put("origin", submission.origin())
                .put("submitted", submission.submitted())
                .put("batch", submission.batch())
                .put("batchSize", submission.batchSize())
                .set("chain", ChainJson.write(submission.chain()));
        return record;
    }

    public static Submission readSubmission(String json) {
        return readSubmission(open(json));
    }

    private static Submission readSubmission(Field record) {
        Fields fields = record.someFields("chain", "revision", "origin", "submitted", "batch", "batchSize");
        return new Submission(
                StoredChainJson.read(fields.required("chain")),
                fields.required("revision").verbatim(),
                fields.required("origin").verbatim(),
                (long) fields.required("submitted").number(),
                fields.required("batch").verbatim(),
                fields.required("batchSize").integer(1, Integer.MAX_VALUE));
    }

    public static String write(Standing standing) {
        ObjectNode record = write(standing.submission(), start())
                .put("version", VERSION)
                .put("writer", standing.writer())
                .put("state", standing.state().name())
                .put("wasInstalled", standing.wasInstalled());
        if (standing.yields()) {
            record.put("yields", true);
        }
        standing.reason().ifPresent(reason -> record.put("reason", reason));
        standing.refused()
                .ifPresent(change ->
                        record.put("refusedRevision", change.revision()).put("refusedReason", change.reason()));
        GatesJson.write(standing.gates(), record);
        standing.placement()
                .ifPresent(placement -> record.set("placement", PlacementJson.write(placement, standing.chain())));
        ArrayNode retiring = record.putArray("retiring");
        standing.retiring().forEach(placement -> retiring.add(PlacementJson.write(placement, standing.chain())));
        return record.toString();
    }

    public static Standing readStanding(String json) {
        Field record = open(json);
        Submission submission = readSubmission(record);
        Fields fields = record.someFields(
                "writer",
                "state",
                "wasInstalled",
                "yields",
                "reason",
                "refusedRevision",
                "refusedReason",
                "placement",
                "retiring");
        Optional<Placement> carrying =
                fields.optional("placement").map(placement -> PlacementJson.read(placement, submission.chain()));
        List<Placement> retiring = new ArrayList<>();
        fields.items("retiring").forEach(placement -> retiring.add(PlacementJson.read(placement, submission.chain())));
        return Standing.of(submission).toBuilder()
                .writer(fields.required("writer").verbatim())
                .state(
                        fields.required("state").keyword(ChainState.class),
                        fields.optional("reason").map(Field::verbatim))
                .wasInstalled(fields.flag("wasInstalled"))
                .yields(fields.flag("yields"))
                .refused(fields.optional("refusedRevision")
                        .map(revision -> new RefusedChange(
                                revision.verbatim(),
                                fields.required("refusedReason").verbatim())))
                .gates(GatesJson.read(record, submission.chain(), carrying))
                .replace(carrying)
                .retiring(retiring)
                .build();
    }

    static String writeDrained(Collection<String> ids) {
        ObjectNode record = start();
        ids.forEach(record.putArray("ids")::add);
        return record.toString();
    }

    static List<String> readDrained(String json) {
        return texts(open(json).someFields("ids").items("ids"));
    }

    static String write(PlanSummary plan) {
        ObjectNode record = start().put("scope", plan.scope())
                .put("objective", plan.objective())
                .put("algorithm", plan.algorithm())
                .put("requests", plan.requests())
                .put("admitted", plan.admitted())
                .put("value", plan.value())
                .put("seconds", plan.seconds());
        plan.bound().ifPresent(bound -> record.put("bound", bound));
        plan.warnings().forEach(record.putArray("warnings")::add);
        return record.toString();
    }

    static PlanSummary readPlan(String json) {
        Fields fields = open(json)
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
    static String checked(String json) {
        open(json);
        return json;
    }

    public static List<String> texts(List<Field> items) {
        return items.stream().map(Field::verbatim).collect(Collectors.toUnmodifiableList());
    }
}
