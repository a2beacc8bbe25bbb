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

/** States a chain as a request on a {@link LiveSubstrate}: node for node, and an edge for each {@link ChainSegment}. */
public final class Requests {
    private Requests() {}

    /**
     * Makes the request of a chain whose ends are all in the network.
     *
     * @param allowed by the position of a function, the instances that may serve it; any, where there is no entry
     * @param avoid the ids of devices and instances that the chain must not touch
     */
    public static Request of(
            Chain chain, Network network, Map<Integer, List<String>> allowed, Collection<String> avoid) {
        List<ChainSegment> segments = ChainSegment.of(chain);
        List<RequestNode> nodes = new ArrayList<>();
        for (int i = 0; i < chain.nodes().size(); i++) {
            ChainNode node = chain.nodes().get(i);
            if (node.at().isPresent()) {
                nodes.add(RequestNode.pinned(
                        node.id(), network.locate(node.at().get()).orElseThrow().toString()));
            } else {
                RequestNode function = RequestNode.function(
                        node.id(), LiveInstance.typeKey(node.type().get()), demand(chain, segments, i));
                nodes.add(allowed.containsKey(i) ? function.allowing(allowed.get(i)) : function);
            }
        }
        List<RequestEdge> edges = new ArrayList<>();
        segments.forEach(segment -> edges.add(new RequestEdge(
                segment.from(), segment.to(), segment.bandwidth(), segment.direction(), segment.copy())));
        return new Request(
                chain.name(),
                chain.profit(),
                nodes,
                edges,
                new Constraints(chain.maxLatency(), avoid, apart(chain, nodes)));
    }

    /** What a node takes of its instance, in both directions together. */
    static double demand(Chain chain, List<ChainSegment> segments, int node) {
        double arriving = 0;
        double returning = 0;
        for (ChainSegment segment : segments) {
            arriving += !segment.reverse() && segment.to() == node ? segment.bandwidth() : 0;
            returning += segment.reverse() && segment.from() == node ? segment.bandwidth() : 0;
        }
        ChainNode function = chain.nodes().get(node);
        return function.demand().isPresent()
                ? function.demand().getAsDouble() * (returning > 0 ? 2 : 1)
                : arriving + returning;
    }

    private static List<Separation> apart(Chain chain, List<RequestNode> nodes) {
        List<Separation> pairs = new ArrayList<>();
        for (int second = 0; second < nodes.size(); second++) {
            for (int first = 0; first < second; first++) {
                List<String> both =
                        List.of(nodes.get(first).id(), nodes.get(second).id());
                if (chain.apart().stream().anyMatch(group -> group.containsAll(both))) {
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
