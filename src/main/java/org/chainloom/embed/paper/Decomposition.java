package org.chainloom.embed.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chainloom.embed.program.Block;
import org.chainloom.embed.program.Layer;
import org.chainloom.model.Mapping;
import org.chainloom.model.Request;

/**
 * The decomposition algorithm for service cacti (Algorithm 4), which for a chain is the path decomposition of
 * Algorithm 1: follow the flow from the root to a valid mapping, take out as much of it as there is, and repeat.
 *
 * <p>A solver preserves flow only within its tolerance, so a trace can meet a dead end; the tiny flow that led there is
 * then dropped. Either way each round sets a variable to 0, so the algorithm ends. Circulations are never reached.
 */
final class Decomposition {
    /** Less flow than this is none. */
    private static final double TRICKLE = 1e-9;

    /** One walk through the extended graphs. */
    private final class Trace {
        private final double[] flow;
        private final int[] hosts = new int[request().nodes().size()];
        private final int[][] paths = new int[request().edges().size()][0];
        private final Set<Integer> variables = new HashSet<>();

        private Trace(double[] flow, int rootHost) {
            this.flow = flow;
            hosts[root] = rootHost;
            variables.add(block.admitted());
            variables.add(block.placed(root, rootHost));
        }

        private boolean carries(int variable) {
            return flow[variable] > TRICKLE;
        }

        private boolean follow(ExtendedGraph graph) {
            int source = hosts[graph.part().source()];
            Optional<List<ExtendedGraph.Stage>> copy = graph.copies().stream()
                    .filter(stages -> carries(stages.get(0).entries().get(source)))
                    .findFirst();
            if (copy.isEmpty()) {
                flow[block.placed(graph.part().source(), source)] = 0;
                return false;
            }
            return copy.get().stream().allMatch(this::processPath);
        }

        /** The paper's ProcessPath, for one layer. */
        private boolean processPath(ExtendedGraph.Stage stage) {
            Cactus.Step step = stage.step();
            int entry = stage.entries().get(hosts[step.from()]);
            Optional<Layer.Route> route = stage.layer()
                    .route(
                            hosts[step.from()],
                            this::carries,
                            host -> stage.exits().containsKey(host)
                                    && carries(stage.exits().get(host))
                                    && carries(block.placed(step.to(), host)));
            if (route.isEmpty()) {
                flow[entry] = 0;
                return false;
            }
            int end = route.get().end();
            hosts[step.to()] = end;
            paths[step.edge()] = route.get().arcs();
            variables.addAll(route.get().variables());
            variables.addAll(List.of(entry, stage.exits().get(end), block.placed(step.to(), end)));
            return true;
        }

        private FractionalMapping takeOut() {
            double weight = variables.stream().mapToDouble(v -> flow[v]).min().orElseThrow();
            variables.forEach(variable -> flow[variable] -= weight);
            return new FractionalMapping(weight, new Mapping(request(), hosts, paths));
        }
    }

    private final Block block;
    private final int root;
    private final List<ExtendedGraph> graphs;

    Decomposition(Block block, int root, List<ExtendedGraph> graphs) {
        this.block = block;
        this.root = root;
        this.graphs = graphs;
    }

    Request request() {
        return block.choices().request();
    }

    /** How far a solution admits the request: the paper's x<sub>r</sub>. */
    double admitted(double[] flow) {
        return flow[block.admitted()];
    }

    /** Takes the request's flow out of a solution, as mappings whose weights add up to x<sub>r</sub>. */
    List<FractionalMapping> decompose(double[] flow) {
        List<FractionalMapping> mappings = new ArrayList<>();
        while (admitted(flow) > TRICKLE) {
            Optional<Integer> rootHost = Arrays.stream(block.choices().hosts(root))
                    .boxed()
                    .filter(host -> flow[block.placed(root, host)] > TRICKLE)
                    .max(Comparator.comparingDouble(host -> flow[block.placed(root, host)]));
            if (rootHost.isEmpty()) {
                break;
            }
            Trace trace = new Trace(flow, rootHost.get());
            if (graphs.stream().allMatch(trace::follow)) {
                mappings.add(trace.takeOut());
            }
        }
        return mappings;
    }
}
