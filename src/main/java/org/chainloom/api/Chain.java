package org.chainloom.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** What an operator asks for: which traffic passes which functions, between which ends. */
public final class Chain {
    public static final int DEFAULT_PRIORITY = 100;

    /** The id of the first node in the short form. */
    public static final String FROM = "from";

    /** The id of the last node in the short form. */
    public static final String TO = "to";

    /** What becomes of a chain's traffic while the chain cannot carry it. */
    public enum OnFailure {
        DROP,
        /** It is left to the network's other rules, and so may skip the functions. */
        BYPASS
    }

    private final String name;
    private final List<ChainNode> nodes;
    private final List<ChainEdge> edges;
    private final Match match;
    private final boolean symmetric;
    private final double profit;
    private final int priority;
    private final OptionalDouble maxLatency;
    private final Set<String> avoid;
    private final List<List<String>> apart;
    private final boolean police;
    private final boolean protect;
    private final OnFailure onFailure;
    private final String appId;

    private Chain(Builder builder) {
        name = builder.name;
        nodes = builder.nodes;
        edges = builder.edges;
        match = builder.match;
        symmetric = builder.symmetric;
        profit = builder.profit;
        priority = builder.priority;
        maxLatency = builder.maxLatency;
        avoid = builder.avoid;
        apart = builder.apart;
        police = builder.police;
        protect = builder.protect;
        onFailure = builder.onFailure;
        appId = builder.appId;
    }

    public static Builder builder(String name) {
        return new Builder(name);
    }

    public String name() {
        return name;
    }

    public List<ChainNode> nodes() {
        return nodes;
    }

    /** Connected, and without a cycle among the functions. */
    public List<ChainEdge> edges() {
        return edges;
    }

    /** The position in {@link #nodes()} of the node with this id, which must exist. */
    public int indexOf(String nodeId) {
        for (int node = 0; node < nodes.size(); node++) {
            if (nodes.get(node).id().equals(nodeId)) {
                return node;
            }
        }
        throw new InvalidChainException(
                "node",
                nodeId,
                "name one of " + nodes.stream().map(ChainNode::id).collect(Collectors.joining(", ")));
    }

    /** The traffic that enters. From a host, only that host's own frames do. */
    public Match match() {
        return match;
    }

    /** Whether replies pass the same instances in reverse order. They take as much capacity again. */
    public boolean symmetric() {
        return symmetric;
    }

    public double profit() {
        return profit;
    }

    /** Where two chains match the same traffic at one port, the higher priority takes it; equal ones are refused. */
    public int priority() {
        return priority;
    }

    /** In milliseconds, one way, over links. */
    public OptionalDouble maxLatency() {
        return maxLatency;
    }

    /** Ids of the function instances and devices that the chain must not touch. */
    public Set<String> avoid() {
        return avoid;
    }

    /** Groups of node ids; no two functions of a group may share a device. */
    public List<List<String>> apart() {
        return apart;
    }

    /** Whether a meter holds the traffic to its bandwidth, where the switch has meters. */
    public boolean police() {
        return police;
    }

    /** Whether the switches themselves take its traffic round any one link between them that fails. */
    public boolean protect() {
        return protect;
    }

    public OnFailure onFailure() {
        return onFailure;
    }

    /** The name of the ONOS application among whose intents the chain is listed. */
    public String appId() {
        return appId;
    }

    /** This chain without some of its optional functions: what led to each leads to what followed it. */
    public Chain without(Set<String> ids) {
        if (ids.isEmpty()) {
            return this;
        }
        List<ChainEdge> joined = new ArrayList<>();
        for (ChainEdge edge : edges) {
            Optional<String> to = Optional.of(edge.to());
            while (to.filter(ids::contains).isPresent()) {
                String skipped = to.get();
                to = edges.stream()
                        .filter(next -> next.from().equals(skipped))
                        .findFirst()
                        .map(ChainEdge::to);
            }
            if (to.isPresent() && !ids.contains(edge.from())) {
                joined.add(new ChainEdge(edge.from(), to.get(), edge.bandwidth(), edge.match(), edge.copy()));
            }
        }
        Builder rest = builder(name)
                .graph(nodes.stream().filter(node -> !ids.contains(node.id())).collect(Collectors.toList()), joined)
                .apart(apart.stream()
                        .map(group ->
                                group.stream().filter(id -> !ids.contains(id)).collect(Collectors.toList()))
                        .filter(group -> group.size() > 1)
                        .collect(Collectors.toList()))
                .match(match)
                .symmetric(symmetric)
                .profit(profit)
                .priority(priority)
                .avoid(avoid)
                .police(police)
                .protect(protect)
                .onFailure(onFailure)
                .appId(appId);
        maxLatency.ifPresent(rest::maxLatency);
        return new Chain(rest);
    }

    private List<Object> fields() {
        return List.of(
                name,
                nodes,
                edges,
                match,
                symmetric,
                profit,
                priority,
                maxLatency,
                avoid,
                apart,
                police,
                protect,
                onFailure,
                appId);
    }

    @Override
    public boolean equals(Object other) {
        return other == this || (other instanceof Chain && fields().equals(((Chain) other).fields()));
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }

    /**
     * Collects a chain. Every method throws {@link InvalidChainException} for what makes no sense. What one release
     * builds, every later one does, since stored chains are built here too; the service checks more.
     */
    public static final class Builder {
        private final String name;
        private List<ChainNode> nodes = List.of();
        private List<ChainEdge> edges = List.of();
        private Match match = Match.ANY;
        private boolean symmetric;
        private double profit = 1;
        private int priority = DEFAULT_PRIORITY;
        private OptionalDouble maxLatency = OptionalDouble.empty();
        private Set<String> avoid = Set.of();
        private List<List<String>> apart = List.of();
        private boolean police;
        private boolean protect;
        private OnFailure onFailure = OnFailure.DROP;
        private String appId = ChainService.APP_NAME;

        private Builder(String name) {
            Names.check("name", name);
            this.name = name;
        }

        /** The short form. A function whose id is taken gets a number: {@code firewall}, {@code firewall-2}. */
        public Builder line(End from, List<ChainNode> through, End to, double bandwidth) {
            Names.checkCount("through", through.size(), Limits.NODES - 2);
            List<ChainNode> line = new ArrayList<>(List.of(ChainNode.end(FROM, from)));
            Set<String> taken = new HashSet<>(Set.of(FROM, TO));
            for (ChainNode function : through) {
                String id = function.id();
                for (int count = 2; !taken.add(id); count++) {
                    id = function.id() + "-" + count;
                }
                line.add(function.withId(id));
            }
            line.add(ChainNode.end(TO, to));
            List<ChainEdge> steps = new ArrayList<>();
            for (int i = 1; i < line.size(); i++) {
                steps.add(ChainEdge.plain(line.get(i - 1).id(), line.get(i).id(), bandwidth));
            }
            return graph(line, steps);
        }

        /** The graph form. */
        public Builder graph(List<ChainNode> graphNodes, List<ChainEdge> graphEdges) {
            Names.checkCount("nodes", graphNodes.size(), Limits.NODES);
            Names.checkCount("edges", graphEdges.size(), Limits.EDGES);
            nodes = List.copyOf(graphNodes);
            edges = List.copyOf(graphEdges);
            return this;
        }

        public Builder match(Match traffic) {
            match = Objects.requireNonNull(traffic, "match");
            return this;
        }

        public Builder symmetric(boolean both) {
            symmetric = both;
            return this;
        }

        public Builder profit(double worth) {
            Names.checkAmount("profit", worth);
            profit = worth;
            return this;
        }

        public Builder priority(int rank) {
            if (rank < 0 || rank > Limits.PRIORITY) {
                throw new InvalidChainException("priority", rank, "give a whole number from 0 to " + Limits.PRIORITY);
            }
            priority = rank;
            return this;
        }

        public Builder maxLatency(double milliseconds) {
            Names.checkAmount("maxLatency", milliseconds);
            maxLatency = OptionalDouble.of(milliseconds);
            return this;
        }

        public Builder avoid(Collection<String> ids) {
            Names.checkCount("avoid", ids.size(), Limits.LIST);
            ids.forEach(id -> Names.check("avoid", id));
            avoid = Collections.unmodifiableSet(new LinkedHashSet<>(ids));
            return this;
        }

        public Builder apart(List<List<String>> groups) {
            Names.checkCount("apart", groups.size(), Limits.LIST);
            apart = groups.stream().map(List::copyOf).collect(Collectors.toUnmodifiableList());
            return this;
        }

        public Builder police(boolean metered) {
            police = metered;
            return this;
        }

        public Builder protect(boolean inSwitches) {
            protect = inSwitches;
            return this;
        }

        public Builder onFailure(OnFailure policy) {
            onFailure = Objects.requireNonNull(policy, "onFailure");
            return this;
        }

        public Builder appId(String application) {
            Names.check("appId", application);
            appId = application;
            return this;
        }

        public Chain build() {
            Chain chain = new Chain(this);
            new GraphCheck(chain).run();
            return chain;
        }
    }
}
