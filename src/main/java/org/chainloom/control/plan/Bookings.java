package org.chainloom.control.plan;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.network.Attachment;
import org.chainloom.network.Resource;
import org.chainloom.steer.Claim;
import org.onosproject.net.ConnectPoint;

/** The load on each resource and the claims on each port. A copy is cheap, and can go to another thread. */
public final class Bookings {
    /** Sums of Mbit/s below this are what is left of rounding. */
    private static final double DUST = 1e-7;

    private final Map<Resource, Double> load;

    /** By resource, and by the cable that fails, what backups then take. The inner maps never change. */
    private final Map<Resource, Map<Set<ConnectPoint>, Double>> backups;

    private final Map<ConnectPoint, PortClaims> claims;

    public Bookings() {
        this(new HashMap<>(), new HashMap<>(), new HashMap<>());
    }

    private Bookings(
            Map<Resource, Double> load,
            Map<Resource, Map<Set<ConnectPoint>, Double>> backups,
            Map<ConnectPoint, PortClaims> claims) {
        this.load = load;
        this.backups = backups;
        this.claims = claims;
    }

    Bookings copy() {
        return new Bookings(new HashMap<>(load), new HashMap<>(backups), new HashMap<>(claims));
    }

    /** What is reserved: the traffic, and room for the backups of whichever one cable needs most. */
    public double load(Resource resource) {
        return traffic(resource)
                + (backups.containsKey(resource)
                        ? Collections.max(backups.get(resource).values())
                        : 0);
    }

    /** What is taken while nothing has failed. */
    double traffic(Resource resource) {
        return load.getOrDefault(resource, 0.0);
    }

    /** What is taken while one cable is down. */
    double loadWithout(Set<ConnectPoint> cable, Resource resource) {
        return traffic(resource) + backups.getOrDefault(resource, Map.of()).getOrDefault(cable, 0.0);
    }

    public Set<Resource> loaded() {
        return ImmutableSet.copyOf(Sets.union(load.keySet(), backups.keySet()));
    }

    /** Adds a chain's loads, or with -1 takes them away. */
    public void add(Holding holding, int sign) {
        add(holding.load(), sign);
        holding.backupLoad()
                .cellSet()
                .forEach(cell -> addBackup(cell.getRowKey(), cell.getColumnKey(), sign * cell.getValue()));
    }

    void add(Map<Resource, Double> amounts, int sign) {
        amounts.forEach((resource, amount) -> add(load, resource, sign * amount));
    }

    void addBackup(Resource resource, Set<ConnectPoint> cable, double amount) {
        Map<Set<ConnectPoint>, Double> byCable = new HashMap<>(backups.getOrDefault(resource, Map.of()));
        add(byCable, cable, amount);
        backups.compute(resource, (same, before) -> byCable.isEmpty() ? null : byCable);
    }

    private static <T> void add(Map<T, Double> sums, T key, double amount) {
        double sum = sums.getOrDefault(key, 0.0) + amount;
        sums.compute(key, (same, before) -> sum > DUST ? sum : null);
    }

    void claim(String owner, Set<Claim> before, Set<Claim> after) {
        for (Claim claim : before) {
            if (!after.contains(claim)) {
                PortClaims rest = claims.remove(claim.port()).without(owner, claim);
                if (!rest.isEmpty()) {
                    claims.put(claim.port(), rest);
                }
            }
        }
        for (Claim claim : after) {
            if (!before.contains(claim)) {
                claims.put(claim.port(), on(claim.port()).with(owner, claim));
            }
        }
    }

    private PortClaims on(ConnectPoint port) {
        return claims.getOrDefault(port, PortClaims.NONE);
    }

    boolean hasClaims(Attachment attachment) {
        return claims.containsKey(attachment.in()) || claims.containsKey(attachment.out());
    }

    /** Another chain, and its claim, that stands in the way of these claims. */
    Optional<Map.Entry<String, Claim>> rival(String name, List<Claim> wanted) {
        for (Claim claim : wanted) {
            Optional<Map.Entry<String, Claim>> rival = on(claim.port()).rival(name, claim);
            if (rival.isPresent()) {
                return rival;
            }
        }
        return Optional.empty();
    }
}
