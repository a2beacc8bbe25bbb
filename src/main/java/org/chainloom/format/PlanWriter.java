package org.chainloom.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chainloom.model.Guarantee;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Plan;
import org.chainloom.model.Rejection;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;
import org.chainloom.text.Words;

/** Writes plan files. */
public final class PlanWriter {
    private static final double MICROS_PER_SECOND = 1e6;

    private PlanWriter() {}

    /** Leaves the stream open. */
    public static void write(Plan plan, OutputStream out) throws IOException {
        try (JsonOutput json = new JsonOutput(out)) {
            json.block().field("objective", plan.problem().objective().keyword());
            json.field("algorithm", plan.algorithm()).field("status", Words.keyword(plan.status()));
            json.field("value", plan.value()).field("bound", plan.bound()).field("gap", plan.gap());
            json.key("embeddings").list();
            for (Mapping mapping : plan.mappings()) {
                embedding(json, mapping, plan.problem().substrate());
            }
            json.end().key("rejected").list();
            for (Map.Entry<String, Rejection> rejection : plan.rejections().entrySet()) {
                json.record()
                        .field("request", rejection.getKey())
                        .field("code", rejection.getValue().code().keyword())
                        .field("reason", rejection.getValue().sentence())
                        .end();
            }
            Loads loads = plan.loads();
            json.end().key("maxLoad").record();
            json.field("functions", loads.maxFunctionShare())
                    .field("links", loads.maxLinkShare())
                    .end();
            if (plan.guarantee().isPresent()) {
                guarantee(json, plan.guarantee().get());
            }
            if (!plan.warnings().isEmpty()) {
                json.key("warnings").texts(plan.warnings());
            }
            json.key("seconds").record();
            json.field("bound", toMicros(plan.boundSeconds()))
                    .field("total", toMicros(plan.totalSeconds()))
                    .end();
            json.end();
        }
    }

    private static void embedding(JsonOutput json, Mapping mapping, Substrate substrate) throws IOException {
        Request request = mapping.request();
        json.record().field("request", request.id()).key("nodes").record();
        for (int node = 0; node < request.nodes().size(); node++) {
            json.field(
                    request.nodes().get(node).id(),
                    substrate.node(mapping.host(node)).id());
        }
        json.end().key("paths").list();
        for (int edge = 0; edge < request.edges().size(); edge++) {
            List<String> links = new ArrayList<>();
            for (int arc : mapping.path(edge)) {
                links.add(substrate.link(arc).id());
            }
            json.texts(links);
        }
        json.end().end();
    }

    private static void guarantee(JsonOutput json, Guarantee guarantee) throws IOException {
        json.key("guarantee").block().field("met", guarantee.met()).field("valueFactor", guarantee.valueFactor());
        json.field("functionLoad", guarantee.functionLoad()).field("linkLoad", guarantee.linkLoad());
        json.field("tries", guarantee.tries())
                .field("statement", guarantee.statement())
                .end();
    }

    private static double toMicros(double seconds) {
        return Math.rint(seconds * MICROS_PER_SECOND) / MICROS_PER_SECOND;
    }
}
