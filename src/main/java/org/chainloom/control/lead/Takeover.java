package org.chainloom.control.lead;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.ChainState;
import org.chainloom.control.lead.Tenant.Mark;
import org.chainloom.control.store.Standing;
import org.chainloom.control.store.Submission;

/** Turns what earlier leaders stored into tenants, and adopts their rules without touching a switch. */
final class Takeover {
    /** Those with a place have the first right to their traffic. */
    private static final Comparator<Standing> ORDER = Comparator.comparing(
                    (Standing standing) -> standing.placement().isEmpty())
            .thenComparing(Standing::submission, Submission.PRECEDENCE);

    private Takeover() {}

    static void adopt(List<Standing> standings, Tenants tenants) {
        standings.sort(ORDER);
        List<Tenant> adopted = standings.stream().map(tenants::add).collect(Collectors.toList());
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
    }
}
