package org.chainloom.planner;

import java.util.List;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Run;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Verifier;
import org.chainloom.text.InputException;

/** One method's run on one problem: the plan, which has passed the verifier, and how it came about. */
final class Trial {
    private final Plan plan;
    private final ProgressLog progressLog;
    private final double limitSeconds;

    private Trial(Plan plan, ProgressLog progressLog, double limitSeconds) {
        this.plan = plan;
        this.progressLog = progressLog;
        this.limitSeconds = limitSeconds;
    }

    /** Plans, and meanwhile shows progress if a person is watching. */
    static Trial run(
            Console console, Algorithm algorithm, Embedder embedder, Problem problem, double seconds, long seed) {
        ProgressLog progressLog = new ProgressLog();
        Run run = new Run(Options.duration(seconds), seed, progressLog);
        ProgressLine progress = new ProgressLine(console, algorithm.keyword(), run, progressLog);
        progress.start();
        try {
            return new Trial(verified(embedder.embed(problem, run), algorithm), progressLog, seconds);
        } catch (IllegalArgumentException refusal) {
            throw new InputException(String.valueOf(refusal.getMessage()), "");
        } finally {
            progress.stop();
        }
    }

    static Plan verified(Plan plan, Algorithm algorithm) {
        List<String> violations =
                algorithm == Algorithm.PAPER ? Verifier.violationsBesidesOverload(plan) : Verifier.violations(plan);
        if (!violations.isEmpty()) {
            throw new IllegalStateException(algorithm.keyword() + " made an invalid plan: " + violations.get(0));
        }
        return plan;
    }

    Plan plan() {
        return plan;
    }

    double limitSeconds() {
        return limitSeconds;
    }

    ProgressLog progressLog() {
        return progressLog;
    }
}
