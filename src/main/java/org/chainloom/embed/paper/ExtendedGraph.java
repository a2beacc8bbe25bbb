package org.chainloom.embed.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.chainloom.embed.program.Block;
import org.chainloom.embed.program.Layer;
import org.chainloom.embed.program.LinearProgram;

/**
 * The extended graph of a path (Definition 41) or of a cycle (Definition 42), with the constraints on its flow.
 *
 * <p>Where Integer Program 3 sets two variables equal, they are one variable here. So the edges from a path's sources
 * and to its sinks are the variables f<sup>+</sup> themselves, and the paths of a chain, one after the other, are the
 * layered extended graph of Definition 5.
 */
final class ExtendedGraph {
    /** A layer, with the variables of the edges that lead into it and out of it, by host. */
    static final class Stage {
        private final Cactus.Step step;
        private final Layer layer;
        private final Map<Integer, Integer> entries;
        private final Map<Integer, Integer> exits;

        private Stage(Cactus.Step step, Layer layer, Map<Integer, Integer> entries, Map<Integer, Integer> exits) {
            this.step = step;
            this.layer = layer;
            this.entries = entries;
            this.exits = exits;
            entries.forEach(layer::enter);
            exits.forEach(layer::leave);
        }

        Cactus.Step step() {
            return step;
        }

        Layer layer() {
            return layer;
        }

        Map<Integer, Integer> entries() {
            return entries;
        }

        Map<Integer, Integer> exits() {
            return exits;
        }
    }

    private final Block block;
    private final Cactus.Part part;
    private final Map<Integer, int[]> arcsOfEdge = new HashMap<>();
    private final Map<Integer, Integer> sumRows = new HashMap<>();
    private final List<List<Stage>> copies = new ArrayList<>();

    ExtendedGraph(Block block, Cactus.Part part) {
        this.block = block;
        this.part = part;
        if (part.isCycle()) {
            extendCycle();
        } else {
            extendPath(part.branches().get(0).get(0));
        }
    }

    private void extendPath(Cactus.Step step) {
        copies.add(List.of(stage(step, placements(step.from()), placements(step.to()))));
    }

    /** Both branches of the copy for a target's host start from the same variables, so they carry the same flow. */
    private void extendCycle() {
        for (int target : block.choices().hosts(part.target())) {
            Map<Integer, Integer> sources = shares(part.source());
            Map<Integer, Integer> sink = Map.of(target, block.placed(part.target(), target));
            List<Stage> copy = new ArrayList<>();
            for (List<Cactus.Step> branch : part.branches()) {
                Map<Integer, Integer> entries = sources;
                for (Cactus.Step step : branch) {
                    Map<Integer, Integer> exits = step.to() == part.target() ? sink : shares(step.to());
                    copy.add(stage(step, entries, exits));
                    entries = exits;
                }
            }
            copies.add(copy);
        }
        // Without a host for the target there is no copy, and the source must still be held to their sum.
        placements(part.source()).values().forEach(this::sumRow);
    }

    private Stage stage(Cactus.Step step, Map<Integer, Integer> entries, Map<Integer, Integer> exits) {
        int[] arcs = arcsOfEdge.computeIfAbsent(step.edge(), block.choices()::arcs);
        return new Stage(step, new Layer(block, step.edge(), arcs, step.reversed()), entries, exits);
    }

    private Map<Integer, Integer> placements(int node) {
        return byHost(node, host -> block.placed(node, host));
    }

    /** One copy's part of a node's placements. Only the sums, the f<sup>+</sup>, load hosts, so a node counts once. */
    private Map<Integer, Integer> shares(int node) {
        return byHost(node, host -> {
            int share = block.rows().variable(0);
            block.rows().add(sumRow(block.placed(node, host)), share, 1);
            return share;
        });
    }

    private int sumRow(int placed) {
        LinearProgram rows = block.rows();
        return sumRows.computeIfAbsent(placed, sum -> {
            int row = rows.exactly(0);
            rows.add(row, sum, -1);
            return row;
        });
    }

    private Map<Integer, Integer> byHost(int node, IntUnaryOperator variable) {
        Map<Integer, Integer> variables = new LinkedHashMap<>();
        for (int host : block.choices().hosts(node)) {
            variables.put(host, variable.applyAsInt(host));
        }
        return variables;
    }

    Cactus.Part part() {
        return part;
    }

    /** One for a path; for a cycle one for each host of its target. Each lists its stages branch by branch. */
    List<List<Stage>> copies() {
        return copies;
    }
}
