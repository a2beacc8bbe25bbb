package org.chainloom.control.probe;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.chainloom.api.Probe;
import org.chainloom.api.ProbeState;
import org.chainloom.network.Attachment;
import org.chainloom.network.LiveInstance;
import org.chainloom.steer.ProbePacket;

/** The probing of one function: when to send, and what its answers show. */
final class Watch {
    /** A function needs a moment more than the switch alone does, whatever its probe says. */
    private static final int LEAST_PATIENCE = Ticks.ofMillis(100);

    private static final int OVERDUE = Ticks.ofMillis(40);

    /** While a probe is overdue, so many pairs are sent in an interval. A function that loses most passes one. */
    private static final int HURRY = 5;

    /** A busy function's next silence is seldom so many times its longest so far. */
    private static final int MARGIN = 4;

    /** However busy it has been, it gets no more than so many times the usual patience. */
    private static final int MOST_PATIENCE = 10;

    /** Added when there is nowhere to move to, since all of a type are silent: that is likelier one stall. */
    private static final int SHARED_STALL = Ticks.ofMillis(2000);

    /** For how long probes must come back, for the first time and after a failure. */
    private static final int FIRST_RUN = Ticks.ofMillis(1000);

    private static final int PROBATION = Ticks.ofMillis(5000);
    private static final int LEAST_RUN = 3;

    /** After so long a silence, or so many probes without a run, the operator is told that they don't come back. */
    private static final int GIVE_UP = Ticks.ofMillis(3000);

    private static final int TRIES = 150;

    final int target;
    final LiveInstance instance;
    final Attachment arms;
    final ProbePacket packet;
    final List<ControlLoop> loops;

    private final int interval;
    private final int usualPatience;
    private final Silence silence = new Silence();
    private ProbeState state;
    private long sent;
    private long lastSent = Ticks.NEVER;
    private long lastAnswered = Ticks.NEVER;
    private int run;
    private boolean sharesStall;

    /** The instance must be usable, and have a probe. */
    Watch(int target, LiveInstance instance, List<ControlLoop> loops, ProbeState state) {
        Probe probe = instance.declared().probe().orElseThrow();
        this.target = target;
        this.instance = instance;
        this.arms = instance.attachment().orElseThrow();
        this.packet = new ProbePacket(instance.declared());
        this.loops = loops;
        this.interval = Ticks.of(probe.interval());
        this.usualPatience = Math.max(LEAST_PATIENCE, probe.misses() * interval);
        this.state = state;
    }

    ProbeState state() {
        return state;
    }

    /** Functions take their turns in different ticks, so that a switch is not sent all probes at once. */
    boolean isDue(long now) {
        return (now + target) % interval == 0;
    }

    boolean isSuspect(long now) {
        return state == ProbeState.PASSING && silence.isOverdue(now, OVERDUE);
    }

    boolean isHurried(long now) {
        return isSuspect(now) && now - lastSent >= interval / HURRY;
    }

    boolean isBlind(long now) {
        return loops.stream().anyMatch(loop -> loop.isBlind(now));
    }

    /** Returns the number of the probe to send. None is sent, and no silence counts, while a loop is closed. */
    OptionalLong send(long now) {
        if (!loops.stream().allMatch(loop -> loop.isOpen(now))) {
            endSilence();
            return OptionalLong.empty();
        }
        silence.begin(now);
        lastSent = now;
        return OptionalLong.of(++sent);
    }

    /** Any answer shows that the function works now, however old its probe. A router may use either arm. */
    boolean hear(Echo echo) {
        boolean through = echo.port.equals(arms.out()) || (arms.routed() && echo.port.equals(arms.in()));
        if (!through || echo.token.tick <= lastAnswered) {
            return false;
        }
        lastAnswered = echo.token.tick;
        if (silence.length() < patience()) {
            silence.remember();
        }
        endSilence();
        int needed = Math.max(LEAST_RUN, (state == ProbeState.FAILING ? PROBATION : FIRST_RUN) / interval);
        if (state != ProbeState.PASSING && ++run >= needed) {
            state = ProbeState.PASSING;
        }
        return true;
    }

    private void endSilence() {
        silence.discard();
        sharesStall = false;
    }

    /** Brings the silence up to date with the control loops. */
    void measure(long now) {
        long since = Ticks.NEVER;
        long until = Long.MAX_VALUE;
        for (ControlLoop loop : loops) {
            since = Math.max(since, loop.clearSince());
            until = Math.min(until, loop.clearUntil());
        }
        silence.measure(since, until, now);
    }

    /**
     * Draws the conclusion from the silence.
     *
     * @param allSuspect whether its type has other instances, and every one is suspect too
     */
    void judge(BooleanSupplier allSuspect) {
        if (silence.length() >= usualPatience) {
            run = 0;
        }
        if (state == ProbeState.PASSING && silence.length() >= patience()) {
            sharesStall = sharesStall || allSuspect.getAsBoolean();
            if (!sharesStall || silence.length() >= patience() + SHARED_STALL) {
                state = ProbeState.FAILING;
            }
        } else if (state == ProbeState.WAITING
                && (silence.length() >= Math.max(GIVE_UP, usualPatience) || sent >= TRIES)) {
            state = ProbeState.UNANSWERED;
        }
    }

    private long patience() {
        return Math.min(
                (long) MOST_PATIENCE * usualPatience, Math.max(usualPatience, MARGIN * silence.longestLately()));
    }
}
