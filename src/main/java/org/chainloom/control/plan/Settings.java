package org.chainloom.control.plan;

import java.time.Duration;
import org.chainloom.embed.Algorithm;
import org.chainloom.model.Objective;
import org.chainloom.steer.Scheme;

/** The component properties, checked. */
public final class Settings {
    private static final Duration URGENT = Duration.ofMillis(100);

    private final Objective objective;
    private final Algorithm algorithm;
    private final Duration timeLimit;
    private final long seed;
    private final Scheme scheme;
    private final Duration drainTime;
    private final Duration ruleTimeout;

    public Settings(
            Objective objective,
            Algorithm algorithm,
            Duration timeLimit,
            long seed,
            Scheme scheme,
            Duration drainTime,
            Duration ruleTimeout) {
        this.objective = objective;
        this.algorithm = algorithm;
        this.timeLimit = timeLimit;
        this.seed = seed;
        this.scheme = scheme;
        this.drainTime = drainTime;
        this.ruleTimeout = ruleTimeout;
    }

    public Objective objective() {
        return objective;
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    public Duration timeLimit() {
        return timeLimit;
    }

    public long seed() {
        return seed;
    }

    public Scheme scheme() {
        return scheme;
    }

    /** How long old rules stay for the packets that are still on their way. */
    public Duration drainTime() {
        return drainTime;
    }

    /** How long a switch has to confirm a batch of rules. */
    public Duration ruleTimeout() {
        return ruleTimeout;
    }

    /** Whether the operator has chosen the method that may exceed capacities. */
    public boolean overloads() {
        return algorithm == Algorithm.PAPER;
    }

    /** Whether the method has a plan within milliseconds. */
    public boolean isQuick() {
        return algorithm == Algorithm.AUTO || algorithm == Algorithm.GREEDY;
    }

    /** The settings for chains whose traffic is waiting or flowing: a quick method, and little time. */
    public Settings urgent() {
        return new Settings(
                objective,
                isQuick() ? algorithm : Algorithm.AUTO,
                timeLimit.compareTo(URGENT) < 0 ? timeLimit : URGENT,
                seed,
                scheme,
                drainTime,
                ruleTimeout);
    }
}
