package org.chainloom.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.chainloom.model.Constraints;
import org.chainloom.model.Direction;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.FileKind;

/** Reads problem files. The first fault is thrown as an {@link org.chainloom.text.InputException}. */
public final class ProblemReader {
    public static final int MAX_REQUEST_EDGES = 5_000;

    private static final int MAX_REQUEST_NODES = 1_000;

    private final SubstrateReader names = new SubstrateReader();
    private final Ids requestIds = new Ids("request");

    private ProblemReader() {}

    /** Reads a file, plain or compressed with gzip. */
    public static Problem read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return FileKind.PROBLEM.read(DataFiles.read(in), ProblemReader::read);
        }
    }

    public static Problem read(Field root) {
        return new ProblemReader().problem(root);
    }

    private Problem problem(Field root) {
        Fields problem = root.fields("objective", "substrate", "requests");
        Objective objective =
                problem.has("objective") ? problem.required("objective").keyword(Objective.class) : Objective.PROFIT;
        Substrate substrate = names.read(problem.required("substrate"));
        List<Request> requests = new ArrayList<>();
        for (Field request : problem.required("requests").items()) {
            requests.add(request(request));
        }
        return new Problem(objective, substrate, requests);
    }

    private Request request(Field field) {
        Fields request =
                field.fields("id", "profit", "nodes", "edges", "maxLatency", "avoid", "apart", "arrival", "lifetime");
        String id = requestIds.declare(request.required("id"));
        double profit = BoundedAmounts.number(request, "profit", 1);
        Ids nodeIds = new Ids("node of this request");
        List<RequestNode> nodes = new ArrayList<>();
        for (Field node : request.required("nodes").items(MAX_REQUEST_NODES)) {
            nodes.add(node(node, nodeIds));
        }
        List<RequestEdge> edges = new ArrayList<>();
        if (request.has("edges")) {
            for (Field edge : request.required("edges").items(MAX_REQUEST_EDGES)) {
                edges.add(edge(edge, nodeIds));
            }
        }
        Constraints constraints = constraints(request, nodeIds);
        return field.check(() -> new Request(id, profit, nodes, edges, constraints));
    }

    private RequestNode node(Field field, Ids nodeIds) {
        Fields node = field.fields("id", "at", "type", "demand", "allowed");
        String id = nodeIds.declare(node.required("id"));
        if (node.has("at")) {
            for (String key : List.of("type", "demand", "allowed")) {
                if (node.has(key)) {
                    throw node.required(key)
                            .error("a node with \"at\" is pinned and is no function", "remove \"at\" or this field");
                }
            }
            return RequestNode.pinned(id, names.nodeIds().resolve(node.required("at")));
        }
        if (!node.has("type")) {
            throw field.error("this node has neither \"at\" nor \"type\"", "pin it, or give its type and demand");
        }
        Field type = node.required("type");
        RequestNode function = RequestNode.function(
                id, names.types().find(type).orElse(type.text()), BoundedAmounts.bandwidth(node.required("demand")));
        return node.has("allowed") ? function.allowing(resolve(node.items("allowed"), names.nodeIds())) : function;
    }

    private static RequestEdge edge(Field field, Ids nodeIds) {
        Fields edge = field.fields("from", "to", "bandwidth", "reverse", "copy");
        return new RequestEdge(
                nodeIds.position(edge.required("from")),
                nodeIds.position(edge.required("to")),
                BoundedAmounts.bandwidth(edge.required("bandwidth")),
                edge.flag("reverse") ? Direction.REVERSE : Direction.FORWARD,
                edge.flag("copy"));
    }

    private Constraints constraints(Fields request, Ids nodeIds) {
        List<Separation> apart = new ArrayList<>();
        for (Field pair : request.items("apart")) {
            apart.add(separation(pair, nodeIds));
        }
        return new Constraints(
                request.has("maxLatency")
                        ? OptionalDouble.of(request.required("maxLatency").latency())
                        : OptionalDouble.empty(),
                resolve(request.items("avoid"), names.places()),
                apart);
    }

    /** Either two ids, which then share no device, or an object that also says what they may not share. */
    private static Separation separation(Field field, Ids nodeIds) {
        Field pair = field;
        Separation.Scope scope = Separation.Scope.DEVICE;
        if (field.isObject()) {
            Fields separation = field.fields("nodes", "scope");
            pair = separation.required("nodes");
            scope = separation.has("scope") ? separation.required("scope").keyword(Separation.Scope.class) : scope;
        }
        if (pair.items().size() != 2) {
            throw pair.invalid("is not a pair of nodes", "write \"apart\" like [[\"first\", \"second\"]]");
        }
        int first = nodeIds.position(pair.items().get(0));
        int second = nodeIds.position(pair.items().get(1));
        if (first == second) {
            throw pair.error("a node cannot be apart from itself", "name two different nodes");
        }
        return new Separation(first, second, scope);
    }

    private static List<String> resolve(List<Field> references, Ids ids) {
        List<String> resolved = new ArrayList<>();
        for (Field reference : references) {
            resolved.add(ids.resolve(reference));
        }
        return resolved;
    }
}
