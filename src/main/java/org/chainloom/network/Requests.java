package org.chainloom.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.model.Constraints;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;

/** States a chain as a request on a {@link LiveSubstrate}: a node for each stop, and an edge for each segment. */
public final class Requests {
    private Requests() {}

    /**
     * Makes the request of a chain whose ends are all in the network.
     *
     * @param allowed by stop, the instances that may serve it; any, where there is no entry
     * @param avoid the ids of devices and instances that the chain must not touch
     */
    public static Request of(
            CarriedChain carried, Network network, Map<Integer, List<String>> allowed, Collection<String> avoid) {
        List<RequestNode> nodes = new ArrayList<>();
        for (int stop = 0; stop < carried.stops(); stop++) {
            ChainNode node = carried.node(stop);
            if (node.at().isPresent()) {
                nodes.add(RequestNode.pinned(
                        node.id(), network.locate(node.at().get()).orElseThrow().toString()));
            } else {
                List<Integer> siblings = carried.stopsOf(carried.position(stop));
                String id =
                        siblings.size() == 1 ? node.id() : node.id() + " (share " + (siblings.indexOf(stop) + 1) + ")";
                RequestNode function = RequestNode.function(
                        id, LiveInstance.typeKey(node.type().get()), carried.demand(stop));
                nodes.add(allowed.containsKey(stop) ? function.allowing(allowed.get(stop)) : function);
            }
        }
        List<RequestEdge> edges = new ArrayList<>();
        carried.segments()
                .forEach(segment -> edges.add(new RequestEdge(
                        segment.from(), segment.to(), segment.bandwidth(), segment.direction(), segment.copy())));
        Chain chain = carried.chain();
        return new Request(
                chain.name(),
                chain.profit(),
                nodes,
                edges,
                new Constraints(chain.maxLatency(), avoid, apart(carried, nodes)));
    }

    private static List<Separation> apart(CarriedChain carried, List<RequestNode> nodes) {
        List<Separation> pairs = new ArrayList<>();
        for (int second = 0; second < nodes.size(); second++) {
            for (int first = 0; first < second; first++) {
                List<String> both =
                        List.of(carried.node(first).id(), carried.node(second).id());
                if (carried.position(first) != carried.position(second)
                        && carried.chain().apart().stream().anyMatch(group -> group.containsAll(both))) {
                    pairs.add(new Separation(first, second, Separation.Scope.DEVICE));
                } else if (nodes.get(first).type().isPresent()
                        && nodes.get(first).type().equals(nodes.get(second).type())) {
                    // Traffic that came back from one instance could not say which of its two visits that was.
                    pairs.add(new Separation(first, second, Separation.Scope.NODE));
                }
            }
        }
        return pairs;
    }
}
