package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.Match;
import org.chainloom.network.LiveMapping;
import org.onosproject.net.ConnectPoint;

/** Fragments on one port that may belong to a branch of a chain, and where that branch sends them. */
final class FragmentClaim {
    private final Chain chain;
    private final Object version;
    private final Match whole;
    private final Match hidden;
    private final Kind kind;

    /** What claims have in common that a switch treats alike. Thousands of chains may have claims of one kind. */
    static final class Kind {
        final ConnectPoint port;
        final Match seen;

        /** Whether the branch's own match takes the fragments, as one without ports does. */
        final boolean plain;

        /** The ports and addresses that they are delivered to next; none if they are dropped. */
        final Set<Object> next;

        final int floor;
        final int priority;
        private final int hash;

        private Kind(ConnectPoint port, Match seen, boolean plain, Set<Object> next, int floor, int priority) {
            this.port = port;
            this.seen = seen;
            this.plain = plain;
            this.next = next;
            this.floor = floor;
            this.priority = priority;
            this.hash = parts().hashCode();
        }

        private List<Object> parts() {
            return List.of(port, seen, plain, next, floor, priority);
        }

        /** Whether a switch could confuse the fragments of the two, with consequences. */
        boolean differsFrom(Kind other) {
            return !(plain && other.plain) && seen.overlaps(other.seen) && !next.equals(other.next);
        }

        @Override
        public boolean equals(Object other) {
            return other == this
                    || (other instanceof Kind && hash == ((Kind) other).hash && parts().equals(((Kind) other).parts()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private FragmentClaim(Chain chain, Object version, Match whole, Kind kind) {
        this.chain = chain;
        this.version = version;
        this.whole = whole;
        this.hidden = Disguises.hidden(whole);
        this.kind = kind;
    }

    /**
     * All of one chain's claims.
     *
     * @param carrying the placement in force, if there is one
     * @param retiring earlier ones whose rules may still be there
     */
    static List<FragmentClaim> of(Optional<Gates> gates, Optional<Placement> carrying, List<Placement> retiring) {
        List<FragmentClaim> claims = new ArrayList<>();
        retiring.forEach(old -> claims.addAll(old.fragments()));
        carrying.ifPresent(placement -> claims.addAll(placement.fragments()));
        List<FragmentClaim> carried = carrying.map(Placement::fragments).orElse(List.of());
        gates.ifPresent(shut -> {
            int priority = Priorities.gate(shut.basePriority(), shut.chain());
            for (Claim end : shut.guarded()) {
                if (carried.stream()
                        .noneMatch(entry -> entry.kind.port.equals(end.port()) && entry.whole.contains(end.match()))) {
                    add(shut.chain(), shut, end.port(), end.match(), Set.of(), priority, priority, claims);
                }
            }
        });
        return claims;
    }

    static List<FragmentClaim> of(Placement placement) {
        List<FragmentClaim> claims = new ArrayList<>();
        Traffic traffic = placement.traffic();
        LiveMapping mapping = placement.mapping();
        List<Classifier> classifiers;
        try {
            classifiers = Classifier.of(placement, traffic);
            classifiers.removeIf(one -> !one.takesRest());
        } catch (Refusal refusal) {
            throw new IllegalStateException("chain " + placement.chain() + " no longer compiles", refusal);
        }
        for (Classifier one : classifiers) {
            Set<Object> next = one.segments().stream()
                    .map(segment -> List.of(mapping.exit(segment), RuleCompiler.addressee(traffic, mapping, segment)))
                    .collect(Collectors.toUnmodifiableSet());
            add(
                    placement.chain(),
                    placement,
                    one.port(),
                    one.branch().match(),
                    next,
                    one.floor(),
                    one.priority(false),
                    claims);
        }
        return List.copyOf(claims);
    }

    private static void add(
            Chain chain,
            Object version,
            ConnectPoint port,
            Match match,
            Set<Object> next,
            int floor,
            int priority,
            List<FragmentClaim> claims) {

        for (Match seen : Disguises.fragments(match)) {
            claims.add(new FragmentClaim(
                    chain, version, match, new Kind(port, seen, seen.equals(match), next, floor, priority)));
        }
    }

    String chain() {
        return chain.name();
    }

    Kind kind() {
        return kind;
    }

    /**
     * Whether a fragment of both kinds could belong to either claim. It cannot if the upper one takes all that the
     * lower wants. And either version of one chain will do for it, as will its gate, if both want the same packets.
     */
    boolean disputes(FragmentClaim other) {
        boolean alternatives = chain().equals(other.chain())
                && !version.equals(other.version)
                && (hidden.equals(other.hidden) || chain.match().equals(other.chain.match()));
        return !alternatives && !hides(other) && !other.hides(this);
    }

    private boolean hides(FragmentClaim other) {
        return kind.priority > other.kind.priority && hidden.contains(other.hidden);
    }
}
