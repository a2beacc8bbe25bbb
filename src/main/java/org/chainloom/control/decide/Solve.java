package org.chainloom.control.decide;

import org.chainloom.control.plan.Round;

/** A round of planning that a decision asks for. It comes back as an event when it has been solved. */
public final class Solve {
    /** What a round is for. */
    public enum Purpose {
        /** Chains whose traffic is stopped. Other applications' reservations are trusted as they were last read. */
        REPAIR,
        /** An installed chain's new version. */
        CHANGE,
        /** An installed chain that is on something drained, or has less than it asks for. */
        MOVE,
        ADMIT_ONE,
        ADMIT_MANY,
        RETRY;

        /** Whether it is solved at once and with little time, and not on the planner's thread with all of it. */
        public boolean isUrgent() {
            return this != ADMIT_MANY && this != RETRY;
        }
    }

    private final Purpose purpose;
    private final Round round;
    private final long serial;
    private final boolean first;

    Solve(Purpose purpose, Round round, long serial, boolean first) {
        this.purpose = purpose;
        this.round = round;
        this.serial = serial;
        this.first = first;
    }

    public Purpose purpose() {
        return purpose;
    }

    public Round round() {
        return round;
    }

    /** Whether this is no further round for chains that an earlier one left over. */
    public boolean isFirst() {
        return first;
    }

    /** That of the decision which asked for the first round. */
    long serial() {
        return serial;
    }
}
