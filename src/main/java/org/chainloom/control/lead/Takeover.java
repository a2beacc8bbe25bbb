package org.chainloom.control.lead;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.RuleTable;
import org.chainloom.control.lead.Tenant.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.Standing;

/** Turns what earlier leaders stored into tenants, and adopts their rules without touching a switch. */
final class Takeover {
    private Takeover() {}

    static void adopt(List<Standing> standings, Tenants tenants, Lifecycle lifecycle, RuleTable table) {
        standings.sort(Standing.RIGHT_OF_WAY);
        List<Tenant> adopted = standings.stream().map(tenants::add).collect(Collectors.toList());
        List<Tenant> clashing = clashing(adopted, tenants.ledger());
        for (Tenant tenant : adopted) {
            Standing standing = tenant.standing();
            standing.retiring().forEach(old -> tenant.rollout().adopt(tenants.rules(old)));
            tenants.update(tenant, standing, standing.placement().map(List::of).orElse(List.of()));
            if (!standing.state().settled() || !standing.retiring().isEmpty()) {
                tenant.marks().addAll(Set.of(Mark.INTERRUPTED, Mark.UNCERTAIN));
            }
        }
        // Last, so that a rule in use outranks one of the same identity that was being removed.
        for (Tenant tenant : adopted) {
            tenant.rollout().adopt(tenants.gateRules(tenant));
            tenant.placement().ifPresent(placement -> {
                if (tenant.state() == ChainState.INSTALLED) {
                    tenant.rollout().adopt(tenants.rules(placement));
                } else {
                    tenant.rollout().adoptUnfinished(tenants.rules(placement));
                }
                tenant.marks().add(Mark.UNSEEN);
            });
        }
        adopted.forEach(tenants::stored);
        table.assumeShared(tenants.sharedChanges());
        clashing.forEach(tenant -> lifecycle.park(tenant, "two leaders gave its tags or ports to two chains"));
        for (Tenant tenant : adopted) {
            if (tenant.is(Mark.INTERRUPTED) && tenant.placement().isEmpty()) {
                lifecycle.resume(tenant);
            }
        }
    }

    /** A deposed leader's last write can land after its successor has given the same tags or claims to another. */
    private static List<Tenant> clashing(List<Tenant> adopted, Ledger ledger) {
        for (Tenant tenant : adopted) {
            tenant.placement().map(List::of).ifPresent(held -> ledger.hold(tenant.name(), held, held));
        }
        return adopted.stream()
                .filter(tenant -> tenant.placement()
                        .filter(held -> ledger.tags().isShared(held)
                                || ledger.overlap(tenant.name(), held.claims()).isPresent())
                        .isPresent())
                .collect(Collectors.toList());
    }
}
