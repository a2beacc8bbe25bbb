package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.chainloom.steer.Claim;
import org.onlab.packet.IpPrefix;

/**
 * The claims on one port, with their owners. Immutable. A function may serve thousands of chains, so each claim has a
 * sketch: a few bits of hash for every header that its match fixes to one value. Two matches whose sketches differ in a
 * header that both fix are disjoint, and that settles most comparisons without a look at either.
 */
final class PortClaims {
    static final PortClaims NONE = new PortClaims(List.of(), new long[0]);

    private static final int BITS_PER_HEADER = 9;
    private static final long HEADER_MASK = (1L << BITS_PER_HEADER) - 1;
    private static final long SPREAD = 0x9e3779b97f4a7c15L;

    private final List<Map.Entry<String, Claim>> claims;

    /** Two for each claim: the bits that its headers fix, and their values. */
    private final long[] sketches;

    private PortClaims(List<Map.Entry<String, Claim>> claims, long[] sketches) {
        this.claims = claims;
        this.sketches = sketches;
    }

    boolean isEmpty() {
        return claims.isEmpty();
    }

    PortClaims with(String owner, Claim claim) {
        long[] more = Arrays.copyOf(sketches, sketches.length + 2);
        System.arraycopy(sketch(claim.match()), 0, more, sketches.length, 2);
        List<Map.Entry<String, Claim>> longer = new ArrayList<>(claims.size() + 1);
        longer.addAll(claims);
        longer.add(Map.entry(owner, claim));
        return new PortClaims(longer, more);
    }

    PortClaims without(String owner, Claim claim) {
        long[] sketch = sketch(claim.match());
        for (int i = 0; i < claims.size(); i++) {
            if (sketches[2 * i + 1] == sketch[1] && claims.get(i).equals(Map.entry(owner, claim))) {
                long[] fewer = Arrays.copyOf(sketches, sketches.length - 2);
                System.arraycopy(sketches, 2 * i + 2, fewer, 2 * i, fewer.length - 2 * i);
                List<Map.Entry<String, Claim>> shorter = new ArrayList<>(claims);
                shorter.remove(i);
                return new PortClaims(shorter, fewer);
            }
        }
        return this;
    }

    /** The first claim of another chain that conflicts with this one. */
    Optional<Map.Entry<String, Claim>> rival(String name, Claim claim) {
        if (isEmpty()) {
            return Optional.empty();
        }
        long[] sketch = sketch(claim.match());
        for (int i = 0; i < sketches.length; i += 2) {
            if (((sketches[i + 1] ^ sketch[1]) & sketches[i] & sketch[0]) == 0) {
                Map.Entry<String, Claim> held = claims.get(i / 2);
                if (claim.conflictsWith(held.getValue()) && !held.getKey().equals(name)) {
                    return Optional.of(held);
                }
            }
        }
        return Optional.empty();
    }

    private static long[] sketch(Match match) {
        long[] sketch = new long[2];
        append(sketch, match.ethSrc());
        append(sketch, match.ethDst());
        append(sketch, match.vlan());
        append(sketch, match.ipSrc().filter(PortClaims::isOneAddress));
        append(sketch, match.ipDst().filter(PortClaims::isOneAddress));
        append(sketch, match.srcPort().filter(PortClaims::isOnePort));
        append(sketch, match.dstPort().filter(PortClaims::isOnePort));
        return sketch;
    }

    private static void append(long[] sketch, Optional<?> value) {
        sketch[0] = (sketch[0] << BITS_PER_HEADER) | (value.isPresent() ? HEADER_MASK : 0);
        sketch[1] = (sketch[1] << BITS_PER_HEADER) | ((value.hashCode() * SPREAD) >>> (Long.SIZE - BITS_PER_HEADER));
    }

    private static boolean isOneAddress(IpPrefix prefix) {
        return prefix.prefixLength()
                == (prefix.isIp4() ? IpPrefix.MAX_INET_MASK_LENGTH : IpPrefix.MAX_INET6_MASK_LENGTH);
    }

    private static boolean isOnePort(PortRange ports) {
        return ports.first() == ports.last();
    }
}
