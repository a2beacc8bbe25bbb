package org.chainloom.planner;

import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.embed.paper.PaperEmbedder;
import org.chainloom.embed.paper.RoundingParameters;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import picocli.CommandLine.Option;

/** The parameters of the paper's randomized rounding. Each is null unless it is given. */
final class RoundingOptions {
    @Option(
            names = "--alpha",
            paramLabel = "X",
            description = "For paper: the multiple of the LP's value that a try must reach.")
    private String alpha;

    @Option(
            names = "--beta",
            paramLabel = "X",
            description = "For paper: a function's load may reach 1+X (cost: 2+X) times its capacity.")
    private String beta;

    @Option(names = "--gamma", paramLabel = "X", description = "For paper: the same for links.")
    private String gamma;

    @Option(
            names = "--tries",
            paramLabel = "N",
            description = "For paper: the most tries. These four default to the theorems' values.")
    private String tries;

    Embedder embedder(Algorithm algorithm) {
        if (alpha == null && beta == null && gamma == null && tries == null) {
            return Embedders.of(algorithm);
        }
        if (algorithm != Algorithm.PAPER) {
            throw new InputException(
                    "--alpha, --beta, --gamma and --tries mean nothing to " + algorithm.keyword(),
                    "add --algorithm paper, or leave them out");
        }
        RoundingParameters parameters = RoundingParameters.DEFAULTS;
        if (alpha != null) {
            parameters = parameters.withAlpha(Field.of("--alpha", alpha).number());
        }
        if (beta != null) {
            parameters = parameters.withBeta(Field.of("--beta", beta).number());
        }
        if (gamma != null) {
            parameters = parameters.withGamma(Field.of("--gamma", gamma).number());
        }
        if (tries != null) {
            parameters = parameters.withTries(Field.of("--tries", tries).integer(1, Integer.MAX_VALUE));
        }
        return new PaperEmbedder(parameters);
    }
}
