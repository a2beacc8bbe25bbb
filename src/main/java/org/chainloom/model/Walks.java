package org.chainloom.model;

import com.google.common.base.Supplier;
import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Enumerates {@link Request#walks()}. */
final class Walks implements Supplier<ImmutableList<ImmutableList<Integer>>> {
    /** Dense graphs have exponentially many paths; a request with more partial ones than this is refused. */
    private static final int MAX_STEPS = 20_000;

    private final String request;
    private final int nodeCount;
    private final List<RequestEdge> edges;
    private int steps;

    Walks(String request, int nodeCount, List<RequestEdge> edges) {
        this.request = request;
        this.nodeCount = nodeCount;
        this.edges = edges;
    }

    @Override
    public ImmutableList<ImmutableList<Integer>> get() {
        ImmutableList.Builder<ImmutableList<Integer>> found = ImmutableList.builder();
        for (Direction direction : Direction.values()) {
            for (int start = 0; start < nodeCount; start++) {
                extend(start, direction, new ArrayDeque<>(), new boolean[nodeCount], found);
            }
        }
        return found.build();
    }

    private void extend(
            int node,
            Direction direction,
            Deque<Integer> walk,
            boolean[] visited,
            ImmutableList.Builder<ImmutableList<Integer>> found) {
        if (++steps > MAX_STEPS) {
            throw new IllegalArgumentException("request " + request + " has over " + MAX_STEPS
                    + " directed paths, too many to bound their latency; remove maxLatency or some edges");
        }
        visited[node] = true;
        boolean extended = false;
        for (int e = 0; e < edges.size(); e++) {
            RequestEdge edge = edges.get(e);
            if (edge.from() == node && carries(edge, direction) && !visited[edge.to()]) {
                extended = true;
                walk.addLast(e);
                extend(edge.to(), direction, walk, visited, found);
                walk.removeLast();
            }
        }
        if (!extended
                && !walk.isEmpty()
                && startsFirst(edges.get(walk.getFirst()).from(), direction, visited)) {
            found.add(ImmutableList.copyOf(walk));
        }
        visited[node] = false;
    }

    private boolean startsFirst(int start, Direction direction, boolean[] visited) {
        return edges.stream()
                .noneMatch(edge -> edge.to() == start && carries(edge, direction) && !visited[edge.from()]);
    }

    private static boolean carries(RequestEdge edge, Direction direction) {
        return edge.direction() == direction && !edge.copy();
    }
}
