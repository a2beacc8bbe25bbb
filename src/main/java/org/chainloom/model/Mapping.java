package org.chainloom.model;

import java.util.Arrays;

/** Where one request goes: a substrate node for each of its nodes, and a path of arcs for each of its edges. */
public final class Mapping {
    /** Receives the load that a mapping puts on a resource. One resource may be reported several times. */
    @FunctionalInterface
    public interface LoadConsumer {
        void accept(int resource, double amount);
    }

    private final Request request;
    private final int[] hosts;
    private final int[][] paths;

    public Mapping(Request request, int[] hosts, int[][] paths) {
        if (hosts.length != request.nodes().size()
                || paths.length != request.edges().size()) {
            throw new IllegalArgumentException("request " + request.id() + " needs "
                    + request.nodes().size() + " hosts and " + request.edges().size() + " paths, not "
                    + hosts.length + " and " + paths.length);
        }
        this.request = request;
        this.hosts = hosts.clone();
        this.paths = new int[paths.length][];
        Arrays.setAll(this.paths, edge -> paths[edge].clone());
    }

    public Request request() {
        return request;
    }

    public int host(int node) {
        return hosts[node];
    }

    /** The arcs from the host of the edge's tail to the host of its head. */
    public int[] path(int edge) {
        return paths[edge].clone();
    }

    /** Reports every demand and bandwidth. Each function's host must offer its type. */
    public void forEachLoad(Substrate substrate, LoadConsumer consumer) {
        for (int node = 0; node < hosts.length; node++) {
            RequestNode wanted = request.nodes().get(node);
            if (wanted.type().isPresent()) {
                consumer.accept(
                        substrate.offer(hosts[node], wanted.type().get()).orElseThrow(), wanted.demand());
            }
        }
        for (int edge = 0; edge < paths.length; edge++) {
            for (int arc : paths[edge]) {
                consumer.accept(arc, request.edges().get(edge).bandwidth());
            }
        }
    }

    public double cost(Substrate substrate) {
        double[] sum = {0};
        forEachLoad(substrate, (resource, amount) -> sum[0] += amount * substrate.cost(resource));
        return sum[0];
    }

    /** In milliseconds, along the slowest of the request's walks. */
    public double latency(Substrate substrate) {
        double slowest = 0;
        for (Iterable<Integer> walk : request.walks()) {
            double sum = 0;
            for (int edge : walk) {
                for (int arc : paths[edge]) {
                    sum += substrate.link(arc).latency();
                }
            }
            slowest = Math.max(slowest, sum);
        }
        return slowest;
    }
}
