package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.Limits;

/** How much of what a chain has and asks for one try at placing it insists on. */
final class Attempt {
    /** Whether each function that is not spread stays on its instance, if it can. Functions hold state. */
    final boolean keepsInstances;

    /** Whether the connections of a spread function stay on those of its instances that are left. */
    final boolean keepsShares;

    /**
     * How many instances an {@code auto} function takes beyond the fewest that have room, for the sake of the links.
     */
    final int extraInstances;

    /** The optional functions that are left out, besides those that no instance has room for. */
    final Set<String> skipped;

    private Attempt(boolean keepsInstances, boolean keepsShares, int extraInstances, Set<String> skipped) {
        this.keepsInstances = keepsInstances;
        this.keepsShares = keepsShares;
        this.extraInstances = extraInstances;
        this.skipped = skipped;
    }

    /** The tries for a chain, in order. */
    static List<Attempt> all(Chain chain, boolean placed) {
        Set<String> optional = chain.nodes().stream()
                .filter(ChainNode::optional)
                .map(ChainNode::id)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<Set<String>> omissions = new LinkedHashSet<>(List.of(Set.of()));
        optional.forEach(id -> omissions.add(Set.of(id)));
        omissions.add(optional);
        List<Attempt> all = new ArrayList<>();
        for (Set<String> skipped : omissions) {
            if (placed) {
                all.add(new Attempt(true, true, 0, skipped));
            }
            if (placed && chain.nodes().stream().anyMatch(node -> node.spread() != 1)) {
                all.add(new Attempt(false, true, 0, skipped));
            }
            all.add(new Attempt(false, false, 0, skipped));
            if (chain.nodes().stream().anyMatch(node -> node.spread() == ChainNode.AUTO)) {
                IntStream.of(1, 2, Limits.SPREAD).forEach(extra -> all.add(new Attempt(false, false, extra, skipped)));
            }
        }
        return all;
    }
}
