package org.chainloom.embed.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.chainloom.model.Substrate;

/**
 * A copy of the substrate that carries one request edge: a variable for each open arc, and flow preservation at each
 * node. In a reversed layer the flow runs from the edge's head to its tail, against the arcs.
 *
 * <p>A node without transit has two copies, one that flow sets out from and one that it arrives at. Only an edge with
 * both ends on that node leads from the first to the second, and nothing leads back.
 */
public final class Layer {
    /** A path through a layer. */
    public static final class Route {
        private final int end;
        private final int[] arcs;
        private final List<Integer> variables;

        private Route(int end, int[] arcs, List<Integer> variables) {
            this.end = end;
            this.arcs = arcs;
            this.variables = variables;
        }

        /** The substrate node at which the flow leaves the layer. */
        public int end() {
            return end;
        }

        /** In the direction of the request edge, also in a reversed layer. */
        public int[] arcs() {
            return arcs.clone();
        }

        public List<Integer> variables() {
            return Collections.unmodifiableList(variables);
        }
    }

    private static final int NONE = -1;

    private final Substrate substrate;
    private final LinearProgram rows;
    private final boolean reversed;
    private final int[] arcs;
    private final int firstVariable;
    private final Map<Integer, Integer> stays = new HashMap<>();
    /** By vertex: first the nodes, then the arriving copies of those without transit. */
    private final int[] rowOf;

    /** The arcs are the edge's {@link Choices#arcs}, which the layers of one edge share. */
    public Layer(Block block, int edge, int[] arcs, boolean reversed) {
        this.substrate = block.choices().substrate();
        this.rows = block.rows();
        this.reversed = reversed;
        this.arcs = arcs;
        rowOf = new int[2 * substrate.nodeCount()];
        Arrays.fill(rowOf, NONE);
        firstVariable = rows.variableCount();
        for (int arc : arcs) {
            connect(block.flow(edge, arc), from(arc), arrival(to(arc)));
        }
    }

    private int from(int arc) {
        return reversed ? substrate.head(arc) : substrate.tail(arc);
    }

    private int to(int arc) {
        return reversed ? substrate.tail(arc) : substrate.head(arc);
    }

    private int arrival(int node) {
        return substrate.node(node).transit() ? node : node + substrate.nodeCount();
    }

    private void connect(int variable, int from, int to) {
        rows.add(row(from), variable, -1);
        rows.add(row(to), variable, 1);
    }

    private int row(int vertex) {
        if (rowOf[vertex] == NONE) {
            rowOf[vertex] = rows.exactly(0);
        }
        return rowOf[vertex];
    }

    /** Lets a variable's flow into the layer at a node. */
    public void enter(int node, int variable) {
        rows.add(row(node), variable, 1);
        if (arrival(node) != node) {
            int stay = rows.variable(0);
            stays.put(node, stay);
            connect(stay, node, arrival(node));
        }
    }

    /** Lets a variable's flow out of the layer at a node. */
    public void leave(int node, int variable) {
        rows.add(row(arrival(node)), variable, -1);
    }

    /** The path of fewest arcs, over variables that carry flow, from a node to any exit. It is simple. */
    public Optional<Route> route(int start, IntPredicate carries, IntPredicate isExit) {
        if (isExit.test(start) && (arrival(start) == start || carries.test(stays.get(start)))) {
            return Optional.of(
                    new Route(start, new int[0], arrival(start) == start ? List.of() : List.of(stays.get(start))));
        }
        Map<Integer, List<Integer>> leaving = new HashMap<>();
        for (int i = 0; i < arcs.length; i++) {
            if (carries.test(firstVariable + i)) {
                leaving.computeIfAbsent(from(arcs[i]), node -> new ArrayList<>())
                        .add(i);
            }
        }
        Map<Integer, Integer> entry = new HashMap<>(Map.of(start, NONE));
        Deque<Integer> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty()) {
            for (int i : leaving.getOrDefault(queue.remove(), List.of())) {
                int node = to(arcs[i]);
                if (entry.putIfAbsent(arrival(node), i) == null) {
                    if (isExit.test(node)) {
                        return Optional.of(trace(start, node, entry));
                    }
                    queue.add(arrival(node));
                }
            }
        }
        return Optional.empty();
    }

    private Route trace(int start, int end, Map<Integer, Integer> entry) {
        List<Integer> variables = new ArrayList<>();
        for (int i = entry.get(arrival(end)); i != NONE; i = entry.get(from(arcs[i]))) {
            variables.add(firstVariable + i);
        }
        if (!reversed) {
            Collections.reverse(variables);
        }
        // Flow that sets out from a node without transit and returns to it might as well stay there.
        int[] path = variables.stream()
                .filter(variable -> start != end)
                .mapToInt(variable -> arcs[variable - firstVariable])
                .toArray();
        return new Route(end, path, variables);
    }
}
