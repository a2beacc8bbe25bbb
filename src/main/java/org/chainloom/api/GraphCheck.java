package org.chainloom.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Refuses a chain whose graph does not say where each packet goes. */
final class GraphCheck {
    private final Chain chain;
    private final Map<String, ChainNode> nodes = new HashMap<>();
    private final Map<String, List<ChainEdge>> leaving = new HashMap<>();

    GraphCheck(Chain chain) {
        this.chain = chain;
    }

    void run() {
        if (chain.edges().isEmpty()) {
            throw new InvalidChainException("edges", "[]", "give from, to and bandwidth, or nodes and edges");
        }
        for (ChainNode node : chain.nodes()) {
            if (nodes.put(node.id(), node) != null) {
                throw new InvalidChainException("nodes", node.id(), "two nodes have this id; rename one");
            }
            leaving.put(node.id(), new ArrayList<>());
        }
        for (ChainEdge edge : chain.edges()) {
            requireNode("edges.from", edge.from());
            requireNode("edges.to", edge.to());
            if (edge.from().equals(edge.to())) {
                throw new InvalidChainException("edges.to", edge.to(), "an edge must lead to another node");
            }
            leaving.get(edge.from()).add(edge);
        }
        checkCombinations("match", chain.match());
        checkConnected();
        checkFunctionsAreFedInOrder();
        chain.nodes().forEach(this::checkBranches);
        chain.apart().forEach(this::checkApart);
        chain.nodes().stream().filter(node -> node.spread() != 1).forEach(this::checkSpread);
        checkOptional();
    }

    private ChainNode requireNode(String field, String id) {
        if (!nodes.containsKey(id)) {
            String known = chain.nodes().stream().map(ChainNode::id).collect(Collectors.joining(", "));
            throw new InvalidChainException(field, id, "no node has this id; name one of " + known);
        }
        return nodes.get(id);
    }

    private void checkConnected() {
        Set<String> reached = new HashSet<>(Set.of(chain.edges().get(0).from()));
        for (int before = 0; before < reached.size(); ) {
            before = reached.size();
            for (ChainEdge edge : chain.edges()) {
                if (reached.contains(edge.from()) || reached.contains(edge.to())) {
                    reached.addAll(List.of(edge.from(), edge.to()));
                }
            }
        }
        for (ChainNode node : chain.nodes()) {
            if (!reached.contains(node.id())) {
                throw new InvalidChainException("nodes", node.id(), "no edge connects it to the rest; add one");
            }
        }
    }

    private void checkFunctionsAreFedInOrder() {
        Set<String> waiting = new HashSet<>();
        for (ChainNode node : chain.nodes()) {
            if (node.type().isPresent()) {
                waiting.add(node.id());
                if (chain.edges().stream().noneMatch(edge -> edge.to().equals(node.id()))) {
                    throw new InvalidChainException("nodes", node.id(), "no edge leads to this function; add one");
                }
            }
        }
        while (!waiting.isEmpty()) {
            Set<String> blocked = new HashSet<>();
            waiting.forEach(id -> leaving.get(id).forEach(edge -> blocked.add(edge.to())));
            if (!waiting.retainAll(blocked)) {
                throw new InvalidChainException(
                        "edges",
                        waiting.stream().sorted().collect(Collectors.joining(", ")),
                        "traffic would circle among these functions; for replies use \"symmetric\": true");
            }
        }
    }

    private void checkBranches(ChainNode node) {
        List<ChainEdge> edges = leaving.get(node.id());
        Names.checkCount("edges from " + node.id(), edges.size(), Limits.BRANCHES);
        for (int i = 0; i < edges.size(); i++) {
            Optional<Match> match = edges.get(i).match();
            if (node.at().isPresent() && match.isPresent() && !match.get().overlaps(chain.match())) {
                throw new InvalidChainException(
                        "edges.match", match.get(), "nothing in the chain's match can take this edge; widen either");
            }
            match.ifPresent(own -> checkCombinations("edges.match", own));
            if (node.at().isPresent()) {
                match.flatMap(chain.match()::intersect).ifPresent(both -> checkCombinations("edges.match", both));
            }
            for (int j = 0; j < i; j++) {
                if (!edges.get(i).copy()
                        && !edges.get(j).copy()
                        && !decided(match, edges.get(j).match())) {
                    throw new InvalidChainException(
                            "edges.match",
                            match.map(Match::toString).orElse("none"),
                            "the edges from " + node.id() + " to "
                                    + edges.get(j).to() + " and to "
                                    + edges.get(i).to()
                                    + " take the same traffic; give them different matches, or make one a copy");
                }
            }
        }
    }

    private static void checkCombinations(String field, Match match) {
        if (match.hasLists() && match.combinations() > Limits.COMBINATIONS) {
            throw new InvalidChainException(
                    field,
                    match,
                    "its lists multiply to " + match.combinations() + " combinations, more than the limit of "
                            + Limits.COMBINATIONS + "; use wider prefixes or fewer ports, or split the chain");
        }
    }

    /** One edge may take the rest, and a narrower match wins over a wider one that holds it. */
    private static boolean decided(Optional<Match> a, Optional<Match> b) {
        if (a.isEmpty() || b.isEmpty()) {
            return a.isPresent() || b.isPresent();
        }
        return !a.get().overlaps(b.get())
                || a.get().contains(b.get()) != b.get().contains(a.get());
    }

    private void checkSpread(ChainNode function) {
        Match match = chain.match();
        boolean hasPorts =
                match.ethType().map(Set.of(Match.IPV4, Match.IPV6)::contains).orElse(true)
                        && match.ipProto()
                                .map(Set.of(Match.TCP, Match.UDP, Match.SCTP)::contains)
                                .orElse(true);
        if (!hasPorts || (PortRange.areNarrow(match.srcPorts()) && PortRange.areNarrow(match.dstPorts()))) {
            throw new InvalidChainException(
                    "spread",
                    function.id(),
                    "connections are told apart by a TCP, UDP or SCTP port, and the match leaves none open;"
                            + " widen it, or remove spread");
        }
    }

    /** What is left when optional functions are skipped must still say where each packet goes. */
    private void checkOptional() {
        Set<String> optional = chain.nodes().stream()
                .filter(ChainNode::optional)
                .map(ChainNode::id)
                .collect(Collectors.toCollection(TreeSet::new));
        for (String id : optional) {
            List<ChainEdge> onward = leaving.get(id);
            boolean plain = onward.isEmpty()
                    ? chain.edges().stream()
                            .filter(edge -> edge.to().equals(id))
                            .allMatch(ChainEdge::copy)
                    : onward.size() == 1
                            && onward.get(0).match().isEmpty()
                            && !onward.get(0).copy();
            if (!plain) {
                throw new InvalidChainException(
                        "optional",
                        id,
                        "an optional function has one edge onward, with no match, or is a tap's last; change"
                                + " its edges, or remove optional");
            }
        }
        List<ChainEdge> rest = chain.without(optional).edges();
        if (rest.isEmpty() || rest.stream().anyMatch(edge -> edge.from().equals(edge.to()))) {
            throw new InvalidChainException(
                    "optional",
                    String.join(", ", optional),
                    "without these, traffic would have no other node to go to; add an end, or remove optional");
        }
    }

    private void checkApart(List<String> group) {
        if (group.size() < 2 || new HashSet<>(group).size() < group.size()) {
            throw new InvalidChainException("apart", group, "name two or more different functions of the chain");
        }
        for (String id : group) {
            if (requireNode("apart", id).type().isEmpty()) {
                throw new InvalidChainException("apart", id, "this is an end; name functions only");
            }
        }
    }
}
