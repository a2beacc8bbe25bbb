package org.chainloom.api;

/** The largest input that the service takes. */
public final class Limits {
    /** Characters in a name, id or type. */
    public static final int NAME_LENGTH = 128;

    /** Chains in one submission. */
    public static final int BATCH = 20_000;

    /** Nodes in one chain. */
    public static final int NODES = 64;

    /** Edges in one chain. */
    public static final int EDGES = 128;

    /** Edges that leave one node. */
    public static final int BRANCHES = 16;

    /** Entries in one list of {@code allowed}, {@code avoid} or {@code apart}, or of a header of a match. */
    public static final int LIST = 1000;

    /** The {@link Match#combinations() combinations} of one match. Without lists it has at most 900. */
    public static final int COMBINATIONS = 1000;

    /** The highest priority of a chain. */
    public static final int PRIORITY = 1000;

    /** Instances that one function is spread over. */
    public static final int SPREAD = 8;

    /** The entries that are kept of the history of a chain. */
    public static final int HISTORY = 24;

    /** The largest bandwidth, demand, capacity, cost, latency or profit. */
    public static final double AMOUNT = 1e12;

    private Limits() {}
}
