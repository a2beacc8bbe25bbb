package org.chainloom.planner.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random connected graphs, as lists of pairs of nodes, the smaller number first. */
final class RandomGraphs {
    private static final double KEPT_EDGES = 0.7;
    /** Four nodes and five edges, two cycles that share one: the smallest graph that is no cactus. */
    private static final int DIAMOND = 4;

    private RandomGraphs() {}

    /** A tree, and edges that each close a cycle with tree edges that are in no other. */
    static List<int[]> cactus(int size, RandomChoices random) {
        List<int[]> edges = new ArrayList<>();
        int[] parent = new int[size];
        for (int node = 1; node < size; node++) {
            parent[node] = random.between(0, node - 1);
            edges.add(new int[] {parent[node], node});
        }
        boolean[] inCycle = new boolean[size];
        for (int attempt = 0; attempt < 2 * size; attempt++) {
            int first = random.between(0, size - 2);
            int second = random.between(first + 1, size - 1);
            List<Integer> path = treePath(parent, first, second);
            if (path.size() > 1 && path.stream().noneMatch(child -> inCycle[child])) {
                path.forEach(child -> inCycle[child] = true);
                edges.add(new int[] {first, second});
            }
        }
        return edges;
    }

    /** The edges between two nodes, each named by its child. A parent's number is below its children's. */
    private static List<Integer> treePath(int[] parent, int first, int second) {
        List<Integer> children = new ArrayList<>();
        int low = first;
        int high = second;
        while (low != high) {
            children.add(high);
            int up = parent[high];
            high = Math.max(low, up);
            low = Math.min(low, up);
        }
        return children;
    }

    /** A {@code width}-tree of at least four nodes, less some edges, that is still connected and no cactus. */
    static List<int[]> partialKTree(int size, int width, RandomChoices random) {
        List<int[]> edges = new ArrayList<>();
        List<List<Integer>> bags = new ArrayList<>();
        for (int node = 1; node < size; node++) {
            List<Integer> clique = node <= width
                    ? IntStream.range(0, node).boxed().collect(Collectors.toList())
                    : random.some(random.any(bags), width);
            for (int i = 0; i < clique.size(); i++) {
                if (i == 0 || node < DIAMOND || random.chance(KEPT_EDGES)) {
                    edges.add(new int[] {clique.get(i), node});
                }
            }
            if (node >= width) {
                List<Integer> bag = new ArrayList<>(clique);
                bag.add(node);
                bags.add(bag);
            }
        }
        return edges;
    }
}
