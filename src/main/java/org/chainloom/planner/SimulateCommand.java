package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.embed.solver.SolverUnavailableException;
import org.chainloom.model.Plan;
import org.chainloom.planner.simulate.OnlineMethod;
import org.chainloom.planner.simulate.Simulator;
import org.chainloom.planner.simulate.Timeline;
import org.chainloom.planner.simulate.Timetable;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chainloom simulate}. */
@Command(
        name = "simulate",
        description = "Lets requests arrive one at a time and leave, and compares the ways to place them.",
        footer = "%nExample: chainloom simulate --requests 200 --rate 2 --lifetime 100 --plot load.svg")
final class SimulateCommand implements Callable<Integer> {
    private static final int MAX_RUNS = 1_000;
    private static final int MAX_SAMPLES = 100_000;

    private final Console console;

    @Parameters(
            paramLabel = "PROBLEM",
            arity = "0..1",
            description = "A problem file. Without one, a problem is generated from the options that follow.")
    private Path file;

    @Mixin
    private WorkloadOptions workload;

    @Mixin
    private ArrivalOptions times;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the problem and the times. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Repeat with this many seeds, and print only each one's profits and bound. Default: 1.")
    private String runs = "1";

    @Option(
            names = "--methods",
            paramLabel = "NAME",
            split = ",",
            description = "Which to run, separated by commas. Default: cheapest,priced.")
    private List<String> names = List.of();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For placing one request. Default: 1.")
    private String timeLimit = "1";

    @Option(
            names = "--bound-time",
            paramLabel = "SECONDS",
            description = "For the bound of a run without departures; 0 for none. Default: 3.")
    private String boundTime = "3";

    @Option(names = "--samples", paramLabel = "N", description = "How often to measure. Default: 200.")
    private String samples = "200";

    @Option(names = "--json", description = "Print the results as JSON, and nothing else.")
    private boolean json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the samples as CSV.")
    private Path csv;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw profit, acceptance and utilisation, as SVG.")
    private Path plot;

    SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        int count = Field.of("--runs", runs).integer(1, MAX_RUNS);
        double boundSeconds = Field.of("--bound-time", boundTime).seconds();
        checkOutputs(count);
        LongFunction<Timetable> timetables = timetables();
        if (count > 1) {
            SeedComparison comparison = new SeedComparison();
            for (int run = 0; run < count; run++) {
                comparison.add(seed + run, report(timetables, seed + run, boundSeconds));
            }
            comparison.print(console.out());
            return ExitStatus.OK;
        }
        SimulationReport report = report(timetables, seed, boundSeconds);
        if (csv != null) {
            console.write(csv, report::writeCsv);
        }
        if (plot != null) {
            console.write(plot, out -> out.write(new TimelinePlot(report).svg().getBytes(UTF_8)));
        }
        if (json) {
            console.print(report::writeJson);
        } else {
            report.print(console.out());
        }
        return ExitStatus.OK;
    }

    private void checkOutputs(int count) {
        if (count > 1 && (json || csv != null || plot != null || !names.isEmpty())) {
            throw new InputException(
                    "--runs prints one table for all methods",
                    "leave out --json, --csv, --plot and --methods, or --runs");
        }
        if (count > 1 && file != null && !times.isGiven()) {
            throw new InputException(
                    "every run of a file would be the same", "draw its times with --rate, or leave out --runs");
        }
        Set<Path> named = new HashSet<>();
        for (Path path : Arrays.asList(file, csv, plot)) {
            if (path != null && !named.add(path.toAbsolutePath().normalize())) {
                throw new InputException(
                        path + " is named twice, and would be overwritten", "give each file its own name");
            }
        }
        Stream.of(csv, plot).filter(Objects::nonNull).forEach(console::checkWritable);
    }

    /** By seed. */
    private LongFunction<Timetable> timetables() {
        if (file == null) {
            return own -> times.apply(Timetable.inOrder(workload.generate(console, own)), own);
        }
        workload.checkNotGiven();
        Timetable given = console.problem(file, Timetable::read);
        return own -> times.apply(given, own);
    }

    private SimulationReport report(LongFunction<Timetable> timetables, long own, double boundSeconds) {
        Timetable timetable = timetables.apply(own);
        return new SimulationReport(timetable, simulate(timetable), bound(timetable, boundSeconds, own));
    }

    private Map<OnlineMethod, Timeline> simulate(Timetable timetable) {
        Set<OnlineMethod> methods =
                names.isEmpty() ? EnumSet.allOf(OnlineMethod.class) : EnumSet.noneOf(OnlineMethod.class);
        names.forEach(name -> methods.add(Field.of("--methods", name).keyword(OnlineMethod.class)));
        Duration limit = Options.duration(Options.timeLimit(timeLimit));
        int sampleCount = Field.of("--samples", samples).integer(1, MAX_SAMPLES);
        Map<OnlineMethod, Timeline> timelines = new EnumMap<>(OnlineMethod.class);
        for (OnlineMethod method : methods) {
            Timeline timeline = Simulator.run(timetable, method, limit, sampleCount);
            timelines.put(method, timeline);
            if (timeline.cutShort() > 0) {
                console.warn("the time limit ended the search of " + Words.keyword(method) + " for "
                        + Figures.count(timeline.cutShort(), "request")
                        + "; raise --time-limit for results that repeat");
            }
        }
        return timelines;
    }

    private OptionalDouble bound(Timetable timetable, double seconds, long own) {
        if (seconds == 0 || timetable.hasDepartures()) {
            return OptionalDouble.empty();
        }
        try {
            Plan plan = Trial.run(
                            console, Algorithm.AUTO, Embedders.of(Algorithm.AUTO), timetable.allAtOnce(), seconds, own)
                    .plan();
            plan.warnings().forEach(console::warn);
            return plan.bound();
        } catch (SolverUnavailableException e) {
            console.warn("there is no bound: " + e.getMessage());
            return OptionalDouble.empty();
        }
    }
}
