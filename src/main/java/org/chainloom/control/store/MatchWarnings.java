package org.chainloom.control.store;

import java.util.List;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.MatchCheck;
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
                        .map(placed -> placed.mapping()
                                .attachments()
                                .get(chain.indexOf(function.id()))
                                .routed())
                        .orElse(true));
    }
}
