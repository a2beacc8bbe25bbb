package org.chainloom.control.probe;

import java.util.function.Function;
import org.onosproject.net.DeviceId;

/**
 * Packets that go the way of a probe but for the function: from the leader to a switch, into the rule that catches
 * probes, and back. They tell a hang from a lost connection, a new master or a missing rule.
 */
final class ControlLoop {
    /** When nothing has come back for this long, the rule may be gone, and a probe could get away. */
    private static final int QUIET = Ticks.ofMillis(100);

    /** When packets take this long, ONOS or the switch is overloaded, and probes would add to that. */
    private static final int SLOW = Ticks.ofMillis(1000);

    private static final int BLIND = Ticks.ofMillis(10_000);

    final int target;
    final DeviceId device;
    final Function<Token, byte[]> frames;

    private long sent;
    private long heard;
    private long clearSince = Ticks.NEVER;
    private long clearUntil = Ticks.NEVER;
    private long waitingSince = Ticks.NEVER;
    private boolean prompt;

    ControlLoop(int target, DeviceId device, Function<Token, byte[]> frames) {
        this.target = target;
        this.device = device;
        this.frames = frames;
    }

    /** Returns the number of the packet to send. */
    long send(long now) {
        if (waitingSince == Ticks.NEVER) {
            waitingSince = now;
        }
        return ++sent;
    }

    void hear(Token token, long now) {
        if (token.number > heard) {
            if (token.number > heard + 1 || clearSince == Ticks.NEVER) {
                clearSince = token.tick;
            }
            heard = token.number;
            clearUntil = token.tick;
            waitingSince = Ticks.NEVER;
            prompt = now - token.tick <= SLOW;
        }
    }

    /** Every packet that was sent from this tick to {@link #clearUntil} has come back. */
    long clearSince() {
        return clearSince;
    }

    long clearUntil() {
        return clearUntil;
    }

    /** Whether probes may be sent. */
    boolean isOpen(long now) {
        return prompt && waited(now) <= QUIET;
    }

    boolean isBlind(long now) {
        return waited(now) >= BLIND;
    }

    private long waited(long now) {
        return waitingSince == Ticks.NEVER ? 0 : now - waitingSince;
    }
}
