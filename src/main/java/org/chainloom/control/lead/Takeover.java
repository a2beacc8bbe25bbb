package org.chainloom.control.lead;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.RuleTable;
import org.chainloom.control.lead.ManagedChain.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.ChainRecord;

/** Turns what earlier leaders stored into chains, and adopts their rules without touching a switch. */
final class Takeover {
    private Takeover() {}

    static void adopt(List<ChainRecord> records, ManagedChains managedChains, Lifecycle lifecycle, RuleTable table) {
        records.sort(ChainRecord.RIGHT_OF_WAY);
        List<ManagedChain> adopted = records.stream().map(managedChains::add).collect(Collectors.toList());
        List<ManagedChain> clashing = clashing(adopted, managedChains.ledger());
        for (ManagedChain managed : adopted) {
            ChainRecord record = managed.record();
            record.retiring().forEach(old -> managed.rollout().adopt(managedChains.rules(old)));
            managedChains.update(
                    managed, record, record.placement().map(List::of).orElse(List.of()));
            if (!record.state().settled() || !record.retiring().isEmpty()) {
                managed.marks().addAll(Set.of(Mark.INTERRUPTED, Mark.UNCERTAIN));
            }
        }
        // Last, so that a rule in use outranks one of the same identity that was being removed.
        for (ManagedChain managed : adopted) {
            managed.rollout().adopt(managedChains.gateRules(managed));
            managed.placement().ifPresent(placement -> {
                if (managed.state() == ChainState.INSTALLED) {
                    managed.rollout().adopt(managedChains.rules(placement));
                } else {
                    managed.rollout().adoptUnfinished(managedChains.rules(placement));
                }
                managed.marks().add(Mark.UNSEEN);
            });
        }
        adopted.forEach(managedChains::stored);
        table.assumeShared(managedChains.sharedChanges());
        clashing.forEach(managed -> lifecycle.park(managed, "two leaders gave its tags or ports to two chains"));
        for (ManagedChain managed : adopted) {
            if (managed.is(Mark.INTERRUPTED) && managed.placement().isEmpty()) {
                lifecycle.resume(managed);
            }
        }
    }

    /** A deposed leader's last write can land after its successor has given the same tags or claims to another. */
    private static List<ManagedChain> clashing(List<ManagedChain> adopted, Ledger ledger) {
        for (ManagedChain managed : adopted) {
            managed.placement().map(List::of).ifPresent(held -> ledger.hold(managed.name(), held, held));
        }
        return adopted.stream()
                .filter(managed -> managed.placement()
                        .filter(held -> ledger.tags().isShared(held)
                                || ledger.overlap(managed.name(), held.claims()).isPresent())
                        .isPresent())
                .collect(Collectors.toList());
    }
}
