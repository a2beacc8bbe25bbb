package org.chainloom.control.lead;

import org.chainloom.api.HistoryEntry;
import org.chainloom.api.PlanSummary;
import org.slf4j.LoggerFactory;

/** Keeps the figures and the log of the leader's work. */
public interface Observer {
    void planned(PlanSummary plan);

    /** A chain has been given another way than the one it had. */
    void moved();

    /** A change of a chain's state or way is in the store. */
    default void changed(String chain, HistoryEntry entry) {
        LoggerFactory.getLogger(Committer.class).info("Chain \"{}\" is {}", chain, entry);
    }
}
