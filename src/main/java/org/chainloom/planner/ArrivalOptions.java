package org.chainloom.planner;

import org.chainloom.planner.simulate.Arrival;
import org.chainloom.planner.simulate.Timetable;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import picocli.CommandLine.Option;

/** The options that draw the times of a simulation. Each is null unless it is given. */
final class ArrivalOptions {
    private static final int MAX_ARRIVALS = 1_000_000;
    private static final double MIN_RATE = 1e-6;
    private static final double MAX_RATE = 1e6;

    /** How often each request comes if requests leave, so that the empty network at the start counts for little. */
    private static final int PASSES = 5;

    @Option(names = "--rate", paramLabel = "N", description = "Draw random arrivals, this many a second. Default: 1.")
    private String rate;

    @Option(
            names = "--lifetime",
            paramLabel = "SECONDS",
            description = "Draw random lifetimes with this mean. Default: requests stay.")
    private String lifetime;

    @Option(
            names = "--arrivals",
            paramLabel = "N",
            description = "How many to draw. Default: one for each request, or five with --lifetime.")
    private String arrivals;

    boolean isGiven() {
        return rate != null || lifetime != null || arrivals != null;
    }

    /** The timetable as it is, unless one of the options is given. */
    Timetable apply(Timetable given, long seed) {
        if (!isGiven()) {
            return given;
        }
        if (given.isTimed()) {
            throw new InputException(
                    "the file has its own arrivals or lifetimes", "leave out --rate, --lifetime and --arrivals");
        }
        Field perSecond = Field.of("--rate", rate == null ? "1" : rate);
        if (perSecond.number() < MIN_RATE || perSecond.number() > MAX_RATE) {
            throw perSecond.invalid(
                    "is out of range", "give " + Figures.amount(MIN_RATE) + " to " + Figures.amount(MAX_RATE));
        }
        int count = arrivals == null
                ? Math.min(MAX_ARRIVALS, given.arrivals().size() * (lifetime == null ? 1 : PASSES))
                : Field.of("--arrivals", arrivals).integer(1, MAX_ARRIVALS);
        double mean = lifetime == null ? Arrival.FOREVER : Timetable.lifetime(Field.of("--lifetime", lifetime));
        return given.drawn(count, perSecond.number(), mean, seed);
    }
}
