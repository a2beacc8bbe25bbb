package org.chainloom.embed.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chainloom.embed.program.Block;
import org.chainloom.embed.program.Choices;
import org.chainloom.embed.program.Layer;
import org.chainloom.model.Mapping;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.Substrate;

/**
 * One request in the classic multi-commodity flow formulation, the paper's Integer Program 5: each node of an admitted
 * request has one host, and each edge is a unit flow between the hosts of its ends.
 */
final class MultiCommodityFlow {
    private static final double CHOSEN = 0.5;

    private final Block block;
    private final Request request;
    /** By edge; an edge from a node to itself has none. */
    private final List<Optional<Layer>> layers = new ArrayList<>();

    MultiCommodityFlow(Block block) {
        this.block = block;
        this.request = block.choices().request();
        for (int node = 0; node < request.nodes().size(); node++) {
            block.placeWhenAdmitted(node);
        }
        for (int index = 0; index < request.edges().size(); index++) {
            RequestEdge edge = request.edges().get(index);
            layers.add(edge.from() == edge.to() ? Optional.empty() : Optional.of(layer(index, edge)));
        }
    }

    /** About how many variables a request has at most. */
    static long size(Substrate substrate, Request request) {
        return (long) request.edges().size() * substrate.arcCount()
                + request.nodes().stream()
                        .mapToLong(node -> node.type()
                                .map(type -> substrate.offers(type).size())
                                .orElse(1))
                        .sum();
    }

    private Layer layer(int index, RequestEdge edge) {
        Choices choices = block.choices();
        Layer layer = new Layer(block, index, choices.arcs(index), false);
        for (int host : choices.hosts(edge.from())) {
            layer.enter(host, block.placed(edge.from(), host));
        }
        for (int host : choices.hosts(edge.to())) {
            layer.leave(host, block.placed(edge.to(), host));
        }
        return layer;
    }

    /** The request's mapping in an integer solution, without the circulations that the flows may hold. */
    Optional<Assignment> read(double[] values) {
        if (values[block.admitted()] < CHOSEN) {
            return Optional.empty();
        }
        int[] hosts = new int[request.nodes().size()];
        Arrays.setAll(hosts, node -> hostOf(node, values));
        List<Assignment.Use> uses = new ArrayList<>();
        for (int node = 0; node < hosts.length; node++) {
            if (request.nodes().get(node).type().isPresent()) {
                int offer = block.choices().offer(request.nodes().get(node), hosts[node]);
                uses.add(new Assignment.Use(block.placed(node, hosts[node]), offer));
            }
        }
        int[][] paths = new int[layers.size()][0];
        for (int index = 0; index < paths.length; index++) {
            int start = hosts[request.edges().get(index).from()];
            int end = hosts[request.edges().get(index).to()];
            if (start != end) {
                Layer.Route route = layers.get(index)
                        .flatMap(
                                layer -> layer.route(start, variable -> values[variable] > CHOSEN, node -> node == end))
                        .orElseThrow();
                paths[index] = route.arcs();
                for (int i = 0; i < paths[index].length; i++) {
                    uses.add(new Assignment.Use(route.variables().get(i), paths[index][i]));
                }
            }
        }
        return Optional.of(new Assignment(new Mapping(request, hosts, paths), uses));
    }

    private int hostOf(int node, double[] values) {
        return Arrays.stream(block.choices().hosts(node))
                .filter(host -> values[block.placed(node, host)] > CHOSEN)
                .findFirst()
                .orElseThrow();
    }
}
