package org.chainloom.model;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Requests to embed in a substrate, and what to aim for. */
public final class Problem {
    private final Objective objective;
    private final Substrate substrate;
    private final ImmutableList<Request> requests;

    public Problem(Objective objective, Substrate substrate, List<Request> requests) {
        this.objective = objective;
        this.substrate = substrate;
        this.requests = ImmutableList.copyOf(requests);
        Set<String> ids = new HashSet<>();
        for (Request request : requests) {
            if (!ids.add(request.id())) {
                throw new IllegalArgumentException("two requests have the id " + request.id() + "; rename one");
            }
            for (RequestNode node : request.nodes()) {
                node.at().ifPresent(substrate::index);
                node.allowed().ifPresent(hosts -> hosts.forEach(substrate::index));
            }
        }
    }

    public Objective objective() {
        return objective;
    }

    public Substrate substrate() {
        return substrate;
    }

    public ImmutableList<Request> requests() {
        return requests;
    }

    public Problem withObjective(Objective other) {
        return new Problem(other, substrate, requests);
    }

    /** What a mapping adds to a plan's value: its request's profit or its cost, by the objective. */
    public double value(Mapping mapping) {
        return objective == Objective.PROFIT ? mapping.request().profit() : mapping.cost(substrate);
    }

    /** The substrate nodes, ascending, that a request node may be mapped to, capacity aside. */
    public int[] hosts(Request request, int node) {
        RequestNode wanted = request.nodes().get(node);
        if (wanted.at().isPresent()) {
            int host = substrate.index(wanted.at().get());
            return request.constraints().avoids(substrate.node(host)) ? new int[0] : new int[] {host};
        }
        String type = wanted.type().orElseThrow();
        int[] hosts = wanted.allowed().map(ids -> offering(type, ids)).orElseGet(() -> offering(type));
        int count = 0;
        for (int host : hosts) {
            if (!request.constraints().avoids(substrate.node(host))) {
                hosts[count++] = host;
            }
        }
        return Arrays.copyOf(hosts, count);
    }

    private int[] offering(String type) {
        List<Integer> offers = substrate.offers(type);
        int[] hosts = new int[offers.size()];
        for (int i = 0; i < hosts.length; i++) {
            hosts[i] = substrate.host(offers.get(i));
        }
        return hosts;
    }

    private int[] offering(String type, Set<String> among) {
        int[] hosts = new int[among.size()];
        int count = 0;
        for (String id : among) {
            OptionalInt host = substrate.find(id);
            if (host.isPresent() && substrate.offer(host.getAsInt(), type).isPresent()) {
                hosts[count++] = host.getAsInt();
            }
        }
        Arrays.sort(hosts, 0, count);
        return Arrays.copyOf(hosts, count);
    }

    /** Whether a mapping is valid, capacity aside. This is the methods' test; the {@link Verifier} has its own. */
    public boolean allows(Mapping mapping) {
        Request request = mapping.request();
        Constraints constraints = request.constraints();
        return IntStream.range(0, request.nodes().size())
                        .allMatch(node -> Arrays.binarySearch(hosts(request, node), mapping.host(node)) >= 0)
                && IntStream.range(0, request.edges().size()).allMatch(edge -> allowsPath(mapping, edge))
                && constraints.apart().stream()
                        .allMatch(
                                pair -> pair.allows(substrate, mapping.host(pair.first()), mapping.host(pair.second())))
                && constraints.maxLatency().stream()
                        .allMatch(limit -> mapping.latency(substrate) <= limit * (1 + Verifier.TOLERANCE));
    }

    private boolean allowsPath(Mapping mapping, int index) {
        RequestEdge edge = mapping.request().edges().get(index);
        int start = mapping.host(edge.from());
        int here = start;
        Set<Integer> visited = new HashSet<>(Set.of(start));
        for (int arc : mapping.path(index)) {
            boolean leaves = substrate.tail(arc) == here
                    && (here == start || substrate.node(here).transit());
            here = substrate.head(arc);
            if (!leaves
                    || !edge.mayUse(substrate.link(arc))
                    || !visited.add(here)
                    || mapping.request().constraints().avoids(substrate.node(here))) {
                return false;
            }
        }
        return here == mapping.host(edge.to());
    }
}
