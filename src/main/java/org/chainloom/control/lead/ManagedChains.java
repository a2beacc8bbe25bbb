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
import org.chainloom.control.lead.ManagedChain.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.ChainRecord;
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

/** All of the leader's chains, and the ledger of what they hold. */
final class ManagedChains {
    /** How long after its drain time a chain that is leaving may still keep a newcomer waiting. */
    private static final long PATIENCE_MILLIS = 1000;

    private final Services services;
    private final Loop loop;
    private final StableNetwork outlook;
    private final RuleTable table;
    private final Ledger ledger = new Ledger();
    private final SharedRules shared;
    private final Map<String, ManagedChain> byName = new LinkedHashMap<>();
    private final Set<ManagedChain> waiting = new LinkedHashSet<>();
    private final Set<ManagedChain> leaving = new HashSet<>();

    ManagedChains(Services services, Loop loop, StableNetwork outlook, RuleTable table) {
        this.services = services;
        this.loop = loop;
        this.outlook = outlook;
        this.table = table;
        this.shared = new SharedRules(services.compiler());
    }

    Ledger ledger() {
        return ledger;
    }

    Optional<ManagedChain> get(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** A copy, in the order in which they came. */
    List<ManagedChain> all() {
        return new ArrayList<>(byName.values());
    }

    /** A copy of those that want a place and have none. */
    List<ManagedChain> waiting() {
        return new ArrayList<>(waiting);
    }

    ManagedChain add(ChainRecord record) {
        ManagedChain managed =
                new ManagedChain(record, new Rollout(record.chain().name(), table, loop));
        byName.put(managed.name(), managed);
        return managed;
    }

    void remove(ManagedChain managed) {
        byName.remove(managed.name());
        leaving.remove(managed);
        ledger.release(managed.name());
        shared.put(managed.name(), Footprint.NONE);
    }

    /**
     * Gives a chain its next record, with the gates and the bookings that go with it.
     *
     * @return whether it stays, and may have given up traffic that it had the right to
     */
    boolean update(ManagedChain managed, ChainRecord next, List<Placement> carrying) {
        Gates gates = gates(next);
        boolean gone = next.state() == ChainState.WITHDRAWING;
        // While it had a place, nobody asked whether its gates overlap another chain's.
        boolean unplaced = managed.placement().isPresent() && next.placement().isEmpty();
        boolean released = (gone
                        || unplaced
                        || !next.chain().equals(managed.chain())
                        || !gates.claims().equals(managed.gates().claims()))
                && managed.marks().remove(Mark.ENTITLED);
        if (released) {
            ledger.holdGates(managed.name(), List.of());
        }

        managed.record(next.toBuilder().gates(gates).yields(false).build());
        if (next.placement().isEmpty()) {
            managed.marks().remove(Mark.UNSEEN);
        }
        if (!gone) {
            entitle(managed);
        }
        ledger.hold(managed.name(), next.placements(), carrying);

        if (managed.isWaiting()) {
            waiting.add(managed);
        } else {
            waiting.remove(managed);
        }
        if (gone || !next.retiring().isEmpty()) {
            leaving.add(managed);
        } else {
            leaving.remove(managed);
        }
        return released && !gone;
    }

    /** Books what is left when a chain's earlier placements have gone. */
    void retire(ManagedChain managed) {
        stored(managed);

        ledger.hold(managed.name(), managed.record().placements(), ledger.carrying(managed.name()));
        if (managed.record().retiring().isEmpty() && managed.state() != ChainState.WITHDRAWING) {
            leaving.remove(managed);
        }
    }

    /** Whether a chain holds tags or claims that it is about to give up. */
    boolean isRetiring(ManagedChain managed) {
        return leaving.contains(managed);
    }

    /** Claims the traffic at a chain's ends for it, or says which chain has it. */
    Optional<String> entitle(ManagedChain managed) {
        if (managed.is(Mark.ENTITLED)) {
            return Optional.empty();
        }
        List<Claim> claims = managed.gates().claims();
        Optional<String> overlap =
                managed.placement().isPresent() ? Optional.empty() : ledger.overlap(managed.name(), claims);
        if (overlap.isEmpty()) {
            ledger.holdGates(managed.name(), claims);
            managed.marks().add(Mark.ENTITLED);
        }
        managed.record(managed.record().toBuilder().yields(overlap.isPresent()).build());
        return overlap;
    }

    /** Whether a no would be hasty, because another chain is about to give up what it holds. */
    boolean isWorthWaiting(ManagedChain managed) {
        return loop.now() < managed.asked() + services.settings().drainTime().toMillis() + PATIENCE_MILLIS
                && leaving.stream().anyMatch(other -> !other.equals(managed));
    }

    boolean haveGatesMoved(ManagedChain managed) {
        return !gates(managed.record()).equals(managed.gates());
    }

    private Gates gates(ChainRecord record) {
        Scheme scheme = record.placement()
                .map(Placement::scheme)
                .orElse(services.settings().scheme());
        return Gates.of(record.chain(), outlook.network(), record.gates(), scheme.basePriority());
    }

    /** The shared rules of the ports on which they may have changed. */
    Map<ConnectPoint, List<Rule>> sharedChanges() {
        return shared.takeChanges();
    }

    /** Lets the shared rules follow a chain's record, once that is stored. */
    void stored(ManagedChain managed) {
        shared.put(managed.name(), managed.record().footprint());
    }

    void fenceFunctions() {
        shared.put(outlook.network(), services.settings().scheme());
    }

    void share() {
        table.share(sharedChanges());
    }

    /** A chain without the right to its traffic has gates too: they lie below the entry rules of the one that has. */
    List<Rule> gateRules(ManagedChain managed) {
        return managed.state() == ChainState.WITHDRAWING
                ? List.of()
                : services.compiler().gates(managed.gates());
    }

    /** The rules of a placement that has been compiled before. */
    List<Rule> rules(Placement placement) {
        return services.compiler().recompile(placement);
    }

    boolean isIntact(Placement placement) {
        return placement.mapping().damage(outlook.network()).isEmpty();
    }

    /** A mistyped id avoids nothing, which its owner should hear. */
    Optional<String> unknownIds(Chain chain) {
        Network network = outlook.network();
        return chain.avoid().stream()
                .filter(id -> network.instances().stream().noneMatch(instance -> instance.namedBy(id))
                        && network.devices().stream().map(DeviceId::toString).noneMatch(id::equalsIgnoreCase))
                .findFirst()
                .map(id -> "it avoids \"" + id + "\", which is no function and no available device");
    }
}
