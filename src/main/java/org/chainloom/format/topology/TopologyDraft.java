package org.chainloom.format.topology;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;

/** The nodes, edges and demands of a file in any format as they arrive, and the topology that they stand for. */
final class TopologyDraft {

    private static final double DEFAULT_MBPS = 1000;
    private static final double DEFAULT_MILLIS = 1;

    /** Nodes in one city have the same coordinates, but their links should not be free. */
    private static final double MIN_MILLIS = 0.01;

    private static final double KM_PER_MILLI_IN_FIBRE = 200;
    private static final double MAX_AMOUNT = 1e15;

    final Notes notes = new Notes();
    final Notes demandNotes = new Notes();

    private final boolean directed;
    private final Map<String, Attributes> nodes = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Map<String, Request> demands = new LinkedHashMap<>();

    /** In a directed file, two opposite edges make one full-duplex link. */
    TopologyDraft(boolean directed) {
        this.directed = directed;
    }

    void addNode(String id, Attributes attributes) {
        if (nodes.putIfAbsent(Field.of("node id", id).text(), attributes) != null) {
            throw new InputException("two nodes have the id " + Words.excerpt(id), "rename one");
        }
    }

    boolean hasNode(String id) {
        return nodes.containsKey(id);
    }

    void describeNode(String id, String key, String value) {
        nodes.get(Words.trim(id)).put(key, Field.of(Words.excerpt(key) + " of node " + Words.excerpt(id), value));
    }

    void addEdge(String from, String to, Attributes attributes) {
        addEdge(List.of(Words.trim(from)), List.of(Words.trim(to)), attributes);
    }

    /** Each end is a node's id, and then whatever tells parallel edges apart there. */
    void addEdge(List<String> from, List<String> to, Attributes attributes) {
        edges.add(new Edge(from, to, attributes));
    }

    void describeLastEdge(String key, String value) {
        Edge edge = Iterables.getLast(edges);
        edge.attributes.put(key, Field.of(Words.excerpt(key) + " of " + edge, value));
    }

    int edgeCount() {
        return edges.size();
    }

    /** Its nodes must have been added. */
    void addDemand(Field id, Field from, Field to, double mbps) {
        for (Field end : List.of(from, to)) {
            if (!hasNode(end.text())) {
                throw end.invalid("names a node that is not declared", "add the node or drop the demand");
            }
        }
        if (mbps == 0 || from.text().equals(to.text())) {
            demandNotes.count("demands of 0 or from a node to itself, which are left out");
            return;
        }
        checkAmount("demand " + Words.excerpt(id.text()), mbps);
        Request request = new Request(
                id.text(),
                mbps,
                List.of(RequestNode.pinned("in", from.text()), RequestNode.pinned("out", to.text())),
                List.of(new RequestEdge(0, 1, mbps)));
        if (demands.putIfAbsent(id.text(), request) != null) {
            throw id.invalid("is already the id of another demand", "rename one");
        }
    }

    private static void checkAmount(Object subject, double amount) {
        if (amount > MAX_AMOUNT) {
            throw new InputException(subject + " has a figure above the limit of 1e15", "scale it down");
        }
    }

    /** A link whose capacity or delay is unknown gets the median of the others. */
    Topology finish() {
        if (nodes.isEmpty()) {
            throw new InputException("the topology has no nodes", "give a file with a network in it");
        }
        List<Edge> kept = links();
        double usualMbps = standIn(kept, edge -> edge.mbps, DEFAULT_MBPS, "links without a capacity", " Mbit/s");
        double usualMillis = standIn(
                kept,
                edge -> edge.millis,
                DEFAULT_MILLIS,
                "links without a delay, a length or places for their ends",
                " ms");
        List<SubstrateLink> links = new ArrayList<>();
        Set<String> linked = new HashSet<>();
        for (Edge edge : kept) {
            double millis = edge.millis.orElse(usualMillis);
            links.add(new SubstrateLink(
                    "l" + links.size(),
                    edge.from(),
                    edge.to(),
                    edge.mbps.orElse(usualMbps),
                    Math.max(MIN_MILLIS, millis),
                    millis,
                    false));
            linked.addAll(List.of(edge.from(), edge.to()));
        }
        notes.count("nodes without any link", nodes.size() - linked.size());
        List<SubstrateNode> plain = nodes.keySet().stream()
                .map(id -> new SubstrateNode(id, Map.of()))
                .collect(Collectors.toList());
        return new Topology(
                new Substrate(plain, links), notes.sentences(), List.copyOf(demands.values()), demandNotes.sentences());
    }

    private List<Edge> links() {
        LinkFigures figures = new LinkFigures(Lists.transform(edges, edge -> edge.attributes), notes);
        Places places = new Places(nodes, notes);
        List<Edge> kept = new ArrayList<>();
        LinkedListMultimap<Object, Edge> unpaired = LinkedListMultimap.create();
        for (Edge edge : edges) {
            if (!hasNode(edge.from()) || !hasNode(edge.to())) {
                throw new InputException(edge + " names a node that is not declared", "add the node or drop the edge");
            }
            edge.mbps = figures.mbps(edge.attributes);
            if (edge.from().equals(edge.to())) {
                notes.count("self-loops, which are left out");
                continue;
            }
            edge.millis = delay(edge, places);
            checkAmount(edge, Math.max(edge.mbps.orElse(0), edge.millis.orElse(0)));
            List<Edge> opposite = unpaired.get(List.of(edge.head, edge.tail));
            if (directed && !opposite.isEmpty()) {
                pair(opposite.remove(0), edge);
            } else {
                unpaired.put(List.of(edge.tail, edge.head), edge);
                kept.add(edge);
            }
        }
        notes.count("one-way edges, which become full-duplex links", directed ? unpaired.size() : 0);
        return kept;
    }

    private void pair(Edge kept, Edge back) {
        if (differ(kept.mbps, back.mbps) || differ(kept.millis, back.millis)) {
            notes.count("links whose two directions differ, which get the lower capacity and the higher delay");
        }
        kept.mbps = DoubleStream.concat(kept.mbps.stream(), back.mbps.stream()).min();
        kept.millis =
                DoubleStream.concat(kept.millis.stream(), back.millis.stream()).max();
    }

    private static boolean differ(OptionalDouble one, OptionalDouble other) {
        return one.isPresent() && other.isPresent() && !one.equals(other);
    }

    /** What is stated counts before what is assumed. */
    private OptionalDouble delay(Edge edge, Places places) {
        OptionalDouble stated = LinkFigures.millis(edge.attributes);
        if (stated.isPresent()) {
            return stated;
        }
        OptionalDouble length = LinkFigures.kilometres(edge.attributes, true);
        if (length.isEmpty() && !places.areGuessed()) {
            length = places.kilometres(edge.from(), edge.to());
        }
        if (length.isEmpty()) {
            length = LinkFigures.kilometres(edge.attributes, false);
            length.ifPresent(any -> notes.count("edges whose length has no unit, and is taken as km"));
        }
        if (length.isEmpty()) {
            length = places.kilometres(edge.from(), edge.to());
            length.ifPresent(
                    any -> notes.count("edges whose delay comes from x and y, taken as longitude and latitude"));
        }
        return length.stream()
                .map(km -> Math.max(MIN_MILLIS, Math.rint(km / KM_PER_MILLI_IN_FIBRE * 1000) / 1000))
                .findFirst();
    }

    private double standIn(
            List<Edge> links,
            Function<Edge, OptionalDouble> figure,
            double ifNoneIsKnown,
            String lacking,
            String unit) {
        double[] known = links.stream()
                .flatMapToDouble(edge -> figure.apply(edge).stream())
                .sorted()
                .toArray();
        double usual = known.length == 0 ? ifNoneIsKnown : known[known.length / 2];
        notes.count(
                lacking + ", which get " + (known.length == 0 ? "the default of " : "the others' median of ")
                        + Notes.amount(usual) + unit,
                links.size() - known.length);
        return usual;
    }

    private static final class Edge {
        private final List<String> tail;
        private final List<String> head;
        private final Attributes attributes;
        private OptionalDouble mbps = OptionalDouble.empty();
        private OptionalDouble millis = OptionalDouble.empty();

        Edge(List<String> tail, List<String> head, Attributes attributes) {
            this.tail = tail;
            this.head = head;
            this.attributes = attributes;
        }

        String from() {
            return tail.get(0);
        }

        String to() {
            return head.get(0);
        }

        @Override
        public String toString() {
            return "the edge from " + Words.excerpt(from()) + " to " + Words.excerpt(to());
        }
    }
}
