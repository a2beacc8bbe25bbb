package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.model.Loads;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Claim;
import org.chainloom.steer.Placement;
import org.chainloom.steer.TagPool;
import org.onosproject.net.ConnectPoint;

/** What each chain holds: capacity, tags, and claims on ports. For one thread. */
public final class Ledger {
    private final Bookings bookings = new Bookings();
    private final TagPool tags = new TagPool();
    private final Map<String, Holding> holdings = new HashMap<>();
    private long edits;

    /** What one chain holds. */
    private static final class Holding {
        private static final Holding NOTHING = new Holding(List.of(), List.of(), List.of());

        private final List<Claim> gates;
        private final List<Placement> reserved;
        private final List<Placement> carrying;

        Holding(List<Claim> gates, List<Placement> reserved, List<Placement> carrying) {
            this.gates = gates;
            this.reserved = reserved;
            this.carrying = carrying;
        }

        Set<Claim> claims() {
            Set<Claim> claims = new HashSet<>(gates);
            reserved.forEach(placement -> claims.addAll(placement.claims()));
            return claims;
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
    }

    private Holding holding(String name) {
        return holdings.getOrDefault(name, Holding.NOTHING);
    }

    /** Sets the traffic that a chain has the right to at its ends, whether or not it is carried. */
    public void holdGates(String name, List<Claim> gates) {
        replace(name, new Holding(List.copyOf(gates), holding(name).reserved, holding(name).carrying));
    }

    /**
     * Sets a chain's placements.
     *
     * @param reserved those that may have rules, and so hold tags and claims
     * @param carrying those that may have traffic, and so hold capacity
     */
    public void hold(String name, List<Placement> reserved, List<Placement> carrying) {
        replace(name, new Holding(holding(name).gates, List.copyOf(reserved), List.copyOf(carrying)));
    }

    /** Holds a placement beside those that the chain has. */
    void add(Placement placement) {
        String name = placement.chain().name();
        List<Placement> reserved = new ArrayList<>(holding(name).reserved);
        List<Placement> carrying = new ArrayList<>(holding(name).carrying);
        reserved.add(placement);
        carrying.add(placement);
        hold(name, reserved, carrying);
    }

    /** Frees a chain's capacity alone, because its traffic can no longer flow. */
    public void unload(String name) {
        hold(name, holding(name).reserved, List.of());
    }

    public void release(String name) {
        replace(name, Holding.NOTHING);
    }

    private void replace(String name, Holding next) {
        Holding before = holding(name);
        if (!before.carrying.equals(next.carrying)) {
            bookings.add(before.load(), -1);
            bookings.add(next.load(), 1);
            edits++;
        }
        if (!before.reserved.equals(next.reserved) || !before.gates.equals(next.gates)) {
            bookings.claim(name, before.claims(), next.claims());
            before.reserved.forEach(tags::release);
            next.reserved.forEach(tags::hold);
        }
        if (next.gates.isEmpty() && next.reserved.isEmpty() && next.carrying.isEmpty()) {
            holdings.remove(name);
        } else {
            holdings.put(name, next);
        }
    }

    public Bookings bookings() {
        return bookings;
    }

    public TagPool tags() {
        return tags;
    }

    /** Grows whenever a load changes. */
    public long edits() {
        return edits;
    }

    public List<Placement> carrying(String name) {
        return holding(name).carrying;
    }

    Map<Resource, Double> loadOf(String name) {
        return holding(name).load();
    }

    /** The resources that could not take a mapping in place of what its chain has now. */
    public List<Resource> shortages(LiveMapping mapping, Network network) {
        Map<Resource, Double> own = loadOf(mapping.chain().name());
        return mapping.load().entrySet().stream()
                .filter(need -> {
                    double more = need.getValue() - own.getOrDefault(need.getKey(), 0.0);
                    return more > 0
                            && !Loads.within(bookings.load(need.getKey()) + more, network.available(need.getKey()));
                })
                .map(Map.Entry::getKey)
                .collect(Collectors.toList());
    }

    public boolean isOverloaded(Resource resource, Network network) {
        return !Loads.within(bookings.load(resource), network.available(resource));
    }

    /** Why a chain may not have these claims, if another chain's stand in the way. */
    public Optional<String> overlap(String name, List<Claim> claims) {
        return bookings.rival(name, claims)
                .map(rival -> "its traffic on port " + rival.getValue().port()
                        + " overlaps that of chain \"" + rival.getKey() + "\" ("
                        + rival.getValue().match()
                        + "); narrow one of the matches"
                        + (rival.getValue().priority().isPresent()
                                ? ", or give one of the chains a higher priority"
                                : ""));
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
