package org.chainloom.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How the switches take a chain's traffic round a link that fails. */
public final class Protection {
    private final Map<Hop, List<Hop>> backups;
    private final List<Hop> unprotected;
    private final double worstLatency;

    public Protection(Map<Hop, List<Hop>> backups, List<Hop> unprotected, double worstLatency) {
        Map<Hop, List<Hop>> copy = new LinkedHashMap<>();
        backups.forEach((link, way) -> copy.put(link, List.copyOf(way)));
        this.backups = Collections.unmodifiableMap(copy);
        this.unprotected = List.copyOf(unprotected);
        this.worstLatency = worstLatency;
    }

    /** By each protected link of the chain, in its direction of travel, the links that stand in for it. */
    public Map<Hop, List<Hop>> backups() {
        return backups;
    }

    /** The links of the chain that have no way round. */
    public List<Hop> unprotected() {
        return unprotected;
    }

    /** The chain's latency in milliseconds, with the link down whose backup costs most. */
    public double worstLatency() {
        return worstLatency;
    }

    private List<Object> parts() {
        return List.of(backups, unprotected, worstLatency);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Protection && parts().equals(((Protection) other).parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }
}
