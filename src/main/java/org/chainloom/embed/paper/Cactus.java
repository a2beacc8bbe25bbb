package org.chainloom.embed.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;

/**
 * A service cactus graph (Definition 37), oriented away from a root by breadth-first search (Lemma 38) and decomposed
 * into cycles and paths (Definition 39, constructed as in Lemma 40: each edge outside the cycles is a path).
 *
 * <p>The paper has neither parallel edges nor edges that carry a symmetric chain's traffic back. Either, with its
 * partner, counts as a cycle of two.
 */
final class Cactus {
    /** A request edge, pointing away from the root. */
    static final class Step {
        private final int edge;
        private final int from;
        private final int to;
        private final boolean reversed;

        private Step(int edge, int from, int to, boolean reversed) {
            this.edge = edge;
            this.from = from;
            this.to = to;
            this.reversed = reversed;
        }

        int edge() {
            return edge;
        }

        int from() {
            return from;
        }

        int to() {
            return to;
        }

        /** Whether the request's own edge points the other way. */
        boolean reversed() {
            return reversed;
        }
    }

    /** A path, which is one branch, or a cycle, which is two branches with the same source and target. */
    static final class Part {
        private final List<List<Step>> branches;

        private Part(List<List<Step>> branches) {
            this.branches = branches;
        }

        List<List<Step>> branches() {
            return branches;
        }

        boolean isCycle() {
            return branches.size() == 2;
        }

        int source() {
            return branches.get(0).get(0).from;
        }

        int target() {
            return branches.get(0).get(branches.get(0).size() - 1).to;
        }

        Stream<Step> steps() {
            return branches.stream().flatMap(List::stream);
        }
    }

    private static final int UNSEEN = -1;

    private final Request request;
    private final int root;
    private final int[] rank;
    private final Step[] treeStep;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Integer, Part> cycleOfEdge = new HashMap<>();

    /**
     * Orients and decomposes a request.
     *
     * @throws IllegalArgumentException if the request is no cactus; the message names the offending edges
     */
    Cactus(Request request, int root) {
        this.request = request;
        this.root = root;
        rank = new int[request.nodes().size()];
        treeStep = new Step[rank.length];
        refuseOppositeEdges();
        orient().forEach(this::closeCycle);
        for (int node = 0; node < rank.length; node++) {
            if (node != root && !cycleOfEdge.containsKey(treeStep[node].edge)) {
                parts.add(new Part(List.of(List.of(treeStep[node]))));
            }
        }
        parts.sort(Comparator.comparingInt(part -> rank[part.source()]));
    }

    private void refuseOppositeEdges() {
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int index = 0; index < request.edges().size(); index++) {
            RequestEdge edge = request.edges().get(index);
            Integer opposite = seen.get(List.of(edge.to(), edge.from(), edge.direction()));
            if (opposite != null && edge.from() != edge.to()) {
                throw refusal("its edges " + name(opposite) + " and " + name(index) + " are opposite");
            }
            seen.put(List.of(edge.from(), edge.to(), edge.direction()), index);
        }
    }

    /** Points each edge at the end that the search reaches later, and returns those outside the search tree. */
    private List<Step> orient() {
        List<List<Integer>> incident = new ArrayList<>();
        request.nodes().forEach(node -> incident.add(new ArrayList<>()));
        for (int index = 0; index < request.edges().size(); index++) {
            incident.get(request.edges().get(index).from()).add(index);
            incident.get(request.edges().get(index).to()).add(index);
        }
        Arrays.fill(rank, UNSEEN);
        rank[root] = 0;
        List<Integer> order = new ArrayList<>(List.of(root));
        List<Step> closing = new ArrayList<>();
        for (int next = 0; next < order.size(); next++) {
            int node = order.get(next);
            for (int index : incident.get(node)) {
                RequestEdge edge = request.edges().get(index);
                boolean reversed = edge.from() != node;
                Step step = new Step(index, node, reversed ? edge.from() : edge.to(), reversed);
                if (rank[step.to] == UNSEEN) {
                    rank[step.to] = order.size();
                    order.add(step.to);
                    treeStep[step.to] = step;
                } else if (rank[step.to] > next) {
                    closing.add(step);
                }
            }
        }
        return closing;
    }

    /** Backtracks from a node of in-degree 2 until its two ways in meet. */
    private void closeCycle(Step closing) {
        List<Step> first = new ArrayList<>(List.of(treeStep[closing.to]));
        List<Step> second = new ArrayList<>(List.of(closing));
        while (start(first) != start(second)) {
            List<Step> deeper = rank[start(first)] > rank[start(second)] ? first : second;
            deeper.add(treeStep[start(deeper)]);
        }
        Collections.reverse(first);
        Collections.reverse(second);
        Part cycle = new Part(List.of(first, second));
        cycle.steps().forEach(step -> {
            Part other = cycleOfEdge.put(step.edge, cycle);
            if (other != null) {
                throw refusal(
                        "its edge " + name(step.edge) + " lies on two cycles, " + name(other) + " and " + name(cycle));
            }
        });
        parts.add(cycle);
    }

    private static int start(List<Step> backwards) {
        return backwards.get(backwards.size() - 1).from;
    }

    private String name(Part cycle) {
        return cycle.steps().map(step -> name(step.edge)).collect(Collectors.joining(", ", "{", "}"));
    }

    private String name(int index) {
        RequestEdge edge = request.edges().get(index);
        return request.nodes().get(edge.from()).id() + " -> "
                + request.nodes().get(edge.to()).id();
    }

    private IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException("request " + request.id() + " is no cactus, as the method paper requires: "
                + why + "; remove one of these edges, or use auto or exact");
    }

    int root() {
        return root;
    }

    /** Each part's source is the root or lies in an earlier part. */
    List<Part> parts() {
        return parts;
    }
}
