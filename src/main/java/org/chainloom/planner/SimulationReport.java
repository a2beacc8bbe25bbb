package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.OptionalDouble;
import org.chainloom.format.JsonOutput;
import org.chainloom.planner.simulate.Measure;
import org.chainloom.planner.simulate.OnlineMethod;
import org.chainloom.planner.simulate.Timeline;
import org.chainloom.planner.simulate.Timetable;
import org.chainloom.text.Table;
import org.chainloom.text.Words;

/** The methods' timelines for one timetable, as a table, JSON and CSV. No text in it comes from a user. */
final class SimulationReport {
    /** Keeps milliseconds since 1970, and hides what adding and subtracting leave in the last digits. */
    private static final MathContext DIGITS = new MathContext(13);

    private final Timetable timetable;
    private final Map<OnlineMethod, Timeline> timelines;
    private final OptionalDouble bound;

    SimulationReport(Timetable timetable, Map<OnlineMethod, Timeline> timelines, OptionalDouble bound) {
        this.timetable = timetable;
        this.timelines = timelines;
        this.bound = bound;
    }

    Map<OnlineMethod, Timeline> timelines() {
        return timelines;
    }

    /** Proved: no method earns more, even if it knows the future. */
    OptionalDouble bound() {
        return bound;
    }

    String title() {
        return Figures.count(timetable.arrivals().size(), "arrival") + " of " + Figures.size(timetable.problem())
                + (timetable.hasDepartures() ? ", with departures" : ", without departures");
    }

    /** How much more profit prices bring, as a share. Empty unless both methods ran and earned something. */
    OptionalDouble gain() {
        Timeline cheapest = timelines.get(OnlineMethod.CHEAPEST);
        Timeline priced = timelines.get(OnlineMethod.PRICED);
        return cheapest == null || priced == null || cheapest.last(Measure.PROFIT) == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(priced.last(Measure.PROFIT) / cheapest.last(Measure.PROFIT) - 1);
    }

    /** Empty unless there is a bound above 0. */
    OptionalDouble shareOfBound(OnlineMethod method) {
        return bound.orElse(0) > 0
                ? OptionalDouble.of(timelines.get(method).last(Measure.PROFIT) / bound.getAsDouble())
                : OptionalDouble.empty();
    }

    static String percent(OptionalDouble share) {
        return share.isPresent() ? Figures.percent(share.getAsDouble()) : Figures.NONE;
    }

    void print(PrintWriter out) {
        Table table =
                new Table().row("METHOD", "ACCEPTED", "ACCEPTANCE", "PROFIT", "OF BOUND", "COST", "LINKS", "FUNCTIONS");
        timelines.forEach((method, timeline) -> table.row(
                Words.keyword(method),
                Figures.amount(timeline.last(Measure.ACCEPTED)),
                Figures.percent(timeline.last(Measure.ACCEPTANCE)),
                Figures.amount(timeline.last(Measure.PROFIT)),
                percent(shareOfBound(method)),
                Figures.amount(timeline.last(Measure.COST)),
                Figures.percent(timeline.last(Measure.LINK_UTILISATION)),
                Figures.percent(timeline.last(Measure.FUNCTION_UTILISATION))));
        out.println(title() + ".");
        out.println();
        table.lines().forEach(out::println);
        out.println();
        gain().ifPresent(gain -> out.println("Gain in profit: " + Figures.percent(gain) + "."));
        bound.ifPresent(most -> out.println("No method can earn more than " + Figures.amount(most) + "."));
    }

    void writeJson(OutputStream out) throws IOException {
        try (JsonOutput json = new JsonOutput(out)) {
            json.block()
                    .field("departures", timetable.hasDepartures())
                    .field("bound", bound)
                    .field("gain", gain());
            json.key("methods").list();
            for (Map.Entry<OnlineMethod, Timeline> method : timelines.entrySet()) {
                Timeline timeline = method.getValue();
                json.block().field("method", Words.keyword(method.getKey()));
                write(json, Iterables.getLast(timeline.samples()));
                json.field("cutShort", timeline.cutShort()).key("samples").list();
                for (Map<Measure, Double> sample : timeline.samples()) {
                    write(json.record(), sample);
                    json.end();
                }
                json.end().end();
            }
            json.end().end();
        }
    }

    private static void write(JsonOutput json, Map<Measure, Double> sample) throws IOException {
        for (Measure measure : Measure.values()) {
            json.field(measure.key(), rounded(sample.get(measure)).doubleValue());
        }
    }

    void writeCsv(OutputStream out) throws IOException {
        Writer csv = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        csv.write("method");
        for (Measure measure : Measure.values()) {
            csv.write("," + measure.key());
        }
        for (Map.Entry<OnlineMethod, Timeline> method : timelines.entrySet()) {
            for (Map<Measure, Double> sample : method.getValue().samples()) {
                csv.write("\n" + Words.keyword(method.getKey()));
                for (Measure measure : Measure.values()) {
                    csv.write("," + rounded(sample.get(measure)).toPlainString());
                }
            }
        }
        csv.write("\n");
        csv.flush();
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    }
}
