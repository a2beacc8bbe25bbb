package org.chainloom.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;

/** Small seeded problems in which capacity is scarce. The same seed and settings give the same problem. */
public final class RandomProblems {
    /** The request graphs to draw. */
    public enum Shape {
        /** Functions in a line between two pinned ends. */
        CHAIN,
        TREE,
        CACTUS,
        /** Any connected graph, with opposite and parallel edges and self-loops. */
        GRAPH
    }

    private static final List<String> TYPES = List.of("fw", "ids", "nat");

    private final SplittableRandom random;
    private Shape shape = Shape.CHAIN;
    private Objective objective = Objective.PROFIT;
    private int nodes = 6;
    private int requests = 5;
    private int requestNodes = 5;
    private double capacity = 1;
    private boolean instances;
    private boolean constraints;

    private RandomProblems(long seed) {
        random = new SplittableRandom(seed);
    }

    public static RandomProblems seeded(long seed) {
        return new RandomProblems(seed);
    }

    public RandomProblems shape(Shape value) {
        shape = value;
        return this;
    }

    public RandomProblems objective(Objective value) {
        objective = value;
        return this;
    }

    /** The number of substrate nodes, 3 or more. */
    public RandomProblems nodes(int count) {
        nodes = count;
        return this;
    }

    public RandomProblems requests(int count) {
        requests = count;
        return this;
    }

    /** The most nodes that a request has, 3 or more. */
    public RandomProblems requestNodes(int count) {
        requestNodes = count;
        return this;
    }

    /** Multiplies all capacities. */
    public RandomProblems capacity(double factor) {
        capacity = factor;
        return this;
    }

    /** Adds what the controller's substrates have: instances without transit, one-way arms, symmetric chains. */
    public RandomProblems withInstances() {
        instances = true;
        return this;
    }

    /** Gives some requests a latency limit, a node to avoid or a separation. */
    public RandomProblems withConstraints() {
        constraints = true;
        return this;
    }

    public Problem build() {
        Substrate substrate = substrate();
        List<Request> all = new ArrayList<>();
        for (int i = 0; i < requests; i++) {
            all.add(request("r" + i));
        }
        return new Problem(objective, substrate, all);
    }

    private Substrate substrate() {
        List<SubstrateNode> places = new ArrayList<>();
        List<SubstrateLink> links = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            Map<String, Offer> offers = new LinkedHashMap<>();
            for (int type = 0; type < TYPES.size(); type++) {
                if (node == type || random.nextInt(instances ? 8 : 3) == 0) {
                    offers.put(TYPES.get(type), offer());
                }
            }
            places.add(new SubstrateNode("s" + node, offers));
            if (node > 0) {
                links.add(link(links, "s" + node, "s" + random.nextInt(node), false));
            }
        }
        for (int extra = 0; extra < nodes / 2; extra++) {
            int from = random.nextInt(nodes);
            int to = (from + random.nextInt(1, nodes)) % nodes;
            links.add(link(links, "s" + from, "s" + to, random.nextInt(4) == 0));
        }
        if (instances) {
            TYPES.forEach(type -> addInstance(type, places, links));
        }
        return new Substrate(places, links);
    }

    private void addInstance(String type, List<SubstrateNode> places, List<SubstrateLink> links) {
        String id = type + "1";
        String in = randomNode();
        String out = randomNode();
        places.add(new SubstrateNode(id, Map.of(type, offer()), false, Set.copyOf(List.of(in, out))));
        links.add(link(links, in, id, true).onlyFor(Direction.FORWARD));
        links.add(link(links, id, out, true).onlyFor(Direction.FORWARD));
        links.add(link(links, out, id, true).onlyFor(Direction.REVERSE));
        links.add(link(links, id, in, true).onlyFor(Direction.REVERSE));
    }

    private Offer offer() {
        return new Offer(capacity * amount(4, 14), random.nextInt(4));
    }

    private SubstrateLink link(List<SubstrateLink> earlier, String from, String to, boolean directed) {
        return new SubstrateLink(
                "l" + earlier.size(), from, to, capacity * amount(4, 16), amount(0, 5), amount(0, 4), directed);
    }

    private Request request(String id) {
        int size = random.nextInt(3, requestNodes + 1);
        List<RequestNode> parts = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            boolean pinned = shape == Shape.CHAIN ? node == 0 || node == size - 1 : random.nextInt(3) == 0;
            parts.add(pinned ? RequestNode.pinned("v" + node, randomNode()) : function("v" + node));
        }
        return new Request(id, amount(1, 20), parts, edges(size), constraints ? constraints(size) : Constraints.NONE);
    }

    private RequestNode function(String id) {
        RequestNode function = RequestNode.function(id, TYPES.get(random.nextInt(TYPES.size())), amount(0, 6));
        return random.nextInt(10) == 0 ? function.allowing(List.of("s0", "s1", "s2", randomNode())) : function;
    }

    private List<RequestEdge> edges(int size) {
        List<RequestEdge> edges = new ArrayList<>();
        boolean symmetric = instances && shape == Shape.CHAIN && random.nextBoolean();
        int node = 1;
        while (node < size) {
            int anchor = shape == Shape.CHAIN ? node - 1 : random.nextInt(node);
            int added = shape == Shape.CACTUS ? random.nextInt(1, Math.min(4, size - node) + 1) : 1;
            for (int i = 0; i < added; i++) {
                edges.add(edge(i == 0 ? anchor : node - 1, node));
                node++;
            }
            if (added > 1) {
                edges.add(edge(node - 1, anchor));
            }
            if (symmetric) {
                edges.add(new RequestEdge(node - 1, anchor, amount(0, 6), Direction.REVERSE, false));
            }
        }
        for (int extra = shape == Shape.GRAPH ? random.nextInt(1, size) : 0; extra > 0; extra--) {
            edges.add(edge(random.nextInt(size), random.nextInt(size)));
        }
        return edges;
    }

    private RequestEdge edge(int from, int to) {
        boolean flipped = shape != Shape.CHAIN && random.nextBoolean();
        return new RequestEdge(flipped ? to : from, flipped ? from : to, amount(0, 6));
    }

    private Constraints constraints(int size) {
        int first = random.nextInt(size - 1);
        Separation.Scope scope = random.nextBoolean() ? Separation.Scope.NODE : Separation.Scope.DEVICE;
        return new Constraints(
                random.nextBoolean() ? OptionalDouble.of(amount(3, 14)) : OptionalDouble.empty(),
                random.nextInt(5) == 0 ? List.of(randomNode()) : List.of(),
                random.nextInt(3) == 0
                        ? List.of(new Separation(first, random.nextInt(first + 1, size), scope))
                        : List.of());
    }

    private String randomNode() {
        return "s" + random.nextInt(nodes);
    }

    /** In tenths, which binary fractions cannot hold exactly. */
    private double amount(int least, int most) {
        return random.nextInt(10 * least, 10 * most + 1) / 10.0;
    }
}
