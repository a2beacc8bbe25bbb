package org.chainloom.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The part of the {@link Verifier} that checks one mapping: its hosts, paths, separations and latency. */
final class MappingVerifier {
    private final Substrate substrate;
    private final Mapping mapping;
    private final Request request;
    private final List<String> found = new ArrayList<>();

    private MappingVerifier(Substrate substrate, Mapping mapping) {
        this.substrate = substrate;
        this.mapping = mapping;
        this.request = mapping.request();
    }

    static List<String> violations(Substrate substrate, Mapping mapping) {
        return new MappingVerifier(substrate, mapping).check();
    }

    private List<String> check() {
        for (int node = 0; node < request.nodes().size(); node++) {
            RequestNode wanted = request.nodes().get(node);
            if (!suits(host(node), wanted) || isAvoided(host(node))) {
                report("node " + wanted.id() + " may not be on " + host(node).id());
            }
        }
        for (int edge = 0; edge < request.edges().size(); edge++) {
            checkPath(edge);
        }
        request.constraints().apart().forEach(this::checkApart);
        request.constraints().maxLatency().ifPresent(this::checkLatency);
        return found;
    }

    private SubstrateNode host(int node) {
        return substrate.node(mapping.host(node));
    }

    private static boolean suits(SubstrateNode host, RequestNode wanted) {
        if (wanted.at().isPresent()) {
            return wanted.at().get().equals(host.id());
        }
        return host.functions().containsKey(wanted.type().orElseThrow())
                && wanted.allowed().map(ids -> ids.contains(host.id())).orElse(true);
    }

    private boolean isAvoided(SubstrateNode node) {
        Set<String> avoid = request.constraints().avoid();
        return !avoid.isEmpty()
                && (avoid.contains(node.id()) || node.devices().stream().anyMatch(avoid::contains));
    }

    private void checkPath(int index) {
        RequestEdge edge = request.edges().get(index);
        SubstrateNode start = host(edge.from());
        SubstrateNode here = start;
        Set<String> visited = new HashSet<>();
        visited.add(here.id());
        for (int arc : mapping.path(index)) {
            SubstrateLink link = substrate.link(arc);
            String tail = substrate.node(substrate.tail(arc)).id();
            SubstrateNode next = substrate.node(substrate.head(arc));
            if (!tail.equals(here.id()) || !leads(link, tail, next.id())) {
                report(index, "takes " + Verifier.name(link, tail) + ", which does not leave " + here.id());
                return;
            }
            if (!here.transit() && !here.id().equals(start.id())) {
                report(index, "crosses " + here.id() + ", which carries no transit traffic");
            }
            if (link.only().orElse(edge.direction()) != edge.direction()) {
                report(index, "takes " + Verifier.name(link, tail) + ", which serves the other direction");
            }
            here = next;
            if (!visited.add(here.id())) {
                report(index, "visits " + here.id() + " twice");
            }
            if (isAvoided(here)) {
                report(index, "visits " + here.id() + ", which it must avoid");
            }
        }
        if (!here.id().equals(host(edge.to()).id())) {
            report(index, "ends at " + here.id() + ", not at " + host(edge.to()).id());
        }
    }

    /** The link itself has the last word on what the substrate says of its arcs. */
    private static boolean leads(SubstrateLink link, String from, String to) {
        return (link.from().equals(from) && link.to().equals(to))
                || (!link.directed() && link.to().equals(from) && link.from().equals(to));
    }

    private void checkApart(Separation pair) {
        SubstrateNode first = host(pair.first());
        SubstrateNode second = host(pair.second());
        if (first.id().equals(second.id())
                || (pair.scope() == Separation.Scope.DEVICE
                        && first.devices().stream().anyMatch(second.devices()::contains))) {
            report("nodes " + request.nodes().get(pair.first()).id() + " and "
                    + request.nodes().get(pair.second()).id() + " are not apart");
        }
    }

    private void checkLatency(double limit) {
        boolean[] visited = new boolean[request.nodes().size()];
        double latency = 0;
        for (Direction direction : Direction.values()) {
            for (int start = 0; start < visited.length; start++) {
                latency = Math.max(latency, slowestFrom(start, direction, 0, visited));
            }
        }
        if (latency > limit * (1 + Verifier.TOLERANCE)) {
            report("the latency is " + latency + " ms, above its limit of " + limit + " ms");
        }
    }

    /** Tries every way onwards that repeats no node. A request with a latency limit is refused if it has too many. */
    private double slowestFrom(int node, Direction direction, double soFar, boolean[] visited) {
        double slowest = soFar;
        visited[node] = true;
        for (int index = 0; index < request.edges().size(); index++) {
            RequestEdge edge = request.edges().get(index);
            if (edge.from() == node && edge.direction() == direction && !edge.copy() && !visited[edge.to()]) {
                double latency = soFar;
                for (int arc : mapping.path(index)) {
                    latency += substrate.link(arc).latency();
                }
                slowest = Math.max(slowest, slowestFrom(edge.to(), direction, latency, visited));
            }
        }
        visited[node] = false;
        return slowest;
    }

    private void report(int path, String violation) {
        report("path " + path + " " + violation);
    }

    private void report(String violation) {
        found.add(request.id() + ": " + violation);
    }
}
