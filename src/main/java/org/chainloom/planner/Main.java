package org.chainloom.planner;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.chainloom.embed.solver.Natives;
import org.chainloom.embed.solver.SolverUnavailableException;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Chooses the command, and turns each kind of failure into a message and an exit status. */
@Command(
        name = "chainloom",
        description = "Plans service chains offline: which to admit, where their functions run, and over which paths.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        if (args.length > 1 && args[0].equals("plan") && !List.of(args).contains("greedy")) {
            // The solver loads on the other core while this one parses the arguments and the problem.
            Natives.preload();
        }
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("chainloom.terminal"));
        System.exit(run(console, args));
    }

    static int run(Console console, String... args) {
        CommandLine command = new CommandLine(new Main());
        for (Object subcommand : subcommands(console, args)) {
            command.addSubcommand(subcommand);
        }
        version(command.getCommandSpec());
        command.getSubcommands().values().forEach(subcommand -> version(subcommand.getCommandSpec()));
        command.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((error, unused) -> misused(console, error))
                .setExecutionExceptionHandler((error, unusedCommand, unusedResult) -> failed(console, error));
        try {
            int status = command.execute(args);
            if (console.out().checkError()) {
                console.error("cannot write to standard output");
                return ExitStatus.FAILED;
            }
            return status;
        } catch (OutOfMemoryError e) {
            console.error("out of memory; give the planner more, as in JAVA_OPTS=-Xmx8g, or plan fewer requests");
            return ExitStatus.FAILED;
        } finally {
            console.out().flush();
        }
    }

    /** Inspecting a command takes a cold JVM a while, so the most common one is set up alone. */
    private static List<Object> subcommands(Console console, String... args) {
        if (args.length > 0 && args[0].equals("plan")) {
            return List.of(new PlanCommand(console));
        }
        return List.of(
                new PlanCommand(console),
                new VerifyCommand(console),
                new GenerateCommand(console),
                new BenchCommand(console),
                new SimulateCommand(console));
    }

    private static void version(CommandSpec command) {
        String version = Main.class.getPackage().getImplementationVersion();
        command.version("Chainloom " + (version == null ? "(not packaged)" : version));
    }

    private static int misused(Console console, ParameterException error) {
        CommandLine command = error.getCommandLine();
        console.error(error.getMessage());
        if (!command.getSubcommands().isEmpty() && !(error instanceof UnmatchedArgumentException)) {
            command.usage(console.err());
        } else {
            UnmatchedArgumentException.printSuggestions(error, console.err());
            console.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitStatus.BAD_INPUT;
    }

    private static int failed(Console console, Exception error) {
        if (error instanceof InputException) {
            console.error(error.getMessage());
            return ExitStatus.BAD_INPUT;
        }
        if (error instanceof SolverUnavailableException || error instanceof UncheckedIOException) {
            console.error(error.getMessage());
        } else {
            console.error("internal error; please report it with your input: " + Words.printable(error.toString()));
            error.printStackTrace(console.err());
        }
        return ExitStatus.FAILED;
    }
}
