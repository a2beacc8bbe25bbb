package org.chainloom.control.decide;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Shortfalls;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.Submission;
import org.chainloom.steer.Placement;

/** What the leader knows of one chain: its record, and what matters only until the term ends. Immutable. */
public final class ManagedChain {
    /** In place of a serial. */
    static final long NEVER = 0;

    private Optional<Submission> wanted;
    private ChainRecord record;
    private long generation = NEVER;
    private List<Placement> carrying;
    private Optional<ChainRecord> fallback = Optional.empty();
    private SwitchFaults faults = SwitchFaults.NONE;
    private boolean inherited;
    private long asked;
    private long tried = NEVER;
    private Reason cause = new Reason(Reason.Code.SUBMITTED, "it was added");
    private long since;

    private ManagedChain() {}

    /** A chain as an earlier leader has left it, or one of which nothing has been decided. */
    public static ManagedChain of(ChainRecord record, Optional<Submission> wanted, long now) {
        ManagedChain chain = new ManagedChain();
        chain.record = record;
        chain.wanted = wanted;
        chain.carrying = record.placement().map(List::of).orElse(List.of());
        chain.inherited = record.placement().isPresent();
        chain.asked = now;
        chain.since = now;
        return chain;
    }

    private ManagedChain with(Consumer<ManagedChain> edit) {
        ManagedChain copy = new ManagedChain();
        copy.wanted = wanted;
        copy.record = record;
        copy.generation = generation;
        copy.carrying = carrying;
        copy.fallback = fallback;
        copy.faults = faults;
        copy.inherited = inherited;
        copy.asked = asked;
        copy.tried = tried;
        copy.cause = cause;
        copy.since = since;
        edit.accept(copy);
        return copy;
    }

    /** The last decision, which may not be stored yet. */
    public ChainRecord record() {
        return record;
    }

    public ManagedChain with(ChainRecord next) {
        return with(copy -> copy.record = next);
    }

    public String name() {
        return record.chain().name();
    }

    /** The serial of the decision that last gave its rules a target; 0 if none of this term has. */
    public long generation() {
        return generation;
    }

    /**
     * This, on its way to a new target.
     *
     * @param before what still carries the traffic during a planned move, and is returned to if that fails
     */
    ManagedChain rolling(long serial, Optional<ChainRecord> before) {
        return with(copy -> {
            copy.generation = serial;
            copy.fallback = before;
            copy.inherited = false;
        });
    }

    Optional<ChainRecord> fallback() {
        return fallback;
    }

    /** The placements that may have traffic. */
    List<Placement> carrying() {
        return carrying;
    }

    ManagedChain carriedBy(List<Placement> placements) {
        return with(copy -> copy.carrying = placements);
    }

    /** The latest version that was acknowledged; none if it has been removed. */
    Optional<Submission> wanted() {
        return wanted;
    }

    /** The latest version, if the record has yet to deal with it. */
    Optional<Submission> news() {
        return wanted.filter(latest -> state() == ChainState.WITHDRAWING || !record.answers(latest));
    }

    ManagedChain wanted(Optional<Submission> latest, long now) {
        return with(copy -> {
            copy.wanted = latest;
            copy.asked = now;
        });
    }

    /** When its latest version reached the leader. */
    long asked() {
        return asked;
    }

    /** The serial of the decision that last looked for a place, or a better one, for it. */
    long tried() {
        return tried;
    }

    ManagedChain tried(long serial) {
        return with(copy -> copy.tried = serial);
    }

    SwitchFaults faults() {
        return faults;
    }

    ManagedChain faults(SwitchFaults next) {
        return with(copy -> copy.faults = next);
    }

    /** Whether an earlier leader placed it, on links that ONOS has not been seen to know. */
    boolean isInherited() {
        return inherited;
    }

    ManagedChain seen() {
        return with(copy -> copy.inherited = false);
    }

    /** What its next change of state or way is put down to. */
    public Reason cause() {
        return cause;
    }

    /** When the leader learnt of the {@link #cause}. */
    public long since() {
        return since;
    }

    ManagedChain because(Reason next, long now) {
        return with(copy -> {
            copy.cause = next;
            copy.since = now;
        });
    }

    public Holding holding() {
        return new Holding(record.footprint().gates(), !record.yields(), record.placements(), carrying);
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

    /** Whether it waits for a place, or for a move that could not be made. */
    public boolean isUnsatisfied() {
        return isWaiting()
                || record.reasons().stream().anyMatch(caveat -> Moves.isStuck(caveat) || Shortfalls.isMadeUp(caveat))
                || (placement().isPresent() && news().isPresent());
    }

    /** Whether it is carried by one placement with nothing left of another, so that a planned move may begin. */
    boolean isSteady() {
        return state() == ChainState.INSTALLED && record.retiring().isEmpty() && !carrying.isEmpty() && !inherited;
    }

    /** For the version in force, which once it has carried traffic takes whatever there is. */
    PlacementRequest request() {
        return request(chain(), record.wasInstalled() ? PlacementRequest.Need.ANY : PlacementRequest.Need.ALL);
    }

    PlacementRequest request(Chain version, PlacementRequest.Need need) {
        return new PlacementRequest(version, placement(), faults.byDevice(), need);
    }
}
