package org.chainloom.control.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.network.Resource;
import org.chainloom.steer.Claim;
import org.onosproject.net.ConnectPoint;

/** The load on each resource and the claims on each port. A copy is cheap, and can go to another thread. */
public final class Bookings {
    /** Sums of Mbit/s below this are what is left of rounding. */
    private static final double DUST = 1e-7;

    private final Map<Resource, Double> load;

    private final Map<ConnectPoint, PortClaims> claims;

    public Bookings() {
        this(new HashMap<>(), new HashMap<>());
    }

    private Bookings(Map<Resource, Double> load, Map<ConnectPoint, PortClaims> claims) {
        this.load = load;
        this.claims = claims;
    }

    Bookings copy() {
        return new Bookings(new HashMap<>(load), new HashMap<>(claims));
    }

    public double load(Resource resource) {
        return load.getOrDefault(resource, 0.0);
    }

    public Set<Resource> loaded() {
        return Set.copyOf(load.keySet());
    }

    void add(Map<Resource, Double> amounts, int sign) {
        amounts.forEach((resource, amount) -> {
            double sum = load(resource) + sign * amount;
            if (sum > DUST) {
                load.put(resource, sum);
            } else {
                load.remove(resource);
            }
        });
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
