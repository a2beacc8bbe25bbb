package org.chainloom.embed.program;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chainloom.model.Loads;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Substrate;

/**
 * The hosts and arcs that are open to one request. Beside the model's own rules this applies the paper's Lemma 19: a
 * resource is forbidden to a single demand that is above its capacity.
 */
public final class Choices {
    private final Substrate substrate;
    private final Request request;
    private final int[][] hosts;

    public Choices(Problem problem, Request request) {
        this.substrate = problem.substrate();
        this.request = request;
        hosts = new int[request.nodes().size()][];
        Arrays.setAll(
                hosts,
                node -> Arrays.stream(problem.hosts(request, node))
                        .filter(host -> fits(request.nodes().get(node), host))
                        .toArray());
    }

    private boolean fits(RequestNode node, int host) {
        return node.type().isEmpty() || Loads.within(node.demand(), substrate.capacity(offer(node, host)));
    }

    /** The resource that a function takes on one of its hosts. */
    public int offer(RequestNode function, int host) {
        return substrate.offer(host, function.type().orElseThrow()).orElseThrow();
    }

    public Substrate substrate() {
        return substrate;
    }

    public Request request() {
        return request;
    }

    /** Ascending. */
    public int[] hosts(int node) {
        return hosts[node].clone();
    }

    /** Ascending. An arc leaves a node without transit only where the edge may start, and enters where it may end. */
    public int[] arcs(int index) {
        RequestEdge edge = request.edges().get(index);
        return IntStream.range(0, edge.from() == edge.to() ? 0 : substrate.arcCount())
                .filter(arc -> Loads.within(edge.bandwidth(), substrate.capacity(arc))
                        && edge.mayUse(substrate.link(arc))
                        && open(substrate.tail(arc), edge.from())
                        && open(substrate.head(arc), edge.to()))
                .toArray();
    }

    private boolean open(int node, int end) {
        return !request.constraints().avoids(substrate.node(node))
                && (substrate.node(node).transit() || Arrays.binarySearch(hosts[end], node) >= 0);
    }
}
