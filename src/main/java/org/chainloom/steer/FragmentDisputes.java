package org.chainloom.steer;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.chainloom.api.Limits;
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
    private final SetMultimap<FragmentClaim.Kind, FragmentClaim.Kind> disputes = LinkedHashMultimap.create();

    /** Each as often as there are pairs of kinds in dispute over it. */
    private final Multiset<Disputed> disputed = HashMultiset.create();

    /** Fragments on one port that must be dropped. */
    static final class Disputed {
        private final ConnectPoint port;
        private final Match fragments;
        private final int priority;

        private Disputed(FragmentClaim.Kind one, FragmentClaim.Kind other) {
            port = one.port;
            fragments = one.seen.equals(other.seen) ? one.seen : common(one.seen, other.seen);
            priority = Priorities.dispute(Math.max(one.floor, other.floor));
        }

        /**
         * A list of sources and one of destinations multiply. Where that takes too many rules, more is dropped: all of
         * one.
         */
        private static Match common(Match one, Match other) {
            Match both = one.intersect(other).orElseThrow();
            return both.hasLists() && both.combinations() > Limits.COMBINATIONS
                    ? Collections.min(
                            List.of(one, other),
                            Comparator.comparingLong(Match::combinations).thenComparing(Match::toString))
                    : both;
        }

        @Override
        public boolean equals(Object other) {
            if (!(other instanceof Disputed)) {
                return false;
            }
            Disputed that = (Disputed) other;
            return priority == that.priority && port.equals(that.port) && fragments.equals(that.fragments);
        }

        @Override
        public int hashCode() {
            return Objects.hash(port, fragments, priority);
        }
    }

    /** Sets what one chain has. */
    public void put(String chain, Footprint footprint) {
        put(chain, footprint, unheard -> {});
    }

    /** Also reports the fragments that have come into dispute, or out of it. */
    void put(String chain, Footprint footprint, Consumer<Disputed> changed) {
        List<FragmentClaim> after = FragmentClaim.of(footprint.gates(), footprint.carrying(), footprint.retiring());
        List<FragmentClaim> before = byChain.getOrDefault(chain, List.of());
        byChain.compute(chain, (same, old) -> after.isEmpty() ? null : after);
        Set<FragmentClaim.Kind> touched = new LinkedHashSet<>();
        for (FragmentClaim claim : after) {
            if (byKind.computeIfAbsent(claim.kind(), this::open).add(claim)) {
                touched.add(claim.kind());
            }
        }
        for (FragmentClaim claim : Sets.difference(ImmutableSet.copyOf(before), Set.copyOf(after))) {
            byKind.get(claim.kind()).remove(claim);
            touched.add(claim.kind());
        }
        touched.forEach(kind -> review(kind, changed));
        touched.stream().filter(kind -> byKind.get(kind).isEmpty()).forEach(this::close);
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
        }
    }

    private void review(FragmentClaim.Kind kind, Consumer<Disputed> changed) {
        for (FragmentClaim.Kind other : byPort.get(kind.port).near(kind.seen)) {
            boolean inDispute = kind.differsFrom(other) && isInDispute(kind, other);
            if (inDispute
                    ? disputes.put(kind, other) && disputes.put(other, kind)
                    : disputes.remove(kind, other) && disputes.remove(other, kind)) {
                Disputed both = new Disputed(kind, other);
                if (inDispute ? disputed.add(both, 1) == 0 : disputed.remove(both, 1) == 1) {
                    changed.accept(both);
                }
            }
        }
    }

    private boolean isInDispute(FragmentClaim.Kind kind, FragmentClaim.Kind other) {
        return Iterables.any(byKind.get(kind), claim -> rival(claim, other).isPresent());
    }

    private Optional<FragmentClaim> rival(FragmentClaim claim, FragmentClaim.Kind among) {
        return Iterables.tryFind(byKind.get(among), claim::disputes).toJavaUtil();
    }

    /** The rules that drop some fragments, for as long as they are in dispute. */
    List<Rule> rules(Disputed some, RuleCompiler compiler) {
        return disputed.contains(some)
                ? compiler.drop(Rule.Role.FENCE, some.port, some.priority, some.fragments)
                : List.of();
    }

    /** A sentence for the owner of a chain, if fragments that it would carry are dropped. */
    public Optional<String> warning(String chain) {
        Optional<String> ipv6Only = Optional.empty();
        for (FragmentClaim claim : byChain.getOrDefault(chain, List.of())) {
            FragmentClaim.Kind kind = claim.kind();
            for (FragmentClaim.Kind other : kind.next.isEmpty() ? Set.<FragmentClaim.Kind>of() : disputes.get(kind)) {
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
