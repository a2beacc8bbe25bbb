package org.chainloom.format.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;

/** Reads the node-link form of NetworkX and D3, with its edges under {@code links} or {@code edges}. */
final class NodeLinkJson {

    private NodeLinkJson() {}

    static Topology read(Field root) {
        Fields graph = root.someFields("directed", "nodes", "links", "edges");
        if (graph.has("links") && graph.has("edges")) {
            throw graph.required("edges").error("both links and edges are given", "keep one");
        }
        TopologyDraft draft = new TopologyDraft(graph.flag("directed"));
        List<String> ids = new ArrayList<>();
        for (Field node : graph.items("nodes")) {
            Fields names = node.someFields("id", "name");
            String id = names.optional("id")
                    .or(() -> names.optional("name"))
                    .map(NodeLinkJson::id)
                    .orElse(String.valueOf(ids.size()));
            draft.addNode(id, Attributes.of(node, Places.PAIRS));
            ids.add(id);
        }
        List<Field> edges = graph.items(graph.has("links") ? "links" : "edges");
        // D3, and NetworkX before version 2, name the ends by their positions among the nodes.
        boolean byPosition = edges.stream()
                .flatMap(edge -> Stream.of(end(edge, "source"), end(edge, "target")))
                .map(NodeLinkJson::id)
                .allMatch(id -> !draft.hasNode(id) && id.matches("\\d+"));
        Function<Field, String> node =
                end -> byPosition ? ids.get(end.integer(0, Math.max(0, ids.size() - 1))) : id(end);
        for (Field edge : ids.isEmpty() ? List.<Field>of() : edges) {
            draft.addEdge(
                    node.apply(end(edge, "source")), node.apply(end(edge, "target")), Attributes.of(edge, List.of()));
        }
        return draft.finish();
    }

    private static Field end(Field edge, String key) {
        return edge.someFields(key).required(key);
    }

    /** The nodes of a grid are tuples, which JSON has as lists. */
    private static String id(Field value) {
        return value.isList()
                ? value.items().stream().map(NodeLinkJson::id).collect(Collectors.joining(",", "(", ")"))
                : value.text();
    }
}
