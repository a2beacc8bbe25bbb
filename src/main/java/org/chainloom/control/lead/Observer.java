package org.chainloom.control.lead;

import org.chainloom.api.HistoryEntry;
import org.chainloom.api.PlanSummary;

/** Keeps the figures of the leader's work. */
public interface Observer {
    void planned(PlanSummary plan);

    /** A chain has been given another way than the one it had. */
    void moved();

    /** A change of a chain's state or way is in the store. */
    void changed(String chain, HistoryEntry entry);
}
