package org.chainloom.planner.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.chainloom.text.Field;

/** The built-in networks, named like {@code ring:12}, {@code grid:4x6}, {@code wan:100} and so on. */
public final class BuiltInNetworks {
    private static final List<String> NAMES = List.of("ring", "grid", "fat-tree", "wan", "waxman");
    private static final double MBPS = 1000;
    private static final int MAX_FAT_TREE_PORTS = 32;
    private static final int WAXMAN_LINKS = 5;
    /** The side of the square in which a wide-area network lies, in milliseconds of fibre. */
    private static final double WAN_MILLIS = 20;

    private final List<SubstrateNode> nodes = new ArrayList<>();
    private final List<SubstrateLink> links = new ArrayList<>();

    private BuiltInNetworks() {}

    /** The network that an option's value names; empty if that does not have the form {@code word:size}. */
    public static Optional<Substrate> of(Field option, long seed) {
        if (!option.text().matches("[A-Za-z_-]{2,}:[^/\\\\]*")) {
            return Optional.empty();
        }
        String[] parts = option.text().split(":", 2);
        Field size = Field.of(option.path(), parts[1]);
        BuiltInNetworks shape = new BuiltInNetworks();
        switch (Field.of(option.path(), parts[0]).keyword(NAMES)) {
            case "ring":
                shape.ring(size.integer(3, Workload.MAX_NODES));
                break;
            case "grid":
                shape.grid(size);
                break;
            case "fat-tree":
                shape.fatTree(size);
                break;
            case "waxman":
                shape.waxman(size.integer(2, Workload.MAX_NODES), new SplittableRandom(seed));
                break;
            default:
                shape.wan(size.integer(2, Workload.MAX_NODES), new SplittableRandom(seed));
        }
        return Optional.of(new Substrate(shape.nodes, shape.links));
    }

    private void ring(int size) {
        addNodes(size);
        for (int node = 0; node < size; node++) {
            link(node, (node + 1) % size, 1);
        }
    }

    private void grid(Field size) {
        String[] sides = size.verbatim().split("[xX]", 2);
        int rows = Field.of(size.path(), sides[0]).integer(1, Workload.MAX_NODES);
        int columns = Field.of(size.path(), sides[sides.length - 1]).integer(1, Workload.MAX_NODES / rows);
        addNodes(rows * columns);
        for (int node = 0; node < rows * columns; node++) {
            if (node % columns > 0) {
                link(node - 1, node, 1);
            }
            if (node >= columns) {
                link(node - columns, node, 1);
            }
        }
    }

    /** The core switches come first; then, pod by pod, the aggregation and the edge switches. */
    private void fatTree(Field size) {
        int ports = size.integer(2, MAX_FAT_TREE_PORTS);
        if (ports % 2 != 0) {
            throw size.invalid("is odd", "give the even number of ports that a switch of the fat tree has");
        }
        int half = ports / 2;
        addNodes(half * half + ports * ports);
        for (int pod = half * half; pod < nodes.size(); pod += ports) {
            for (int aggregation = 0; aggregation < half; aggregation++) {
                for (int port = 0; port < half; port++) {
                    link(aggregation * half + port, pod + aggregation, 1);
                    link(pod + aggregation, pod + half + port, 1);
                }
            }
        }
    }

    /** Sites at random places, each linked to the nearest earlier one and half of them to the next nearest too. */
    private void wan(int size, SplittableRandom random) {
        sites(size, random, () -> random.nextBoolean() ? 1 : 2, millis -> millis);
    }

    /** Sites at random places, each linked to five earlier ones, with odds that fall exponentially with distance. */
    private void waxman(int size, SplittableRandom random) {
        sites(
                size,
                random,
                () -> WAXMAN_LINKS,
                millis -> millis + WAN_MILLIS / 4 * StrictMath.log(-StrictMath.log(1 - random.nextDouble())));
    }

    /** Each site is linked to some earlier ones: those whose distances have the lowest ranks. */
    private void sites(int size, SplittableRandom random, IntSupplier linksEach, DoubleUnaryOperator rank) {
        addNodes(size);
        double[] x = random.doubles(size, 0, WAN_MILLIS).toArray();
        double[] y = random.doubles(size, 0, WAN_MILLIS).toArray();
        for (int node = 1; node < size; node++) {
            int site = node;
            double[] millis = IntStream.range(0, site)
                    .mapToDouble(other -> Math.hypot(x[site] - x[other], y[site] - y[other]))
                    .toArray();
            double[] ranks = Arrays.stream(millis).map(rank).toArray();
            IntStream.range(0, site)
                    .boxed()
                    .sorted(Comparator.comparingDouble(other -> ranks[other]))
                    .limit(linksEach.getAsInt())
                    .forEach(other -> link(other, site, RandomChoices.roundUp(millis[other])));
        }
    }

    private void addNodes(int count) {
        for (int node = 1; node <= count; node++) {
            nodes.add(new SubstrateNode("s" + node, Map.of()));
        }
    }

    private void link(int from, int to, double millis) {
        links.add(new SubstrateLink(
                "l" + links.size(), nodes.get(from).id(), nodes.get(to).id(), MBPS, millis, millis, false));
    }
}
