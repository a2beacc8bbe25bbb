package org.chainloom.planner.simulate;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.chainloom.format.ProblemReader;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.InputException;

/** A problem, and when its requests arrive and leave. */
public final class Timetable {
    /** Room for the seconds since 1970, at which a double still tells milliseconds apart. */
    private static final double MAX_SECONDS = 1e12;

    private final Problem problem;
    private final ImmutableList<Arrival> arrivals;
    private final boolean timed;

    private Timetable(Problem problem, List<Arrival> arrivals, boolean timed) {
        if (problem.requests().isEmpty()) {
            throw new InputException("there are no requests to simulate", "give at least one");
        }
        this.problem = problem;
        this.arrivals = ImmutableList.sortedCopyOf(Comparator.comparingDouble(Arrival::time), arrivals);
        this.timed = timed;
    }

    /** The requests arrive in their order, one a second, and stay. */
    public static Timetable inOrder(Problem problem) {
        List<Arrival> arrivals = new ArrayList<>();
        problem.requests().forEach(request -> arrivals.add(new Arrival(request, arrivals.size() + 1, Arrival.FOREVER)));
        return new Timetable(problem, arrivals, false);
    }

    /** Reads a problem file. Where it gives no times, they are those of {@link #inOrder}. */
    public static Timetable read(Field root) {
        Problem problem = ProblemReader.read(root);
        List<Field> requests = root.someFields("requests").items("requests");
        List<Fields> times = requests.stream()
                .map(request -> request.someFields("arrival", "lifetime"))
                .collect(Collectors.toList());
        boolean anyArrival = times.stream().anyMatch(given -> given.has("arrival"));
        List<Arrival> arrivals = new ArrayList<>();
        for (int index = 0; index < times.size(); index++) {
            Fields given = times.get(index);
            if (anyArrival && !given.has("arrival")) {
                throw requests.get(index)
                        .error("this request has no \"arrival\", but others do", "give it for all or for none");
            }
            arrivals.add(new Arrival(
                    problem.requests().get(index),
                    given.optional("arrival").map(Timetable::seconds).orElse(index + 1.0),
                    given.optional("lifetime").map(Timetable::lifetime).orElse(Arrival.FOREVER)));
        }
        return new Timetable(problem, arrivals, anyArrival || times.stream().anyMatch(given -> given.has("lifetime")));
    }

    /** Reads a lifetime, in seconds. */
    public static double lifetime(Field field) {
        if (seconds(field) == 0) {
            throw field.invalid(
                    "is no time at all", "give more than 0 seconds, or leave it out for requests that stay");
        }
        return seconds(field);
    }

    private static double seconds(Field field) {
        if (field.seconds() > MAX_SECONDS) {
            throw field.invalid("is out of range", "give at most 1e12 seconds");
        }
        return field.seconds();
    }

    /**
     * These requests as a Poisson process with exponential lifetimes. They come in random order, and each comes once
     * before any comes again. A seed gives the same order and, but for their scale, the same times at any rate.
     *
     * @param rate arrivals a second
     * @param lifetime the mean, or {@link Arrival#FOREVER}
     */
    public Timetable drawn(int count, double rate, double lifetime, long seed) {
        // A sequence of its own, since the same seed may have drawn the requests.
        Random random = new Random(new SplittableRandom(seed).split().nextLong());
        List<Request> deck = new ArrayList<>(problem.requests());
        List<Arrival> drawn = new ArrayList<>();
        double time = 0;
        for (int index = 0; index < count; index++) {
            if (index % deck.size() == 0) {
                Collections.shuffle(deck, random);
            }
            time += exponential(random) / rate;
            drawn.add(new Arrival(deck.get(index % deck.size()), time, lifetime * exponential(random)));
        }
        return new Timetable(problem, drawn, true);
    }

    /** Above 0, with a mean of 1. */
    private static double exponential(Random random) {
        return -StrictMath.log(Math.max(Double.MIN_NORMAL, random.nextDouble()));
    }

    public Problem problem() {
        return problem;
    }

    /** By time, and in the order given where that is equal. */
    public ImmutableList<Arrival> arrivals() {
        return arrivals;
    }

    /** Whether any time was given or drawn. */
    public boolean isTimed() {
        return timed;
    }

    /** Whether some request may leave in time to make room for another. */
    public boolean hasDepartures() {
        double last = arrivals.get(arrivals.size() - 1).time();
        return arrivals.stream().anyMatch(arrival -> arrival.departure() <= last);
    }

    /** All arrivals as one problem for profit. Without departures, no method earns more than its optimum. */
    public Problem allAtOnce() {
        List<Request> requests = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            Request own = arrival.request();
            requests.add(new Request(
                    String.valueOf(requests.size()), own.profit(), own.nodes(), own.edges(), own.constraints()));
        }
        return new Problem(Objective.PROFIT, problem.substrate(), requests);
    }
}
