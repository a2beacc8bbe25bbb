package org.chainloom.api;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Answers questions about chains and the network, on any node of the cluster, and changes nothing.
 *
 * <p>Any method may throw {@link ChainUnavailableException}, and {@link InvalidChainException} for a bad argument.
 */
public interface ChainInsightService {
    SubstrateView substrate();

    /** Where these chains would go, as one batch. One whose name is taken counts as a change of that chain. */
    Preview preview(List<Chain> chains);

    /** Where more capacity would earn most, best first. This solves an LP over all chains, within the time limit. */
    List<Bottleneck> bottlenecks();

    /**
     * Which chains would move or fail.
     *
     * @param lost the id of a function instance or a device, or a link as either of its ports, as {@code PORT-PORT}
     *     or as {@code DEVICE-DEVICE}
     */
    Impact whatIf(String lost);

    /**
     * Follows packets of a chain, which must exist, through the rules that ONOS holds.
     *
     * @param packet headers that narrow the traffic to follow; by default one packet for each branch and direction
     */
    List<Trace> trace(String name, Optional<Match> packet);

    /** By name, for those of these chains that have rules. */
    Map<String, Counters> counters(Collection<String> names);

    /** The last {@link Limits#HISTORY} changes of state or way of a chain, which must exist, oldest first. */
    default List<HistoryEntry> history(String name) {
        throw new UnsupportedOperationException("this service keeps no history");
    }

    /** The network and all chains, as the JSON of a problem file for the offline planner. */
    String exportProblem();
}
