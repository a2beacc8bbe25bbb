package org.chainloom.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.model.Direction;
import org.chainloom.model.Offer;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.chainloom.text.Words;

/** Writes problem files that {@link ProblemReader} reads back as the same problem. */
public final class ProblemWriter {
    private final JsonOutput json;
    private final Set<String> places = new HashSet<>();

    private ProblemWriter(JsonOutput json) {
        this.json = json;
    }

    public static String text(Problem problem) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            write(problem, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }

    /** Leaves the stream open. */
    public static void write(Problem problem, OutputStream out) throws IOException {
        try (JsonOutput json = new JsonOutput(out)) {
            ProblemWriter writer = new ProblemWriter(json);
            json.block().field("objective", problem.objective().keyword());
            writer.substrate(problem.substrate());
            json.key("requests").list();
            for (Request request : problem.requests()) {
                writer.request(request);
            }
            json.end().end();
        }
    }

    private void substrate(Substrate substrate) throws IOException {
        json.key("substrate").block().key("nodes").list();
        for (SubstrateNode node : substrate.nodes()) {
            node(node);
            places.add(node.id());
            places.addAll(node.devices());
        }
        json.end().key("links").list();
        for (SubstrateLink link : substrate.links()) {
            link(link);
        }
        json.end().end();
    }

    private void node(SubstrateNode node) throws IOException {
        json.record().field("id", node.id());
        if (!node.functions().isEmpty()) {
            json.key("functions").record();
            for (Map.Entry<String, Offer> function : node.functions().entrySet()) {
                Offer offer = function.getValue();
                json.key(function.getKey()).record();
                json.field("capacity", offer.capacity())
                        .field("cost", offer.cost())
                        .end();
            }
            json.end();
        }
        if (!node.transit()) {
            json.field("transit", false);
        }
        if (!node.devices().equals(Set.of(node.id()))) {
            json.key("devices").texts(node.devices());
        }
        json.end();
    }

    private void link(SubstrateLink link) throws IOException {
        json.record().field("id", link.id()).field("from", link.from()).field("to", link.to());
        json.field("capacity", link.capacity()).field("cost", link.cost());
        if (link.latency() > 0) {
            json.field("latency", link.latency());
        }
        if (link.directed()) {
            json.field("directed", true);
        }
        if (link.only().isPresent()) {
            json.field("only", Words.keyword(link.only().get()));
        }
        json.end();
    }

    private void request(Request request) throws IOException {
        json.block().field("id", request.id()).field("profit", request.profit());
        json.key("nodes").list();
        for (RequestNode node : request.nodes()) {
            requestNode(node);
        }
        json.end().key("edges").list();
        for (RequestEdge edge : request.edges()) {
            json.record().field("from", id(request, edge.from())).field("to", id(request, edge.to()));
            json.field("bandwidth", edge.bandwidth());
            if (edge.direction() == Direction.REVERSE) {
                json.field("reverse", true);
            }
            if (edge.copy()) {
                json.field("copy", true);
            }
            json.end();
        }
        json.end();
        constraints(request);
        json.end();
    }

    private void requestNode(RequestNode node) throws IOException {
        json.record().field("id", node.id());
        if (node.at().isPresent()) {
            json.field("at", node.at().get());
        } else {
            json.field("type", node.type().orElseThrow()).field("demand", node.demand());
            if (node.allowed().isPresent()) {
                json.key("allowed").texts(node.allowed().get());
            }
        }
        json.end();
    }

    private void constraints(Request request) throws IOException {
        if (request.constraints().maxLatency().isPresent()) {
            json.field("maxLatency", request.constraints().maxLatency());
        }
        // A live chain may avoid a device that is down. In a file, an id that names nothing is an error.
        List<String> avoid =
                request.constraints().avoid().stream().filter(places::contains).collect(Collectors.toList());
        if (!avoid.isEmpty()) {
            json.key("avoid").texts(avoid);
        }
        if (!request.constraints().apart().isEmpty()) {
            json.key("apart").list();
            for (Separation pair : request.constraints().apart()) {
                json.record().key("nodes").texts(List.of(id(request, pair.first()), id(request, pair.second())));
                json.field("scope", Words.keyword(pair.scope())).end();
            }
            json.end();
        }
    }

    private static String id(Request request, int node) {
        return request.nodes().get(node).id();
    }
}
