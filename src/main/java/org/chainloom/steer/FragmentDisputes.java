package org.chainloom.steer;

import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.Match;
import org.onosproject.net.ConnectPoint;

/**
 * Finds the fragments that could belong to either of two branches which go different ways. Each branch has rules that
 * send its fragments on, and of two that overlap a switch may take either; so these fragments must be dropped.
 *
 * <p>Only the next stop is compared. If that is a function, both branches are classified again behind it. Not
 * thread-safe.
 */
public final class FragmentDisputes {
    private final Map<String, List<FragmentClaim>> byChain = new HashMap<>();
    private final Map<FragmentClaim.Kind, Set<FragmentClaim>> byKind = new HashMap<>();
    private final Map<ConnectPoint, MatchIndex<FragmentClaim.Kind>> byPort = new HashMap<>();
    private final Map<ConnectPoint, SetMultimap<FragmentClaim.Kind, FragmentClaim.Kind>> disputes = new HashMap<>();

    /** Sets what one chain has, and returns the ports whose disputes have changed. */
    public Set<ConnectPoint> put(String chain, Footprint footprint) {
        List<FragmentClaim> after = FragmentClaim.of(footprint.gates(), footprint.carrying(), footprint.retiring());
        List<FragmentClaim> before = byChain.getOrDefault(chain, List.of());
        byChain.compute(chain, (same, old) -> after.isEmpty() ? null : after);
        Set<FragmentClaim.Kind> touched = new LinkedHashSet<>();
        for (FragmentClaim claim : after) {
            byKind.computeIfAbsent(claim.kind(), this::open).add(claim);
            touched.add(claim.kind());
        }
        for (FragmentClaim claim : before) {
            byKind.get(claim.kind()).remove(claim);
            touched.add(claim.kind());
        }
        Set<ConnectPoint> changed = new LinkedHashSet<>();
        touched.stream().filter(this::review).forEach(kind -> changed.add(kind.port));
        touched.stream().filter(kind -> byKind.get(kind).isEmpty()).forEach(this::close);
        return changed;
    }

    private Set<FragmentClaim> open(FragmentClaim.Kind kind) {
        byPort.computeIfAbsent(kind.port, first -> new MatchIndex<>()).add(kind.seen, kind);
        return new LinkedHashSet<>();
    }

    private void close(FragmentClaim.Kind kind) {
        byKind.remove(kind);
        byPort.get(kind.port).remove(kind.seen, kind);
        if (byPort.get(kind.port).isEmpty()) {
            byPort.remove(kind.port);
            disputes.remove(kind.port);
        }
    }

    private boolean review(FragmentClaim.Kind kind) {
        boolean changed = false;
        for (FragmentClaim.Kind other : byPort.get(kind.port).near(kind.seen)) {
            if (kind.differsFrom(other)) {
                SetMultimap<FragmentClaim.Kind, FragmentClaim.Kind> pairs =
                        disputes.computeIfAbsent(kind.port, first -> LinkedHashMultimap.create());
                if (byKind.get(kind).stream()
                        .anyMatch(claim -> rival(claim, other).isPresent())) {
                    changed |= pairs.put(kind, other);
                    pairs.put(other, kind);
                } else {
                    changed |= pairs.remove(kind, other);
                    pairs.remove(other, kind);
                }
            }
        }
        return changed;
    }

    private Optional<FragmentClaim> rival(FragmentClaim claim, FragmentClaim.Kind among) {
        return byKind.get(among).stream().filter(claim::disputes).findFirst();
    }

    private SetMultimap<FragmentClaim.Kind, FragmentClaim.Kind> on(ConnectPoint port) {
        return disputes.getOrDefault(port, ImmutableSetMultimap.of());
    }

    /** The rules that drop the disputed fragments on a port. */
    List<Rule> rules(ConnectPoint port, RuleCompiler compiler) {
        Set<Map.Entry<Match, Integer>> dropped = new LinkedHashSet<>();
        on(port).entries()
                .forEach(pair -> dropped.add(Map.entry(
                        pair.getKey().seen.intersect(pair.getValue().seen).orElseThrow(),
                        Priorities.dispute(Math.max(pair.getKey().floor, pair.getValue().floor)))));
        List<Rule> rules = new ArrayList<>();
        dropped.forEach(one -> rules.addAll(compiler.drop(Rule.Role.FENCE, port, one.getValue(), one.getKey())));
        return rules;
    }

    /** A sentence for the owner of a chain, if fragments that it would carry are dropped. */
    public Optional<String> warning(String chain) {
        Optional<String> ipv6Only = Optional.empty();
        for (FragmentClaim claim : byChain.getOrDefault(chain, List.of())) {
            FragmentClaim.Kind kind = claim.kind();
            for (FragmentClaim.Kind other : kind.next.isEmpty()
                    ? Set.<FragmentClaim.Kind>of()
                    : on(kind.port).get(kind)) {
                String rival = rival(claim, other)
                        .orElse(byKind.get(other).iterator().next())
                        .chain();
                if (!Disguises.isLaterIpv6Fragment(kind.seen) && !Disguises.isLaterIpv6Fragment(other.seen)) {
                    return Optional.of(warning("IP", claim, rival));
                }
                ipv6Only = ipv6Only.or(() -> Optional.of(warning("IPv6", claim, rival)));
            }
        }
        return ipv6Only;
    }

    private static String warning(String family, FragmentClaim claim, String rival) {
        return family + " fragments are dropped at port " + claim.kind().port + ", where a switch cannot tell "
                + (rival.equals(claim.chain())
                        ? "which edge they should take; let those edges differ in an address"
                        : "them from those of chain \"" + rival
                                + "\", which do not go the same way; let the two matches" + " differ in an address")
                + ", or keep packets within the MTU";
    }
}
