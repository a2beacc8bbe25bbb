package org.chainloom.format.topology;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;

/** The nodes and edges of a topology file as they arrive, and the substrate that they stand for. */
final class Topology {
    private static final double DEFAULT_MBPS = 1000;
    private static final double DEFAULT_MILLIS = 1;
    /** Nodes in one city have the same coordinates, but their links should not be free. */
    private static final double MIN_MILLIS = 0.01;

    private static final double EARTH_RADIUS_KM = 6371;
    private static final double KM_PER_MILLI_IN_FIBRE = 200;

    private final boolean directed;
    private final Map<String, Site> sites = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();

    /** In a directed file, two opposite edges make one full-duplex link. */
    Topology(boolean directed) {
        this.directed = directed;
    }

    void addNode(String id) {
        if (sites.putIfAbsent(Field.of("node id", id).text(), new Site()) != null) {
            throw new InputException("two nodes have the id " + Words.excerpt(id), "rename one");
        }
    }

    void describeNode(String id, String key, String value) {
        Site site = sites.get(Words.trim(id));
        if (key.equalsIgnoreCase("Latitude")) {
            site.latitude = angle(Field.of("Latitude of node " + Words.excerpt(id), value));
        } else if (key.equalsIgnoreCase("Longitude")) {
            site.longitude = angle(Field.of("Longitude of node " + Words.excerpt(id), value));
        }
    }

    private static OptionalDouble angle(Field degrees) {
        return isGiven(degrees) ? OptionalDouble.of(Math.toRadians(degrees.signedNumber())) : OptionalDouble.empty();
    }

    private static boolean isGiven(Field value) {
        return !value.verbatim().isBlank() && !value.text().equalsIgnoreCase("None");
    }

    void addEdge(String from, String to) {
        edges.add(new Edge(Words.trim(from), Words.trim(to)));
    }

    void describeLastEdge(String key, String value) {
        if (key.equalsIgnoreCase("LinkSpeedRaw")) {
            Edge edge = Iterables.getLast(edges);
            Field bits = Field.of("LinkSpeedRaw of " + edge, value);
            edge.mbps = isGiven(bits) && bits.number() > 0 ? OptionalDouble.of(bits.number() / 1e6) : edge.mbps;
        }
    }

    int edgeCount() {
        return edges.size();
    }

    /** Self-loops are dropped. A link whose speed or length is unknown gets the median of the others. */
    Substrate substrate() {
        if (sites.isEmpty()) {
            throw new InputException("the topology has no nodes", "give a GraphML or GML file with a graph in it");
        }
        List<Edge> kept = links();
        double usualMbps = median(kept, edge -> edge.mbps, DEFAULT_MBPS);
        double usualMillis = median(kept, this::delay, DEFAULT_MILLIS);
        List<SubstrateNode> nodes = new ArrayList<>();
        sites.keySet().forEach(id -> nodes.add(new SubstrateNode(id, Map.of())));
        List<SubstrateLink> links = new ArrayList<>();
        for (Edge edge : kept) {
            double millis = delay(edge).orElse(usualMillis);
            links.add(new SubstrateLink(
                    "l" + links.size(), edge.from, edge.to, edge.mbps.orElse(usualMbps), millis, millis, false));
        }
        return new Substrate(nodes, links);
    }

    private List<Edge> links() {
        List<Edge> kept = new ArrayList<>();
        Multiset<List<String>> unpaired = HashMultiset.create();
        for (Edge edge : edges) {
            if (!sites.containsKey(edge.from) || !sites.containsKey(edge.to)) {
                throw new InputException(edge + " names a node that is not declared", "add the node or drop the edge");
            }
            if (!edge.from.equals(edge.to) && !(directed && unpaired.remove(List.of(edge.to, edge.from)))) {
                unpaired.add(List.of(edge.from, edge.to));
                kept.add(edge);
            }
        }
        return kept;
    }

    private static double median(List<Edge> edges, Function<Edge, OptionalDouble> figure, double ifNoneIsKnown) {
        double[] known = edges.stream()
                .flatMapToDouble(edge -> figure.apply(edge).stream())
                .sorted()
                .toArray();
        return known.length == 0 ? ifNoneIsKnown : known[known.length / 2];
    }

    /** In milliseconds, to the microsecond, along the great circle. */
    private OptionalDouble delay(Edge edge) {
        Site a = sites.get(edge.from);
        Site b = sites.get(edge.to);
        if (!a.isLocated() || !b.isLocated()) {
            return OptionalDouble.empty();
        }
        double north = a.latitude.getAsDouble();
        double otherNorth = b.latitude.getAsDouble();
        double cosine = Math.sin(north) * Math.sin(otherNorth)
                + Math.cos(north)
                        * Math.cos(otherNorth)
                        * Math.cos(a.longitude.getAsDouble() - b.longitude.getAsDouble());
        double millis = EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine))) / KM_PER_MILLI_IN_FIBRE;
        return OptionalDouble.of(Math.max(MIN_MILLIS, Math.rint(millis * 1000) / 1000));
    }

    /** Where a node is, in radians. */
    private static final class Site {
        private OptionalDouble latitude = OptionalDouble.empty();
        private OptionalDouble longitude = OptionalDouble.empty();

        boolean isLocated() {
            return latitude.isPresent() && longitude.isPresent();
        }
    }

    private static final class Edge {
        private final String from;
        private final String to;
        private OptionalDouble mbps = OptionalDouble.empty();

        Edge(String from, String to) {
            this.from = from;
            this.to = to;
        }

        @Override
        public String toString() {
            return "the edge from " + Words.excerpt(from) + " to " + Words.excerpt(to);
        }
    }
}
