package org.chainloom.control.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.HistoryEntry;
import org.chainloom.api.Reason;
import org.chainloom.steer.Footprint;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;

/** What the leader has decided for a chain. It is stored before any rule that follows from it is written. */
public final class ChainRecord {
    /** The order in which chains claim their traffic anew, so that each gets what it had. */
    public static final Comparator<ChainRecord> RIGHT_OF_WAY = Comparator.comparing(
                    (ChainRecord record) -> record.placement().isEmpty())
            .thenComparing(ChainRecord::yields)
            .thenComparing(ChainRecord::submission, Submission.PRECEDENCE);

    private final Builder parts;

    private ChainRecord(Builder parts) {
        this.parts = parts;
    }

    /** A chain of which nothing has been decided. */
    public static ChainRecord of(Submission submission) {
        Builder parts = new Builder();
        parts.submission = submission;
        parts.gates = Gates.none(submission.chain());
        parts.yields = true;
        return parts.build();
    }

    public Builder toBuilder() {
        return parts.copy();
    }

    /** The version in force. */
    public Submission submission() {
        return parts.submission;
    }

    public Chain chain() {
        return parts.submission.chain();
    }

    public ChainState state() {
        return parts.state;
    }

    /** Why it is not carried, or the caveats on how it is. */
    public List<Reason> reasons() {
        return parts.reasons;
    }

    /** The {@link #reasons} as one, with the code of the first. */
    public Optional<Reason> reason() {
        return Reason.join(parts.reasons);
    }

    /** Oldest first. */
    public List<HistoryEntry> history() {
        return parts.history;
    }

    public Optional<RefusedChange> refused() {
        return parts.refused;
    }

    /** Whether it has ever carried traffic, which makes it failed rather than rejected when it cannot. */
    public boolean wasInstalled() {
        return parts.wasInstalled;
    }

    /** Whether the traffic at its ends is not its own: another chain has it, or this one has yet to ask. */
    public boolean yields() {
        return parts.yields;
    }

    public Gates gates() {
        return parts.gates;
    }

    /** All that it may have on the switches. */
    public Footprint footprint() {
        return new Footprint(
                Optional.of(parts.gates).filter(shut -> parts.state != ChainState.WITHDRAWING),
                parts.placement,
                parts.retiring);
    }

    public Optional<Placement> placement() {
        return parts.placement;
    }

    /** Earlier placements whose rules may still be on switches, so that their tags and claims are still held. */
    public List<Placement> retiring() {
        return parts.retiring;
    }

    /** The retiring placements, and then the present one. */
    public List<Placement> placements() {
        List<Placement> all = new ArrayList<>(parts.retiring);
        parts.placement.ifPresent(all::add);
        return all;
    }

    /** Names the term of the leader that wrote this. */
    public String writer() {
        return parts.writer;
    }

    /** Whether this has dealt with a submission, by adopting or by refusing it. */
    public boolean answers(Submission latest) {
        return parts.submission.isSameVersion(latest)
                || parts.refused
                        .filter(change -> change.revision().equals(latest.revision()))
                        .isPresent();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ChainRecord && parts.all().equals(((ChainRecord) other).parts.all());
    }

    @Override
    public int hashCode() {
        return Objects.hash(parts.submission, parts.placement);
    }

    /** Collects the next record. */
    public static final class Builder {
        private Submission submission;
        private ChainState state = ChainState.PENDING;
        private List<Reason> reasons = List.of();
        private List<HistoryEntry> history = List.of();
        private Optional<RefusedChange> refused = Optional.empty();
        private boolean wasInstalled;
        private boolean yields;
        private Gates gates;
        private Optional<Placement> placement = Optional.empty();
        private List<Placement> retiring = List.of();
        private String writer = "";

        private Builder() {}

        private List<Object> all() {
            return List.of(
                    state,
                    reasons,
                    yields,
                    placement,
                    retiring,
                    gates,
                    refused,
                    wasInstalled,
                    submission,
                    history,
                    writer);
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.submission = submission;
            copy.state = state;
            copy.reasons = reasons;
            copy.history = history;
            copy.refused = refused;
            copy.wasInstalled = wasInstalled;
            copy.yields = yields;
            copy.gates = gates;
            copy.placement = placement;
            copy.retiring = retiring;
            copy.writer = writer;
            return copy;
        }

        /** Puts a version in force. What was said of an earlier one no longer holds. */
        public Builder submission(Submission next) {
            if (!next.isSameVersion(submission)) {
                refused = Optional.empty();
                wasInstalled &= next.origin().equals(submission.origin());
                submission = next;
            }
            return this;
        }

        public Builder state(ChainState next, List<Reason> why) {
            state = next;
            reasons = List.copyOf(why);
            wasInstalled |= next == ChainState.INSTALLED;
            return this;
        }

        public Builder refused(Optional<RefusedChange> change) {
            refused = change;
            return this;
        }

        public Builder wasInstalled(boolean ever) {
            wasInstalled = ever;
            return this;
        }

        public Builder yields(boolean toAnother) {
            yields = toAnother;
            return this;
        }

        public Builder gates(Gates next) {
            gates = next;
            return this;
        }

        /** Retires the present placement, if there is one, in favour of another or of none. */
        public Builder replace(Optional<Placement> next) {
            List<Placement> all = new ArrayList<>(retiring);
            placement.ifPresent(all::add);
            next.ifPresent(all::remove);
            retiring = List.copyOf(all);
            placement = next;
            return this;
        }

        public Builder retiring(List<Placement> earlier) {
            retiring = List.copyOf(earlier);
            return this;
        }

        public Builder history(List<HistoryEntry> entries) {
            history = List.copyOf(entries);
            return this;
        }

        public Builder writer(String term) {
            writer = term;
            return this;
        }

        public ChainRecord build() {
            return new ChainRecord(copy());
        }
    }
}
