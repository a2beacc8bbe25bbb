package org.chainloom.control.store;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.MatchCheck;
import org.chainloom.network.LiveMapping;
import org.chainloom.steer.Placement;

/** What a chain's status says of its matches. */
public final class MatchWarnings {
    private MatchWarnings() {}

    /** Until the chain has a placement, any of its functions may turn out to be routed. */
    public static List<String> of(Chain chain, Optional<Placement> placement) {
        return MatchCheck.warnings(
                chain,
                function -> placement
                        .filter(placed -> placed.chain().equals(chain))
                        .map(placed -> isRouted(function, placed.mapping()))
                        .orElse(true));
    }

    /** A function that is skipped may come back as a router. */
    private static boolean isRouted(ChainNode function, LiveMapping mapping) {
        return mapping.carried().skipped().contains(function.id())
                || IntStream.range(0, mapping.carried().stops())
                        .anyMatch(stop -> mapping.carried().node(stop).equals(function)
                                && mapping.attachments().get(stop).routed());
    }
}
