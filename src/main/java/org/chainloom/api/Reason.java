package org.chainloom.api;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Why something is so: a code and a subject for programs, and a sentence for people. */
public final class Reason {
    /** The kinds of cause. A code keeps its keyword and meaning; later releases may add more. */
    public enum Code {
        /** The chain was added. */
        SUBMITTED,
        /** The chain was changed. */
        CHANGED,
        /** The chain was removed. */
        REMOVED,
        /** A plan has found a place for the chain. */
        PLANNED,
        /** The switches have confirmed the chain's rules. */
        CONFIRMED,
        /** An optimisation has moved or admitted the chain. */
        OPTIMIZED,
        /** The chain's tags, priorities or rule layout are no longer those that it should have. */
        RULES_OUTDATED,
        /** Two leaders gave the same tags or traffic to two chains. */
        LEADERS_CLASHED,
        /** A link of the chain is down. The subject is the link. */
        LINK_DOWN,
        /** A host is not where it was. The subject is the host. */
        HOST_MOVED,
        /** ONOS has never reported a host. The subject is the host. */
        HOST_UNKNOWN,
        /** An end's switch or port is away. The subject is the port. */
        END_DOWN,
        /** An end's port belongs to a link or a function. The subject is the port. */
        NOT_AN_EDGE,
        /** An end is on a switch that the chain avoids. */
        END_AVOIDED,
        /** An instance is out of use, has moved or is no longer declared. The subject is the instance. */
        INSTANCE_LOST,
        /** No instance of a type is declared. The subject is the type. */
        UNKNOWN_FUNCTION,
        /** No instance of a type is allowed. The subject is the type. */
        NO_ALLOWED_HOST,
        /** Every allowed instance of a type is out of use, drained or taken. The subject is the type. */
        NO_USABLE_INSTANCE,
        /** No instance has room. The subject is the one with the most. */
        FUNCTION_FULL,
        /** No way has the bandwidth. The subject is the narrowest link of the widest way. */
        LINK_FULL,
        /** A link, port or instance has less room than the chain was planned on. The subject is that resource. */
        CAPACITY_LOST,
        /** Two of the chain's nodes are not connected. */
        NO_PATH,
        /** The instances with room cannot keep two functions apart. */
        NOT_APART,
        /** The chain's way, or the fastest with room, breaks its latency limit. */
        TOO_SLOW,
        /** Each part fits, but several need one resource, which is the subject. */
        PARTS_COLLIDE,
        /** Each part fits, but no way was found to connect them within the constraints. */
        NO_MAPPING_FOUND,
        /** There is room, but the chain earns nothing. */
        NO_PROFIT,
        /** There is room, but the method did not use it. */
        LEFT_OUT,
        /** The chain made the planner itself fail. */
        PLANNING_FAILED,
        /** Another chain has the same traffic. The subject is that chain. */
        OVERLAP,
        /** The same packets would take two of the chain's edges. */
        AMBIGUOUS_EDGES,
        /** The chain needs more rules, priorities or paths than one chain may have. */
        TOO_COMPLEX,
        /** The chain's priority does not fit above {@code rulePriority}. */
        PRIORITY_TOO_HIGH,
        /** A link has no tag left. The subject is the link. */
        OUT_OF_TAGS,
        /** A switch refused the chain's rules, did not confirm them, or went away. The subject is the switch. */
        SWITCH_FAULT,
        /** An instance or switch of the chain is drained. The subject is that part. */
        DRAINED,
        /** The chain's meter is in place. */
        METER_READY,
        /** A switch has lost the chain's meter. The subject is the switch. */
        METER_LOST,
        /** The chain asks for policing and has no meter yet. */
        UNPOLICED,
        /** The chain avoids an id that names nothing. The subject is the id. */
        UNKNOWN_ID,
        /** An optional function is skipped. The subject is its id in the chain. */
        FUNCTION_SKIPPED,
        /** The instances that are left of a spread function hold only part of the chain's bandwidth. */
        BANDWIDTH_REDUCED,
        /**
         * A spread function has fewer instances than the chain asks for, or a type has fewer than the chain has
         * functions of it. The subject is the id in the chain of the function that lacks one.
         */
        TOO_FEW_INSTANCES,
        /** The chain has been given back a function, bandwidth or protection that it lacked. */
        RESTORED,
        /** A link of a protected chain has no way round. The subject is the link. */
        UNPROTECTED,
        /**
         * A link of a protected chain has a way round, but none with room that the chain may take. The subject is the
         * link.
         */
        NO_BACKUP_ROOM,
        /** A backup of the chain has lost a link, or its room. */
        BACKUP_LOST,
        /** A switch has no room for the chain's rules. The subject is the switch. */
        TABLE_FULL,
        /** The release that stored the reason gave it no code. */
        UNSPECIFIED;

        /** The word for this code in JSON and in the shell. */
        public String keyword() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Code code;
    private final String subject;
    private final String sentence;

    public Reason(Code code, Object subject, String sentence) {
        this.code = Objects.requireNonNull(code);
        this.subject = subject.toString();
        this.sentence = Objects.requireNonNull(sentence);
    }

    /** A reason that is about nothing in particular. */
    public Reason(Code code, String sentence) {
        this(code, "", sentence);
    }

    /** Several reasons as one, with the code of the first. */
    public static Optional<Reason> join(List<Reason> reasons) {
        return reasons.stream().reduce((first, next) -> first.withSentence(first + "; " + next));
    }

    public Code code() {
        return code;
    }

    /** What the cause is about, without amounts; empty unless the {@link Code} says what it is. */
    public String subject() {
        return subject;
    }

    /** Its wording may change from release to release. */
    public String sentence() {
        return sentence;
    }

    /** The same cause in other words. */
    public Reason withSentence(String reworded) {
        return new Reason(code, subject, reworded);
    }

    /** Whether the two differ at most in their amounts and wording. */
    public boolean hasSameCauseAs(Reason other) {
        return code == other.code && subject.equals(other.subject);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Reason && hasSameCauseAs((Reason) other) && sentence.equals(((Reason) other).sentence);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code.name(), subject, sentence);
    }

    @Override
    public String toString() {
        return sentence;
    }
}
