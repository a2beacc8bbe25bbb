package org.chainloom.planner;

/** What the planner's exit status means. Scripts rely on these numbers. */
final class ExitStatus {
    static final int OK = 0;
    /** A plan is invalid, or the planner itself failed. */
    static final int FAILED = 1;

    static final int BAD_INPUT = 2;
    static final int NO_PLAN = 3;

    private ExitStatus() {}
}
