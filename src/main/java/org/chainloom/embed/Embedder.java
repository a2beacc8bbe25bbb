package org.chainloom.embed;

import org.chainloom.model.Plan;
import org.chainloom.model.Problem;

/** A method of embedding. The same problem and seed give the same plan when no time limit cuts in. */
@FunctionalInterface
public interface Embedder {
    /**
     * Plans a problem within the run's time limit, which covers building the model too.
     *
     * @throws IllegalArgumentException if this method cannot take such a problem; the message says why
     */
    Plan embed(Problem problem, Run run);
}
