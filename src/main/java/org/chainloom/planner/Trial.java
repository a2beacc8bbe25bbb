package org.chainloom.planner;

import java.util.List;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Run;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Verifier;
import org.chainloom.text.Words;

/** One method's run on one problem: the plan, which has passed the verifier, and how it came about. */
final class Trial {
    private final Plan plan;
    private final History history;

    private Trial(Plan plan, History history) {
        this.plan = plan;
        this.history = history;
    }

    /** Plans, and meanwhile shows progress if a person is watching. */
    static Trial run(
            Console console, Algorithm algorithm, Embedder embedder, Problem problem, double seconds, long seed) {
        History history = new History();
        Run run = new Run(Options.duration(seconds), seed, history);
        ProgressLine progress = new ProgressLine(console, Words.keyword(algorithm), run, history);
        progress.start();
        try {
            return new Trial(verified(embedder.embed(problem, run), algorithm), history);
        } finally {
            progress.stop();
        }
    }

    static Plan verified(Plan plan, Algorithm algorithm) {
        List<String> violations =
                algorithm.keyword().equals("paper") ? Verifier.violationsBesidesOverload(plan) : Verifier.violations(plan);
        if (!violations.isEmpty()) {
            throw new IllegalStateException(Words.keyword(algorithm) + " made an invalid plan: " + violations.get(0));
        }
        return plan;
    }

    Plan plan() {
        return plan;
    }

    History history() {
        return history;
    }
}
