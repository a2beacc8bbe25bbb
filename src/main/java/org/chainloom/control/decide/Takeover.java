package org.chainloom.control.decide;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.Ledger;

/** Picks up where earlier leaders have left off. Chains that are in order are not touched. */
final class Takeover {
    private Takeover() {}

    static void begin(Decision decision, Lifecycle lifecycle) {
        Reason clash = new Reason(Reason.Code.LEADERS_CLASHED, "two leaders gave its tags or ports to two chains");
        clashing(decision).forEach(chain -> lifecycle.park(chain.because(clash, decision.now()), clash));
        decision.chains()
                .filter(chain -> chain.placement().isEmpty() && chain.generation() == ManagedChain.NEVER)
                .filter(chain ->
                        !chain.state().settled() || !chain.record().retiring().isEmpty())
                .forEach(lifecycle::resume);
    }

    /** A deposed leader's last write can land after its successor has given the same tags or claims to another. */
    private static List<ManagedChain> clashing(Decision decision) {
        Ledger stored = new Ledger();
        decision.chains()
                .forEach(chain -> stored.set(
                        chain.name(),
                        new Holding(Optional.empty(), false, chain.record().placements(), List.of())));
        return decision.chains()
                .filter(chain -> chain.placement()
                        .filter(held -> stored.tags().clashes(held)
                                || stored.overlap(chain.name(), held.claims()).isPresent())
                        .isPresent())
                .collect(Collectors.toList());
    }
}
