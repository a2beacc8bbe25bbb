package org.chainloom.planner;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.chainloom.format.PlanMismatchException;
import org.chainloom.format.PlanReader;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.text.FileKind;
import org.chainloom.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chainloom verify}. */
@Command(
        name = "verify",
        description = "Checks any plan against its problem: hosts, paths, constraints, capacities and stated figures.",
        footer = {
            "%nExit status: 0 the plan is valid, 1 it is not, 2 bad input.",
            "%nExample: chainloom verify examples/campus.problem.json plan.json"
        })
final class VerifyCommand implements Callable<Integer> {
    private static final int MAX_LISTED = 50;

    private final Console console;

    @Parameters(index = "0", paramLabel = "PROBLEM", description = "A problem file, plain or gzipped.")
    private Path problemFile;

    @Parameters(index = "1", paramLabel = "PLAN", description = "A plan file; - for standard input.")
    private Path planFile;

    @Option(names = "--allow-overload", description = "Accept loads above capacity, as the paper's method makes them.")
    private boolean allowOverload;

    VerifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Problem problem = console.problem(problemFile);
        PlanReader.Overload overload = allowOverload ? PlanReader.Overload.ALLOWED : PlanReader.Overload.REFUSED;
        return console.read(
                planFile,
                bytes -> FileKind.PLAN.read(bytes, document -> {
                    try {
                        return valid(PlanReader.read(document, problem, overload));
                    } catch (PlanMismatchException e) {
                        return invalid(e.violations());
                    }
                }));
    }

    private int valid(Plan plan) {
        if (plan.status() == Plan.Status.OK) {
            Summary summary = new Summary(plan, false);
            console.out().println("Valid. " + summary.outcome());
            console.out().println(summary.load());
        } else {
            console.out()
                    .println("Valid, but it holds no embedding. Its status, " + Words.keyword(plan.status())
                            + ", is a claim that is not checked.");
        }
        return ExitStatus.OK;
    }

    private int invalid(List<String> violations) {
        console.out().println("Invalid: " + Figures.count(violations.size(), "violation") + ".");
        violations.stream().limit(MAX_LISTED).forEach(line -> console.out().println("  " + Words.printable(line)));
        if (violations.size() > MAX_LISTED) {
            console.out().println("  ... and " + (violations.size() - MAX_LISTED) + " more");
        }
        return ExitStatus.FAILED;
    }
}
