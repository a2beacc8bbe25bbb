package org.chainloom.control.decide;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.ChainState;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.Ledger;
import org.chainloom.steer.Gates;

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
        settleRightOfWay(decision);
    }

    /** Two leaders may also have entitled two waiting chains to the same traffic. Each would keep the other out. */
    private static void settleRightOfWay(Decision decision) {
        Ledger entitled = new Ledger();
        decision.chains()
                .filter(chain -> !chain.record().yields() && chain.state() != ChainState.WITHDRAWING)
                .forEach(chain -> {
                    Gates gates = chain.record().gates();
                    if (chain.isWaiting()
                            && entitled.overlap(chain.name(), gates.claims()).isPresent()) {
                        decision.put(chain.with(
                                chain.record().toBuilder().yields(true).build()));
                    } else {
                        entitled.set(chain.name(), Holding.NOTHING.entitledTo(gates));
                    }
                });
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
