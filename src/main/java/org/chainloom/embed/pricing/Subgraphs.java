package org.chainloom.embed.pricing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.embed.Tuning;
import org.chainloom.model.Constraints;
import org.chainloom.model.Direction;
import org.chainloom.model.Loads;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestEdge;
import org.chainloom.model.Substrate;

/**
 * Sorts request edges into {@link Subgraph}s by direction, by what they avoid, and by which links are too thin for
 * them. Where bandwidths and capacities interleave too finely, neighbouring classes merge into the more permissive one:
 * a relaxation, so bounds stay valid.
 */
final class Subgraphs {
    private final Substrate substrate;
    private final boolean directional;
    /** Ascending. A class uses the arcs that can carry its threshold. */
    private final double[] thresholds;

    private final Map<List<Object>, Subgraph> known = new HashMap<>();

    Subgraphs(Problem problem) {
        substrate = problem.substrate();
        boolean anyOneWay = false;
        double[] capacities = new double[substrate.arcCount()];
        for (int arc = 0; arc < capacities.length; arc++) {
            anyOneWay |= substrate.link(arc).only().isPresent();
            capacities[arc] = substrate.capacity(arc) * (1 + Loads.TOLERANCE);
        }
        directional = anyOneWay;
        Arrays.sort(capacities);
        double nodes = substrate.nodeCount();
        int most = (int) Math.max(Tuning.MIN_SUBGRAPHS, Tuning.SUBGRAPH_ENTRIES / (nodes * nodes));
        thresholds = thinnedOut(leastBandwidthPerClass(problem, capacities), most);
    }

    private static double[] leastBandwidthPerClass(Problem problem, double[] capacities) {
        double[] least = new double[capacities.length + 1];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (Request request : problem.requests()) {
            for (RequestEdge edge : request.edges()) {
                int tooThin = countBelow(capacities, edge.bandwidth());
                least[tooThin] = Math.min(least[tooThin], edge.bandwidth());
            }
        }
        int classes = 0;
        for (double bandwidth : least) {
            if (Double.isFinite(bandwidth)) {
                least[classes++] = bandwidth;
            }
        }
        return Arrays.copyOf(least, classes);
    }

    private static double[] thinnedOut(double[] all, int most) {
        double[] kept = new double[Math.min(most, all.length)];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = all[(int) ((long) i * all.length / kept.length)];
        }
        return kept;
    }

    static int countBelow(double[] ascending, double value) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    Subgraph of(RequestEdge edge, Constraints constraints) {
        double threshold = thresholds[countBelow(thresholds, Math.nextUp(edge.bandwidth())) - 1];
        List<Object> key = List.of(threshold, directional ? edge.direction() : Direction.FORWARD, constraints.avoid());
        Subgraph found = known.computeIfAbsent(
                key,
                unused -> new Subgraph(
                        known.size(),
                        substrate,
                        arc -> Loads.within(threshold, substrate.capacity(arc))
                                && edge.mayUse(substrate.link(arc))
                                && !constraints.avoids(substrate.node(substrate.tail(arc)))
                                && !constraints.avoids(substrate.node(substrate.head(arc)))));
        found.edges++;
        return found;
    }

    int count() {
        return known.size();
    }
}
