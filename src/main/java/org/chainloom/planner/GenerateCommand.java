package org.chainloom.planner;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chainloom.format.ProblemWriter;
import org.chainloom.model.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chainloom generate}. */
@Command(
        name = "generate",
        description = "Writes a seeded problem file, on a topology file or a built-in shape.",
        footer = "%nExample: chainloom generate --topology fat-tree:8 --requests 200 --output problem.json")
final class GenerateCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private WorkloadOptions workload;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same file. Default: 1.")
    private long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write it, gzipped if the name ends in .gz. Default: standard output.")
    private Path output;

    GenerateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (output != null) {
            console.checkWritable(output);
        }
        Problem problem = workload.generate(console, seed);
        if (output == null) {
            console.print(out -> ProblemWriter.write(problem, out));
        } else {
            console.write(output, out -> ProblemWriter.write(problem, out));
            console.out().println("Wrote " + Figures.size(problem) + " to " + output + ".");
        }
        return ExitStatus.OK;
    }
}
