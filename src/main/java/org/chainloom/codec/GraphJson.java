package org.chainloom.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.Limits;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;

/** The nodes and edges of a chain, in the short form and in the graph form. */
final class GraphJson {
    private static final List<String> SHORT_FORM = List.of("from", "to", "through", "bandwidth");

    private static final String AUTO = "auto";

    private GraphJson() {}

    /** Gives the builder its graph, and returns the ids of the nodes. */
    static List<String> read(Fields chain, Chain.Builder builder) {
        if (!chain.has("nodes") && !chain.has("edges")) {
            return readLine(chain, builder);
        }
        SHORT_FORM.stream()
                .flatMap(key -> chain.optional(key).stream())
                .findFirst()
                .ifPresent(field -> {
                    throw field.error("this belongs to the short form", "remove it, or else nodes and edges");
                });
        List<ChainNode> nodes = new ArrayList<>();
        chain.required("nodes").items(Limits.NODES).forEach(node -> nodes.add(readNode(node)));
        List<String> ids = ids(nodes);
        List<ChainEdge> edges = new ArrayList<>();
        chain.required("edges").items(Limits.EDGES).forEach(edge -> edges.add(readEdge(edge, ids)));
        builder.graph(nodes, edges);
        return ids;
    }

    private static List<String> readLine(Fields chain, Chain.Builder builder) {
        End from = Addresses.end(chain.required("from"));
        End to = Addresses.end(chain.required("to"));
        double bandwidth = chain.required("bandwidth").bandwidth();
        List<Field> items = chain.optional("through")
                .map(through -> through.items(Limits.NODES - 2))
                .orElse(List.of());
        List<ChainNode> through = new ArrayList<>();
        for (Field item : items) {
            if (item.has("at")) {
                throw item.error("an end cannot be passed through", "give a function's type, or use nodes and edges");
            }
            through.add(readNode(item));
        }
        List<String> ids =
                ids(builder.line(from, through, to, bandwidth).build().nodes());
        for (int i = 0; i < items.size(); i++) {
            String wanted = through.get(i).id();
            if (items.get(i).has("id") && !wanted.equals(ids.get(i + 1))) {
                throw items.get(i).error("the id \"" + wanted + "\" is taken", "choose another");
            }
        }
        return ids;
    }

    private static List<String> ids(List<ChainNode> nodes) {
        return nodes.stream().map(ChainNode::id).collect(Collectors.toList());
    }

    private static ChainNode readNode(Field node) {
        if (!node.isObject()) {
            return Faults.within(node, () -> ChainNode.function(node.text()));
        }
        Fields fields = node.fields("id", "at", "type", "demand", "allowed", "spread", "optional");
        Optional<End> at = fields.optional("at").map(Addresses::end);
        Optional<String> type = at.isPresent()
                ? fields.optional("type").map(Field::text)
                : Optional.of(fields.required("type").text());
        String id = fields.has("id") || type.isEmpty() ? fields.required("id").text() : type.get();
        OptionalDouble demand =
                fields.optional("demand").stream().mapToDouble(Field::bandwidth).findFirst();
        Set<String> allowed = new LinkedHashSet<>();
        fields.optional("allowed").ifPresent(list -> {
            list.items(Limits.LIST).forEach(host -> allowed.add(Addresses.inFull(host.text())));
            if (allowed.isEmpty()) {
                throw list.error("an empty list may mean none or any", "name instances or devices, or remove it");
            }
        });
        int spread = fields.optional("spread").map(GraphJson::readSpread).orElse(1);
        return Faults.within(
                node,
                () -> new ChainNode(id, at, type, demand, allowed)
                        .withSpread(spread)
                        .withOptional(fields.flag("optional")));
    }

    private static int readSpread(Field spread) {
        try {
            return spread.text().equalsIgnoreCase(AUTO) ? ChainNode.AUTO : spread.integer(1, Limits.SPREAD);
        } catch (InputException e) {
            throw spread.invalid("is not a number of instances", "give 1 to " + Limits.SPREAD + ", or \"auto\"");
        }
    }

    private static ChainEdge readEdge(Field edge, List<String> ids) {
        Fields fields = edge.fields("from", "to", "bandwidth", "match", "copy");
        return Faults.within(
                edge,
                () -> new ChainEdge(
                        nodeId(fields.required("from"), ids),
                        nodeId(fields.required("to"), ids),
                        fields.required("bandwidth").bandwidth(),
                        MatchJson.readIn(fields),
                        fields.flag("copy")));
    }

    /** The node that a field names, in any letter case as long as that leaves no doubt. */
    static String nodeId(Field field, List<String> ids) {
        String id = field.text();
        if (ids.contains(id)) {
            return id;
        }
        List<String> alike = ids.stream().filter(id::equalsIgnoreCase).collect(Collectors.toList());
        if (alike.size() != 1) {
            throw field.invalid("names no node of this chain", Words.suggest(id, ids));
        }
        return alike.get(0);
    }

    static void write(Chain chain, ObjectNode json) {
        List<ChainNode> nodes = chain.nodes();
        if (!isLine(chain)) {
            json.set("nodes", Trees.list(nodes, node -> writeNode(node, true)));
            json.set("edges", Trees.list(chain.edges(), GraphJson::writeEdge));
            return;
        }
        json.put("from", Addresses.write(nodes.get(0).at().orElseThrow()));
        json.put("to", Addresses.write(nodes.get(nodes.size() - 1).at().orElseThrow()));
        json.set("through", Trees.list(nodes.subList(1, nodes.size() - 1), GraphJson::writeFunction));
        json.set("bandwidth", Trees.number(chain.edges().get(0).bandwidth()));
    }

    private static boolean isLine(Chain chain) {
        List<ChainNode> nodes = chain.nodes();
        List<ChainEdge> edges = chain.edges();
        int last = nodes.size() - 1;
        double bandwidth = edges.get(0).bandwidth();
        return edges.size() == last
                && nodes.get(0).id().equals(Chain.FROM)
                && nodes.get(last).id().equals(Chain.TO)
                && IntStream.rangeClosed(0, last)
                        .allMatch(i -> nodes.get(i).at().isPresent() == (i == 0 || i == last))
                && IntStream.range(0, last)
                        .allMatch(i -> edges.get(i)
                                .equals(ChainEdge.plain(
                                        nodes.get(i).id(), nodes.get(i + 1).id(), bandwidth)));
    }

    private static JsonNode writeFunction(ChainNode node) {
        ObjectNode json = writeNode(node, !node.id().equals(node.type().orElseThrow()));
        return json.size() == 1 ? json.get("type") : json;
    }

    private static ObjectNode writeNode(ChainNode node, boolean withId) {
        ObjectNode json = withId ? Trees.object().put("id", node.id()) : Trees.object();
        node.at().ifPresent(end -> json.put("at", Addresses.write(end)));
        node.type().ifPresent(type -> json.put("type", type));
        node.demand().ifPresent(demand -> json.set("demand", Trees.number(demand)));
        if (!node.allowed().isEmpty()) {
            json.set("allowed", Trees.texts(node.allowed()));
        }
        if (node.spread() == ChainNode.AUTO) {
            json.put("spread", AUTO);
        } else if (node.spread() > 1) {
            json.put("spread", node.spread());
        }
        return node.optional() ? json.put("optional", true) : json;
    }

    private static ObjectNode writeEdge(ChainEdge edge) {
        ObjectNode json = Trees.object().put("from", edge.from()).put("to", edge.to());
        json.set("bandwidth", Trees.number(edge.bandwidth()));
        edge.match().ifPresent(match -> json.set("match", MatchJson.write(match)));
        return edge.copy() ? json.put("copy", true) : json;
    }
}
