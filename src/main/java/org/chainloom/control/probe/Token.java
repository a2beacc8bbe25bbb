package org.chainloom.control.probe;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** What a probe carries: who sent it, for what, and when. */
public final class Token {
    private static final byte[] MARK = "Chainloom probe ".getBytes(StandardCharsets.US_ASCII);

    static final int BYTES = MARK.length + 3 * Long.BYTES + Integer.BYTES;

    /** Random for each prober, so that neither an earlier leader's probe nor a forged one counts. */
    final long session;

    /** The function, or the control loop. */
    final int target;

    /** Counts the target's packets. */
    final long number;

    final long tick;

    Token(long session, int target, long number, long tick) {
        this.session = session;
        this.target = target;
        this.number = number;
        this.tick = tick;
    }

    static Optional<Token> read(byte[] bytes) {
        if (bytes.length < BYTES || !Arrays.equals(bytes, 0, MARK.length, MARK, 0, MARK.length)) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, MARK.length, BYTES - MARK.length);
        return Optional.of(new Token(in.getLong(), in.getInt(), in.getLong(), in.getLong()));
    }

    byte[] write() {
        byte[] bytes = new byte[BYTES];
        ByteBuffer.wrap(bytes)
                .put(MARK)
                .putLong(session)
                .putInt(target)
                .putLong(number)
                .putLong(tick);
        return bytes;
    }
}
