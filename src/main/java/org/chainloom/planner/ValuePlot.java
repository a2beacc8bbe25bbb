package org.chainloom.planner;

import com.google.errorprone.annotations.FormatMethod;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.chainloom.embed.Algorithm;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.text.Words;

/** Each method's best value over logarithmic time, and the best bound, as SVG. No text in it comes from a user. */
final class ValuePlot {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 420;
    private static final int LEFT = 80;
    private static final int RIGHT = 570;
    private static final int TOP = 45;
    private static final int BOTTOM = 365;
    private static final int LEGEND_ROW = 22;
    private static final int VALUE_TICKS = 6;
    private static final double EARLIEST_SECONDS = 1e-3;
    /** Okabe and Ito's, which stay apart for colour-blind readers. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");

    private final Map<Algorithm, Trial> trials;
    private final OptionalDouble bound;
    private final Map<Algorithm, NavigableMap<Double, Double>> curves = new EnumMap<>(Algorithm.class);
    private final StringBuilder svg = new StringBuilder();
    private final int firstDecade;
    private final int lastDecade;
    private final double step;
    private final double lowest;
    private final double highest;

    ValuePlot(Map<Algorithm, Trial> trials, OptionalDouble bound) {
        this.trials = trials;
        this.bound = bound;
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        trials.forEach((algorithm, trial) -> {
            curves.put(algorithm, curve(trial));
            curves.get(algorithm).keySet().forEach(times::accept);
            curves.get(algorithm).values().forEach(values::accept);
            times.accept(Math.max(EARLIEST_SECONDS, trial.plan().totalSeconds()));
        });
        bound.ifPresent(values);
        if (values.getCount() == 0) {
            values.accept(0);
        }
        firstDecade = (int) Math.floor(Math.log10(times.getMin()));
        lastDecade = Math.max(firstDecade + 1, (int) Math.ceil(Math.log10(times.getMax())));
        double spread = Math.max(values.getMax() - values.getMin(), Math.abs(values.getMax()) / 100);
        step = roundStep(spread > 0 ? spread / VALUE_TICKS : 1);
        lowest = Math.floor(values.getMin() / step) * step;
        highest = Math.floor(values.getMax() / step + 1) * step;
    }

    /** Starts at the first plan that embeds something, and ends with the plan that was returned. */
    private static NavigableMap<Double, Double> curve(Trial trial) {
        NavigableMap<Double, Double> curve = new TreeMap<>();
        Plan plan = trial.plan();
        if (plan.status() == Plan.Status.OK) {
            trial.progressLog().values().headMap(plan.totalSeconds()).forEach((seconds, value) -> {
                if (value > 0) {
                    curve.put(Math.max(EARLIEST_SECONDS, seconds), value);
                }
            });
            curve.put(Math.max(EARLIEST_SECONDS, plan.totalSeconds()), plan.value());
        }
        return curve;
    }

    /** The next of 1, 2, 5, 10, 20 and so on. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    String svg() {
        Problem problem = trials.values().iterator().next().plan().problem();
        svg.setLength(0);
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13'>",
                WIDTH, HEIGHT);
        add("<rect width='%d' height='%d' fill='white'/>", WIDTH, HEIGHT);
        label(LEFT, TOP / 2.0, "start", "Best " + problem.objective().keyword() + " so far: " + Figures.size(problem));
        axes();
        int row = 0;
        if (bound.isPresent()) {
            String dashed = "stroke='black' stroke-dasharray='6 4'";
            add("<path d='M%d %.1f H%d' %s/>", LEFT, y(bound.getAsDouble()), RIGHT, dashed);
            legend(row++, dashed, "proved bound");
        }
        for (Algorithm algorithm : curves.keySet()) {
            method(algorithm, row++);
        }
        add("</svg>");
        return svg.toString();
    }

    private void axes() {
        for (int decade = firstDecade; decade <= lastDecade; decade++) {
            double seconds = Math.pow(10, decade);
            add("<path d='M%.1f %d V%d' stroke='#ddd'/>", x(seconds), TOP, BOTTOM);
            label(x(seconds), BOTTOM + 20, "middle", Figures.measured(seconds));
        }
        label((LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", "seconds");
        for (int tick = 0; tick <= Math.round((highest - lowest) / step); tick++) {
            double value = lowest + tick * step;
            add("<path d='M%d %.1f H%d' stroke='#ddd'/>", LEFT, y(value), RIGHT);
            label(LEFT - 8, y(value) + 4, "end", Figures.amount(value));
        }
    }

    private void method(Algorithm algorithm, int row) {
        String colour = COLOURS.get(List.of(Algorithm.values()).indexOf(algorithm) % COLOURS.size());
        String stroke = "stroke='" + colour + "' stroke-width='2'";
        NavigableMap<Double, Double> curve = curves.get(algorithm);
        Plan plan = trials.get(algorithm).plan();
        if (curve.isEmpty()) {
            legend(row, stroke, algorithm.keyword() + " (" + Words.keyword(plan.status()) + ")");
            return;
        }
        StringBuilder steps = new StringBuilder();
        curve.forEach(
                (seconds, value) -> steps.append(String.format(Locale.ROOT, " H%.1f V%.1f", x(seconds), y(value))));
        double start = curve.firstKey();
        add("<path d='M%.1f %.1f%s' fill='none' %s/>", x(start), y(curve.get(start)), steps, stroke);
        add("<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>", x(curve.lastKey()), y(plan.value()), colour);
        String load = Summary.overloads(plan)
                ? " (load " + Figures.percent(plan.loads().maxShare()) + ")"
                : "";
        legend(row, stroke, algorithm.keyword() + load);
    }

    private void legend(int row, String stroke, String name) {
        int y = TOP + 10 + row * LEGEND_ROW;
        add("<path d='M%d %d h22' %s/>", RIGHT + 16, y, stroke);
        label(RIGHT + 44, y + 4, "start", name);
    }

    private void label(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
    }

    private double x(double seconds) {
        return LEFT + (RIGHT - LEFT) * (Math.log10(seconds) - firstDecade) / (lastDecade - firstDecade);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * (value - lowest) / (highest - lowest);
    }

    @FormatMethod
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
