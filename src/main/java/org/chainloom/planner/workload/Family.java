package org.chainloom.planner.workload;

/** The kinds of workload. */
public enum Family {
    /** Three to six functions between pinned ends, for profit. */
    CHAIN,
    /** Cacti with edges in random directions, each function confined to a neighbourhood, for profit. */
    CACTUS,
    /** As {@link #CACTUS}, but of treewidth two or three, and never a cactus. */
    GRAPH,
    /** Chains and cacti that must all be embedded, at the least cost, in capacities that barely hold them. */
    COST,
    /** As {@link #CHAIN}, each with a latency limit 10 to 30% above that of its fastest way. */
    LATENCY,
    /** The embedding literature's usual setting: dense requests on any hosts, all of a request's nodes apart. */
    VNE,
    /** One request to lay out at the least cost, whose optimum is the sum of its bandwidths. */
    MESH
}
