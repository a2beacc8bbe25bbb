package org.chainloom.control.lead;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.control.install.Rollout;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;

/** What the leader knows of one chain. Only the package's own classes touch it, and only on the loop. */
final class ManagedChain {
    /** What may be said of how an installed chain is carried. */
    enum Caveat {
        /** It should move or change its tags, and cannot. */
        STUCK,
        UNPOLICED,
        UNKNOWN_ID
    }

    /** What is special about a chain for the moment. */
    enum Mark {
        /** Taken over from an earlier leader, on links that ONOS may not have discovered yet. */
        UNSEEN,
        /** Taken over in mid-change, and that change has not been taken up again. */
        INTERRUPTED,
        /** Taken over in mid-change, so that it is not known which of its rules are on the switches. */
        UNCERTAIN,
        /** Its placement does not carry its traffic. */
        BROKEN,
        /** It has the right to the traffic at its ends; no other chain's overlaps it. */
        ENTITLED
    }

    private final Rollout rollout;
    private final SwitchFaults suspects = new SwitchFaults();
    private final Set<Mark> marks = EnumSet.noneOf(Mark.class);
    private final Map<Caveat, String> caveats = new EnumMap<>(Caveat.class);
    private ChainRecord record;

    private Optional<ChainRecord> fallback = Optional.empty();
    private long asked;

    ManagedChain(ChainRecord record, Rollout rollout) {
        this.record = record;

        this.rollout = rollout;
    }

    /** The last decision, which may not be stored yet. */
    ChainRecord record() {
        return record;
    }

    void record(ChainRecord next) {
        record = next;
    }

    Gates gates() {
        return record.gates();
    }

    /** What still carries the traffic during a planned move, and is returned to if that fails. */
    Optional<ChainRecord> fallback() {
        return fallback;
    }

    void fallback(Optional<ChainRecord> before) {
        fallback = before;
    }

    /** When its latest version reached the leader, by the loop's clock. */
    long asked() {
        return asked;
    }

    void asked(long now) {
        asked = now;
    }

    Rollout rollout() {
        return rollout;
    }

    SwitchFaults suspects() {
        return suspects;
    }

    Set<Mark> marks() {
        return marks;
    }

    boolean is(Mark mark) {
        return marks.contains(mark);
    }

    Map<Caveat, String> caveats() {
        return caveats;
    }

    String name() {
        return chain().name();
    }

    Chain chain() {
        return record.chain();
    }

    ChainState state() {
        return record.state();
    }

    Optional<Placement> placement() {
        return record.placement();
    }

    /** Whether it wants a place and has none. */
    boolean isWaiting() {
        return placement().isEmpty() && state() != ChainState.WITHDRAWING;
    }

    /** Whether it is carried by one placement with nothing left of another, so that a planned move may begin. */
    boolean isSteady() {
        return state() == ChainState.INSTALLED && record.retiring().isEmpty() && !is(Mark.BROKEN) && !is(Mark.UNSEEN);
    }

    PlacementRequest request(Chain version) {
        return new PlacementRequest(version, placement(), suspects.causes());
    }
}
