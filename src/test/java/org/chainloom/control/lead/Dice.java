package org.chainloom.control.lead;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The one source of chance in a {@link Scenario}, and the log of what has come of it. */
final class Dice {
    private static final boolean TRACE = Boolean.getBoolean("simulation.trace");

    final Random random;

    /** How many there have been of each kind. */
    final Multiset<String> faults = TreeMultiset.create();

    LongSupplier time = () -> 0;

    private long digest;

    Dice(long seed) {
        // The first draws of neighbouring seeds are much alike.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    /** From 1 to a limit, as often about 10 as about 1,000. */
    long millis(long limit) {
        return (long) StrictMath.pow(limit, random.nextDouble());
    }

    void fault(String kind, Object subject) {
        faults.add(kind);
        note(kind.hashCode(), () -> "FAULT " + kind + ": " + subject);
    }

    /** The hash must be the same in every JVM. */
    void note(long hash, Supplier<String> line) {
        digest = 31 * (31 * digest + time.getAsLong()) + hash;
        if (TRACE) {
            System.out.println(time.getAsLong() + " " + brief(line.get()));
        }
    }

    /** Differs between two runs in which anything was noted differently, or at another time. */
    long digest() {
        return digest;
    }

    static String brief(String text) {
        return text.replaceAll("of:0+", "s").replaceAll("(00:){5}0", "h");
    }
}
