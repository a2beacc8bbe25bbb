package org.chainloom.api;

import java.util.List;
import java.util.Optional;

/** What would happen to chains if they were submitted now. Nothing has changed. */
public final class Preview {
    private final List<ChainStatus> chains;
    private final Optional<PlanSummary> plan;

    public Preview(List<ChainStatus> chains, Optional<PlanSummary> plan) {
        this.chains = List.copyOf(chains);
        this.plan = plan;
    }

    /** Each is {@code INSTALLED} with its route, or {@code REJECTED} with its reason. */
    public List<ChainStatus> chains() {
        return chains;
    }

    public Optional<PlanSummary> plan() {
        return plan;
    }
}
