package org.chainloom.control.plan;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Table;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.chainloom.api.Chain;
import org.chainloom.network.Resource;
import org.chainloom.steer.Claim;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.RuleCounts;
import org.onosproject.net.ConnectPoint;

/** What one chain holds in the ledger. */
public final class Holding {
    public static final Holding NOTHING = new Holding(Optional.empty(), false, List.of(), List.of());

    private final Optional<Gates> gates;
    private final boolean entitled;
    private final List<Placement> reserved;
    private final List<Placement> carrying;

    /** The rank and base priority of gates that may still be the only ones on the switches. */
    private final Set<Map.Entry<Integer, Integer>> formerBases;

    /**
     * Holds the parts as they are.
     *
     * @param entitled whether the traffic at its gates is its own, carried or not
     * @param reserved the placements that may have rules, and so hold tags and claims
     * @param carrying the placements that may have traffic, and so hold capacity
     */
    public Holding(Optional<Gates> gates, boolean entitled, List<Placement> reserved, List<Placement> carrying) {
        this(gates, entitled, reserved, carrying, Set.of());
    }

    private Holding(
            Optional<Gates> gates,
            boolean entitled,
            List<Placement> reserved,
            List<Placement> carrying,
            Set<Map.Entry<Integer, Integer>> formerBases) {
        this.formerBases = formerBases;
        this.gates = gates;
        this.entitled = entitled && gates.isPresent();
        this.reserved = List.copyOf(reserved);
        this.carrying = List.copyOf(carrying);
    }

    /** This, with the traffic at some gates. */
    public Holding entitledTo(Gates next) {
        return new Holding(Optional.of(next), true, reserved, carrying);
    }

    /** This, with just one placement. */
    public Holding placed(Placement placement) {
        return new Holding(gates, entitled, List.of(placement), List.of(placement));
    }

    /** This without its capacity, because its traffic can no longer flow. */
    public Holding unloaded() {
        return new Holding(gates, entitled, reserved, List.of());
    }

    /** This, and the tags, claims and priorities of an earlier holding as well. */
    public Holding stillReserving(Holding before) {
        Set<Map.Entry<Integer, Integer>> bases = new HashSet<>(before.formerBases);
        before.gates
                .filter(old -> gates.filter(next -> next.basePriority() != old.basePriority())
                        .isPresent())
                .ifPresent(
                        old -> bases.add(Map.entry(rank(old.chain(), !before.reserved.isEmpty()), old.basePriority())));
        return new Holding(
                gates,
                entitled,
                ImmutableSet.copyOf(Iterables.concat(before.reserved, reserved)).asList(),
                carrying,
                bases);
    }

    public List<Placement> reserved() {
        return reserved;
    }

    public List<Placement> carrying() {
        return carrying;
    }

    boolean isEmpty() {
        return gates.isEmpty() && formerBases.isEmpty() && reserved.isEmpty() && carrying.isEmpty();
    }

    boolean hasSameRules(Holding other) {
        return entitled == other.entitled
                && gates.equals(other.gates)
                && reserved.equals(other.reserved)
                && formerBases.equals(other.formerBases);
    }

    /** Whether another chain may gain by a change from this to the next. */
    boolean givesUpFor(Holding next) {
        return !next.reserved.containsAll(reserved)
                || !next.carrying.containsAll(carrying)
                || (entitled && !next.entitled)
                || (gates.isPresent() && !gates.equals(next.gates));
    }

    Set<Claim> claims() {
        Set<Claim> claims = new LinkedHashSet<>(entitled ? gates.get().claims() : List.of());
        reserved.forEach(placement -> claims.addAll(placement.claims()));
        return claims;
    }

    /** A waiting chain ranks just below carried ones of its priority, whose traffic its gates would drop from above. */
    static int rank(Chain chain, boolean carried) {
        return 2 * chain.priority() + (carried ? 1 : 0);
    }

    /** Reports the chain's rank with each base priority that it has rules above. */
    void forEachBase(BiConsumer<Integer, Integer> action) {
        formerBases.forEach(former -> action.accept(former.getKey(), former.getValue()));
        gates.ifPresent(shut -> action.accept(rank(shut.chain(), !reserved.isEmpty()), shut.basePriority()));
        reserved.forEach(
                one -> action.accept(rank(one.chain(), true), one.scheme().basePriority()));
    }

    /** During a move the traffic is on one placement or the other, never on both. */
    Map<Resource, Double> load() {
        if (carrying.size() == 1) {
            return carrying.get(0).mapping().load();
        }
        Map<Resource, Double> most = new HashMap<>();
        carrying.forEach(
                one -> one.mapping().load().forEach((resource, amount) -> most.merge(resource, amount, Math::max)));
        return most;
    }

    Table<Resource, Set<ConnectPoint>, Double> backupLoad() {
        Table<Resource, Set<ConnectPoint>, Double> most = HashBasedTable.create();
        carrying.forEach(one -> one.mapping()
                .backupLoad()
                .cellSet()
                .forEach(cell -> most.row(cell.getRowKey()).merge(cell.getColumnKey(), cell.getValue(), Math::max)));
        return most;
    }

    void count(RuleCounts counts, int times) {
        gates.ifPresent(shut -> counts.add(shut, times));
        reserved.forEach(placement -> counts.add(placement, times));
    }
}
