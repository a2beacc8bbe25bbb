package org.chainloom.planner.workload;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** The random choices of a workload. Amounts have three digits, so that files stay readable. */
final class RandomChoices {
    private static final MathContext THREE_DIGITS_UP = new MathContext(3, RoundingMode.UP);

    private final Random random;

    RandomChoices(long seed) {
        // Random starts alike for neighbouring seeds, but its sequence is the same on every JVM.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    static double roundUp(double amount) {
        return BigDecimal.valueOf(amount).round(THREE_DIGITS_UP).doubleValue();
    }

    /** Both ends included. */
    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    double uniform(double least, double most) {
        return roundUp(least + (most - least) * random.nextDouble());
    }

    double logNormal(double median, double sigma) {
        return roundUp(median * StrictMath.exp(sigma * random.nextGaussian()));
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** Distinct items in random order; all of them if there are too few. */
    <T> List<T> some(List<T> items, int count) {
        List<T> shuffled = new ArrayList<>(items);
        int chosen = Math.min(count, items.size());
        for (int i = 0; i < chosen; i++) {
            Collections.swap(shuffled, i, between(i, items.size() - 1));
        }
        return List.copyOf(shuffled.subList(0, chosen));
    }
}
