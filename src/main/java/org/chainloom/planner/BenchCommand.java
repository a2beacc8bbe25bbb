package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.embed.solver.Natives;
import org.chainloom.model.Problem;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chainloom bench}. */
@Command(
        name = "bench",
        description = "Runs the methods one after another on one problem, and compares their plans, bounds and times.",
        footer = "%nExample: chainloom bench --family cactus --requests 40 --time-limit 5 --plot value.svg")
final class BenchCommand implements Callable<Integer> {
    private static final int MAX_PATIENCE = 10_000;

    private final Console console;

    @Parameters(
            paramLabel = "PROBLEM",
            arity = "0..1",
            description = "A problem file. Without one, a problem is generated from the options that follow.")
    private Path file;

    @Mixin
    private WorkloadOptions workload;

    @Option(
            names = "--algorithms",
            paramLabel = "NAME",
            split = ",",
            description = "Which to run, separated by commas. Default: auto,paper,exact,greedy.")
    private List<String> names = List.of();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For auto and greedy. Default: 5.")
    private String timeLimit = "5";

    @Option(
            names = "--patience",
            paramLabel = "N",
            description = "How many times as long paper and exact may take. Default: 10.")
    private String patience = "10";

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the problem and the methods. Default: 1.")
    private long seed = 1;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw value against time, as SVG.")
    private Path plot;

    BenchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Set<Algorithm> algorithms = EnumSet.allOf(Algorithm.class);
        if (!names.isEmpty()) {
            algorithms.clear();
            names.forEach(name -> algorithms.add(Field.of("--algorithms", name).keyword(Algorithm.class)));
        }
        double seconds = Options.timeLimit(timeLimit);
        double longSeconds = seconds * Field.of("--patience", patience).integer(1, MAX_PATIENCE);
        if (plot != null) {
            console.checkWritable(plot);
        }
        Problem problem = problem();
        console.out()
                .println(Figures.size(problem) + ", for " + problem.objective().keyword() + "; "
                        + Figures.count(Runtime.getRuntime().availableProcessors(), "core") + ", Java "
                        + Runtime.version().feature() + ".");
        console.out().flush();
        // Otherwise the first method would pay for loading the solver. It still has the coldest JVM.
        Natives.tryLoad();
        Map<Algorithm, Trial> trials = new EnumMap<>(Algorithm.class);
        for (Algorithm algorithm : algorithms) {
            double limit = Options.isSlow(algorithm) ? longSeconds : seconds;
            try {
                trials.put(algorithm, Trial.run(console, algorithm, Embedders.of(algorithm), problem, limit, seed));
                trials.get(algorithm).plan().warnings().forEach(console::warn);
            } catch (InputException refusal) {
                console.warn(algorithm.keyword() + " is left out: " + refusal.getMessage());
            }
        }
        if (trials.isEmpty()) {
            throw new InputException("none of the chosen methods takes this problem", "add auto to --algorithms");
        }
        report(trials, seconds);
        return ExitStatus.OK;
    }

    private Problem problem() {
        if (file == null) {
            return workload.generate(console, seed);
        }
        workload.checkNotGiven();
        return console.problem(file);
    }

    private void report(Map<Algorithm, Trial> trials, double seconds) {
        Comparison comparison = new Comparison(trials);
        comparison.print(console.out());
        Trial auto = trials.get(Algorithm.AUTO);
        if (auto != null && !auto.plan().mappings().isEmpty()) {
            console.out().println(new SingleRequestTiming(auto.plan(), seed).measure(seconds));
        }
        if (plot != null) {
            String svg = new ValuePlot(trials, comparison.bestBound()).svg();
            console.write(plot, out -> out.write(svg.getBytes(UTF_8)));
        }
    }
}
