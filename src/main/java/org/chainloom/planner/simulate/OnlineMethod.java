package org.chainloom.planner.simulate;

import java.util.Optional;
import org.chainloom.embed.online.Newcomer;
import org.chainloom.model.Mapping;

/** The ways to place a request that arrives alone. Each accepts it if it fits, and moves no other. */
public enum OnlineMethod {
    /** On its mapping of least cost. */
    CHEAPEST,
    /** As the controller does: where it takes least of what is scarce, once its cheapest mapping is busy. */
    PRICED;

    Optional<Mapping> place(Newcomer newcomer) {
        return this == CHEAPEST ? newcomer.cheapest() : newcomer.cheapest().map(newcomer::sparing);
    }
}
