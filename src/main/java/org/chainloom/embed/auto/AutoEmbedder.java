package org.chainloom.embed.auto;

import org.chainloom.embed.Embedder;
import org.chainloom.embed.Run;
import org.chainloom.embed.auto.work.Workers;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;

/**
 * Embeds within capacities, and proves how far from the optimum the plan can be.
 *
 * <p>Each request first takes its cheapest mapping in the room that is left. If that is optimal, as it is when all
 * fit, it is the plan, and neither a solver nor a thread was needed. Otherwise the paper's LP is solved by column
 * generation, and its solution is rounded and repaired until the gap is closed or time is up. Small problems are
 * finished by the exact method.
 */
public final class AutoEmbedder implements Embedder {
    private final int threads;

    /** Uses every core. */
    public AutoEmbedder() {
        this(Runtime.getRuntime().availableProcessors());
    }

    /** Searches on this many threads. The plan for a seed depends on their number. */
    public AutoEmbedder(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads is " + threads + "; give at least 1");
        }
        this.threads = threads;
    }

    /** @throws org.chainloom.embed.solver.SolverUnavailableException if OR-Tools is needed and cannot be loaded */
    @Override
    public Plan embed(Problem problem, Run run) {
        return new AutoStages(new IndexedProblem(problem), run, new Workers(threads))
                .run()
                .plan("auto");
    }
}
