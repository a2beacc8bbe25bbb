package org.chainloom.planner;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.exact.ExactEmbedder;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.format.PlanWriter;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.text.Field;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chainloom plan}. */
@Command(
        name = "plan",
        description = "Embeds the requests of a problem file, and prints the verified plan.",
        footer = {
            "%nExit status: 0 a plan was made, 2 bad input, 3 no plan embeds every request (cost objective).",
            "%nExample: chainloom plan examples/campus.problem.json --time-limit 2 --json"
        })
final class PlanCommand implements Callable<Integer> {
    private static final double QUICK_SECONDS = 10;
    private static final double SLOW_SECONDS = 120;

    private final Console console;

    @Parameters(paramLabel = "PROBLEM", description = "A problem file, plain or gzipped; - for standard input.")
    private Path file;

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description = "profit (admit the most valuable) or cost (embed all cheaply). Default: the file's.")
    private String objective;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "auto (default), paper, exact or greedy.")
    private String algorithmName = "auto";

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Counted from when the problem is read. Default: 10; 120 for paper and exact.")
    private String timeLimit;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the random choices. Default: 1.")
    private long seed = 1;

    @Option(names = "--json", description = "Print the plan file, and nothing else, instead of a summary.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Also draw the plan, as one self-contained web page.")
    private Path html;

    @Option(names = "--all", description = "List every request in the summary, however many there are.")
    private boolean all;

    @Option(names = "--solver", paramLabel = "NAME", description = "For exact: scip (default), highs or cp-sat.")
    private String solver;

    @Mixin
    private RoundingOptions rounding;

    PlanCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Algorithm algorithm = Field.of("--algorithm", algorithmName).keyword(Algorithm.class);
        Embedder embedder = embedder(algorithm);
        boolean slow = Options.isSlow(algorithm);
        double seconds = timeLimit != null ? Options.timeLimit(timeLimit) : slow ? SLOW_SECONDS : QUICK_SECONDS;
        if (html != null) {
            console.checkWritable(html);
        }
        Problem problem = problem();
        Plan plan =
                Trial.run(console, algorithm, embedder, problem, seconds, seed).plan();
        plan.warnings().forEach(console::warn);
        if (json) {
            console.print(out -> PlanWriter.write(plan, out));
        } else {
            new Summary(plan, all).print(console.out());
        }
        if (html != null) {
            console.write(html, out -> HtmlReport.write(plan, out));
        }
        return plan.status() == Plan.Status.OK ? ExitStatus.OK : ExitStatus.NO_PLAN;
    }

    private Embedder embedder(Algorithm algorithm) {
        Embedder usual = rounding.embedder(algorithm);
        if (solver == null) {
            return usual;
        }
        Field option = Field.of("--solver", solver);
        String name = option.keyword(List.of("scip", "highs", "cp-sat"));
        if (algorithm != Algorithm.EXACT) {
            throw option.invalid("means nothing to " + algorithm.keyword(), "add --algorithm exact, or leave it out");
        }
        return new ExactEmbedder(
                NativeSolver.Backend.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')));
    }

    private Problem problem() {
        if (objective == null) {
            return console.problem(file);
        }
        Objective wanted = Field.of("--objective", objective).keyword(Objective.class);
        return console.problem(file).withObjective(wanted);
    }
}
