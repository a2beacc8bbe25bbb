package org.chainloom.model;

import java.util.Locale;
import java.util.Objects;

/** Why a request is not embedded: a code and a subject for programs, and a sentence for people. */
public final class Rejection {
    /** The kinds of cause. Their keywords are stable. The subject is empty unless one is named here. */
    public enum Code {
        /** No node hosts a function that the request needs. The subject is the function's type. */
        UNKNOWN_FUNCTION,
        /** Every host of a function is avoided or not allowed. The subject is the function's type. */
        NO_ALLOWED_HOST,
        /** An end is on a node that the request avoids. The subject is that node. */
        END_AVOIDED,
        /** No instance of a function has room. The subject is the one with the most. */
        FUNCTION_FULL,
        /** No way has the bandwidth. The subject is the narrowest link of the widest way. */
        LINK_FULL,
        /** Two hosts are not connected. The subject is the request's edge. */
        NO_PATH,
        /** The hosts with room cannot keep two functions apart. The subject is the pair. */
        NOT_APART,
        /** The fastest way with room breaks the latency limit. */
        TOO_SLOW,
        /** Each part fits, but several need one resource, which is the subject. */
        PARTS_COLLIDE,
        /** Each part fits, but no mapping was found that connects them within the constraints. */
        NO_MAPPING_FOUND,
        /** There is room, but the request earns nothing. */
        NO_PROFIT,
        /** There is room, but the method did not use it. */
        LEFT_OUT,
        /** The paper's rounding did not draw the request. */
        NOT_DRAWN,
        /** The cost objective embeds all requests or none. The subject is the request at fault, if one is known. */
        ALL_OR_NONE,
        /** The time limit ran out before there was a plan. */
        OUT_OF_TIME,
        /** The problem is too large for the method. */
        PROBLEM_TOO_LARGE,
        /** The LP or MIP solver gave no answer. */
        SOLVER_FAILED,
        /** The request made the method itself fail. */
        PLANNING_FAILED,
        /** The cause is not known, as in a plan file that states no code. */
        UNSPECIFIED;

        /** The word for this code in files and statuses. */
        public String keyword() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Code code;
    private final String subject;
    private final String sentence;

    public Rejection(Code code, String subject, String sentence) {
        this.code = Objects.requireNonNull(code);
        this.subject = Objects.requireNonNull(subject);
        this.sentence = Objects.requireNonNull(sentence);
    }

    /** A rejection whose cause is about nothing in particular. */
    public Rejection(Code code, String sentence) {
        this(code, "", sentence);
    }

    /** For a request that made a method throw. */
    public static Rejection planningFailed(Throwable cause) {
        return new Rejection(Code.PLANNING_FAILED, "planning it failed: " + cause);
    }

    public Code code() {
        return code;
    }

    /** What the cause is about, without amounts; each {@link Code} says what that is. */
    public String subject() {
        return subject;
    }

    /** What is missing, the amounts, and a remedy. Its wording may change. */
    public String sentence() {
        return sentence;
    }

    /** The same cause in other words. */
    public Rejection withSentence(String reworded) {
        return new Rejection(code, subject, reworded);
    }

    /** Whether the two differ at most in their amounts and wording. */
    public boolean hasSameCauseAs(Rejection other) {
        return code == other.code && subject.equals(other.subject);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Rejection
                && hasSameCauseAs((Rejection) other)
                && sentence.equals(((Rejection) other).sentence);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code.keyword(), subject, sentence);
    }

    @Override
    public String toString() {
        return code.keyword() + ": " + sentence;
    }
}
