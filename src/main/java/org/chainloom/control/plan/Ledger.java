package org.chainloom.control.plan;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.Reason;
import org.chainloom.model.Loads;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Claim;
import org.chainloom.steer.RuleCompiler;
import org.chainloom.steer.RuleCounts;
import org.chainloom.steer.Scheme;
import org.chainloom.steer.TagPool;
import org.onosproject.net.ConnectPoint;

/** What each chain holds: capacity, tags, and claims on ports. For one thread. */
public final class Ledger {
    private final Optional<Ledger> original;
    private final Map<String, Holding> holdings = new HashMap<>();
    private final TagPool tags;
    private Bookings bookings;

    /** By the rank of chains, the base priorities that such chains have rules above. */
    private NavigableMap<Integer, Multiset<Integer>> bases;

    /** Kept only from the time when somebody asks, since few networks have limits. */
    private Optional<RuleCounts> ruleCounts = Optional.empty();

    public Ledger() {
        original = Optional.empty();
        tags = new TagPool();
        bookings = new Bookings();
        bases = new TreeMap<>();
    }

    private Ledger(Ledger original) {
        this.original = Optional.of(original);
        tags = original.tags.draft();
        bookings = original.bookings;
        bases = original.bases;
    }

    /** A ledger that starts as this one and changes on its own. It is good until this one changes. */
    public Ledger draft() {
        return new Ledger(this);
    }

    public Holding holding(String name) {
        Holding own = holdings.get(name);
        return own != null ? own : original.map(first -> first.holding(name)).orElse(Holding.NOTHING);
    }

    /** Sets what a chain holds, and says whether it gives up anything that another could use. */
    public boolean set(String name, Holding next) {
        Holding before = holding(name);
        if (original.isPresent() && holdings.isEmpty()) {
            bookings = bookings.copy();
            bases = new TreeMap<>(Maps.transformValues(bases, HashMultiset::create));
        }
        holdings.compute(name, (same, old) -> next.isEmpty() && original.isEmpty() ? null : next);
        if (!before.carrying().equals(next.carrying())) {
            bookings.add(before, -1);
            bookings.add(next, 1);
        }
        if (!before.hasSameRules(next)) {
            bookings.claim(name, before.claims(), next.claims());
            ruleCounts.ifPresent(counts -> {
                next.count(counts, 1);
                before.count(counts, -1);
            });
            next.reserved().stream()
                    .filter(one -> !before.reserved().contains(one))
                    .forEach(tags::hold);
            before.reserved().stream()
                    .filter(one -> !next.reserved().contains(one))
                    .forEach(tags::release);
            next.forEachBase((rank, base) ->
                    bases.computeIfAbsent(rank, first -> HashMultiset.create()).add(base));
            before.forEachBase((rank, base) -> {
                bases.get(rank).remove(base);
                bases.remove(rank, ImmutableMultiset.of());
            });
        }
        return before.givesUpFor(next);
    }

    /**
     * The scheme for a chain's next rules. While {@code rulePriority} changes, a chain gets as near to the new base as
     * it can without passing one that outranks it, or falling below one that it outranks.
     */
    public Scheme schemeFor(Chain chain, Scheme wanted) {
        return wanted.withBasePriority(baseFor(Holding.rank(chain, true), wanted.basePriority()));
    }

    /** Likewise, the base for the gates of a chain that waits. */
    public int baseForGates(Chain chain, Scheme wanted) {
        return baseFor(Holding.rank(chain, false), wanted.basePriority());
    }

    private int baseFor(int rank, int wanted) {
        int base = wanted;
        for (Multiset<Integer> lower : bases.headMap(rank, false).values()) {
            base = Math.max(base, Collections.max(lower.elementSet()));
        }
        for (Multiset<Integer> higher : bases.tailMap(rank, false).values()) {
            base = Math.min(base, Collections.min(higher.elementSet()));
        }
        return base;
    }

    /** Whether some chain has rules above another base priority than this. */
    public boolean hasBaseBesides(int base) {
        return bases.values().stream().anyMatch(some -> some.count(base) < some.size());
    }

    public Bookings bookings() {
        return bookings;
    }

    public TagPool tags() {
        return tags;
    }

    /** A copy of the bookings, without the loads of some chains. */
    Bookings bookingsBesides(Collection<String> names) {
        Bookings others = bookings.copy();
        names.forEach(name -> others.add(holding(name), -1));
        return others;
    }

    /** How many rules chains have on each switch. They are good until this changes, and are the caller's to change. */
    public RuleCounts ruleCounts(RuleCompiler compiler) {
        if (ruleCounts.isEmpty()) {
            RuleCounts counts =
                    original.map(first -> first.ruleCounts(compiler)).orElseGet(() -> new RuleCounts(compiler));
            holdings.forEach((name, holding) -> {
                holding.count(counts, 1);
                original.ifPresent(first -> first.holding(name).count(counts, -1));
            });
            ruleCounts = Optional.of(counts);
        }
        return ruleCounts.get().draft();
    }

    /** The resources that could not take a mapping in place of what its chain has now. */
    public List<Resource> shortages(LiveMapping mapping, Network network) {
        Holding held = holding(mapping.chain().name());
        Map<Resource, Double> own = held.load();
        Bookings others = held.backupLoad().isEmpty() ? bookings : bookings.copy();
        held.backupLoad()
                .cellSet()
                .forEach(cell -> others.addBackup(cell.getRowKey(), cell.getColumnKey(), -cell.getValue()));
        return mapping.load().entrySet().stream()
                .filter(need -> {
                    double more = need.getValue() - own.getOrDefault(need.getKey(), 0.0);
                    return more > 0
                            && !Loads.within(others.load(need.getKey()) + more, network.available(need.getKey()));
                })
                .map(Map.Entry::getKey)
                .collect(Collectors.toList());
    }

    /** Whether traffic exceeds a capacity, backups aside. */
    public boolean isOverloaded(Resource resource, Network network) {
        return !Loads.within(bookings.traffic(resource), network.available(resource));
    }

    /** Whether every backup of a mapping that is held still has its links, and room on them. */
    public boolean hasSoundBackups(LiveMapping mapping, Network network) {
        return !mapping.chain().protect()
                || (mapping.backups().hops().allMatch(network.links()::containsKey)
                        && mapping.backupLoad().cellSet().stream()
                                .allMatch(cell -> Loads.within(
                                        bookings.loadWithout(cell.getColumnKey(), cell.getRowKey()),
                                        network.available(cell.getRowKey()))));
    }

    /** Why a chain may not have these claims, if another chain's stand in the way. */
    public Optional<Reason> overlap(String name, List<Claim> claims) {
        return bookings.rival(name, claims)
                .map(rival -> new Reason(
                        Reason.Code.OVERLAP,
                        rival.getKey(),
                        "its traffic on port " + rival.getValue().port()
                                + " overlaps that of chain \"" + rival.getKey() + "\" ("
                                + rival.getValue().match()
                                + "); narrow one of the matches"
                                + (rival.getValue().priority().isPresent()
                                        ? ", or give one of the chains a higher priority"
                                        : "")));
    }

    /** The Mbit/s that chains take of each port, in its busier direction. */
    public Map<ConnectPoint, Double> portLoads() {
        Map<ConnectPoint, Double> loads = new HashMap<>();
        for (Resource resource : bookings.loaded()) {
            resource.port().ifPresent(port -> loads.merge(port, bookings.load(resource), Math::max));
        }
        return loads;
    }
}
