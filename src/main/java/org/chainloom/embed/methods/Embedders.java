package org.chainloom.embed.methods;

import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.auto.AutoEmbedder;
import org.chainloom.embed.exact.ExactEmbedder;
import org.chainloom.embed.greedy.GreedyEmbedder;
import org.chainloom.embed.paper.PaperEmbedder;

/** Makes the embedder that an operator has chosen. */
public final class Embedders {
    private Embedders() {}

    /** The method, with its default settings. */
    public static Embedder of(Algorithm algorithm) {
        switch (algorithm) {
            case AUTO:
                return new AutoEmbedder();
            case PAPER:
                return new PaperEmbedder();
            case EXACT:
                return new ExactEmbedder();
            case GREEDY:
                return new GreedyEmbedder();
            default:
                throw new AssertionError(algorithm);
        }
    }
}
