package org.chainloom.control.lead;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.Loop;
import org.chainloom.control.install.Rollout;
import org.chainloom.control.install.RuleTable;
import org.chainloom.control.lead.Tenant.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.Standing;
import org.chainloom.network.Network;
import org.chainloom.steer.Claim;
import org.chainloom.steer.Footprint;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Rule;
import org.chainloom.steer.Scheme;
import org.chainloom.steer.SharedRules;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** All of the leader's tenants, and the ledger of what they hold. */
final class Tenants {
    /** How long after its drain time a chain that is leaving may still keep a newcomer waiting. */
    private static final long PATIENCE_MILLIS = 1000;

    private final Services services;
    private final Loop loop;
    private final Outlook outlook;
    private final RuleTable table;
    private final Ledger ledger = new Ledger();
    private final SharedRules shared;
    private final Map<String, Tenant> byName = new LinkedHashMap<>();
    private final Set<Tenant> waiting = new LinkedHashSet<>();
    private final Set<Tenant> leaving = new HashSet<>();

    Tenants(Services services, Loop loop, Outlook outlook, RuleTable table) {
        this.services = services;
        this.loop = loop;
        this.outlook = outlook;
        this.table = table;
        this.shared = new SharedRules(services.compiler());
    }

    Ledger ledger() {
        return ledger;
    }

    Optional<Tenant> get(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** A copy, in the order in which they came. */
    List<Tenant> all() {
        return new ArrayList<>(byName.values());
    }

    /** A copy of those that want a place and have none. */
    List<Tenant> waiting() {
        return new ArrayList<>(waiting);
    }

    Tenant add(Standing standing) {
        Tenant tenant = new Tenant(standing, new Rollout(standing.chain().name(), table, loop));
        byName.put(tenant.name(), tenant);
        return tenant;
    }

    void remove(Tenant tenant) {
        byName.remove(tenant.name());
        leaving.remove(tenant);
        ledger.release(tenant.name());
        shared.put(tenant.name(), Footprint.NONE);
    }

    /**
     * Gives a tenant its next standing, with the gates and the bookings that go with it.
     *
     * @return whether it stays, and may have given up traffic that it had the right to
     */
    boolean update(Tenant tenant, Standing next, List<Placement> carrying) {
        Gates gates = gates(next);
        boolean gone = next.state() == ChainState.WITHDRAWING;
        // While it had a place, nobody asked whether its gates overlap another chain's.
        boolean unplaced = tenant.placement().isPresent() && next.placement().isEmpty();
        boolean released = (gone
                        || unplaced
                        || !next.chain().equals(tenant.chain())
                        || !gates.claims().equals(tenant.gates().claims()))
                && tenant.marks().remove(Mark.ENTITLED);
        if (released) {
            ledger.holdGates(tenant.name(), List.of());
        }

        tenant.standing(next.toBuilder().gates(gates).yields(false).build());
        if (next.placement().isEmpty()) {
            tenant.marks().remove(Mark.UNSEEN);
        }
        if (!gone) {
            entitle(tenant);
        }
        ledger.hold(tenant.name(), next.placements(), carrying);

        if (tenant.isWaiting()) {
            waiting.add(tenant);
        } else {
            waiting.remove(tenant);
        }
        if (gone || !next.retiring().isEmpty()) {
            leaving.add(tenant);
        } else {
            leaving.remove(tenant);
        }
        return released && !gone;
    }

    /** Books what is left when a tenant's earlier placements have gone. */
    void retire(Tenant tenant) {
        stored(tenant);

        ledger.hold(tenant.name(), tenant.standing().placements(), ledger.carrying(tenant.name()));
        if (tenant.standing().retiring().isEmpty() && tenant.state() != ChainState.WITHDRAWING) {
            leaving.remove(tenant);
        }
    }

    /** Whether a tenant holds tags or claims that it is about to give up. */
    boolean isRetiring(Tenant tenant) {
        return leaving.contains(tenant);
    }

    /** Claims the traffic at a tenant's ends for it, or says which chain has it. */
    Optional<String> entitle(Tenant tenant) {
        if (tenant.is(Mark.ENTITLED)) {
            return Optional.empty();
        }
        List<Claim> claims = tenant.gates().claims();
        Optional<String> overlap =
                tenant.placement().isPresent() ? Optional.empty() : ledger.overlap(tenant.name(), claims);
        if (overlap.isEmpty()) {
            ledger.holdGates(tenant.name(), claims);
            tenant.marks().add(Mark.ENTITLED);
        }
        tenant.standing(
                tenant.standing().toBuilder().yields(overlap.isPresent()).build());
        return overlap;
    }

    /** Whether a no would be hasty, because another chain is about to give up what it holds. */
    boolean isWorthWaiting(Tenant tenant) {
        return loop.now() < tenant.asked() + services.settings().drainTime().toMillis() + PATIENCE_MILLIS
                && leaving.stream().anyMatch(other -> !other.equals(tenant));
    }

    boolean haveGatesMoved(Tenant tenant) {
        return !gates(tenant.standing()).equals(tenant.gates());
    }

    private Gates gates(Standing standing) {
        Scheme scheme = standing.placement()
                .map(Placement::scheme)
                .orElse(services.settings().scheme());
        return Gates.of(standing.chain(), outlook.network(), standing.gates(), scheme.basePriority());
    }

    /** The shared rules of the ports on which they may have changed. */
    Map<ConnectPoint, List<Rule>> sharedChanges() {
        return shared.takeChanges();
    }

    /** Lets the shared rules follow a tenant's standing, once that is stored. */
    void stored(Tenant tenant) {
        shared.put(tenant.name(), tenant.standing().footprint());
    }

    void fenceFunctions() {
        shared.put(outlook.network(), services.settings().scheme());
    }

    void share() {
        table.share(sharedChanges());
    }

    /** A chain without the right to its traffic has gates too: they lie below the entry rules of the one that has. */
    List<Rule> gateRules(Tenant tenant) {
        return tenant.state() == ChainState.WITHDRAWING
                ? List.of()
                : services.compiler().gates(tenant.gates());
    }

    /** The rules of a placement that has been compiled before. */
    List<Rule> rules(Placement placement) {
        return services.compiler().recompile(placement);
    }

    boolean isIntact(Placement placement) {
        return placement.itinerary().damage(outlook.network()).isEmpty();
    }

    /** A mistyped id avoids nothing, which its owner should hear. */
    Optional<String> unknownIds(Chain chain) {
        Network network = outlook.network();
        return chain.avoid().stream()
                .filter(id -> network.sites().stream().noneMatch(site -> site.namedBy(id))
                        && network.devices().stream().map(DeviceId::toString).noneMatch(id::equalsIgnoreCase))
                .findFirst()
                .map(id -> "it avoids \"" + id + "\", which is no function and no available device");
    }
}
