package org.chainloom.planner;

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

    private final Map<Algorithm, Trial> trials;
    private final OptionalDouble bound;
    private final Map<Algorithm, NavigableMap<Double, Double>> curves = new EnumMap<>(Algorithm.class);
    private final Svg svg = new Svg(WIDTH, HEIGHT);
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
        step = Svg.roundStep(spread > 0 ? spread / VALUE_TICKS : 1);
        lowest = Math.floor(values.getMin() / step) * step;
        highest = Math.floor(values.getMax() / step + 1) * step;
        draw();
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

    String svg() {
        return svg.document();
    }

    private void draw() {
        Problem problem = trials.values().iterator().next().plan().problem();
        svg.label(
                LEFT,
                TOP / 2.0,
                "start",
                "Best " + problem.objective().keyword() + " so far: " + Figures.size(problem));
        axes();
        int row = 0;
        if (bound.isPresent()) {
            svg.add("<path d='M%d %.1f H%d' %s/>", LEFT, y(bound.getAsDouble()), RIGHT, Svg.DASHED);
            legend(row++, Svg.DASHED, "proved bound");
        }
        for (Algorithm algorithm : curves.keySet()) {
            method(algorithm, row++);
        }
    }

    private void axes() {
        for (int decade = firstDecade; decade <= lastDecade; decade++) {
            double seconds = Math.pow(10, decade);
            svg.column(x(seconds), TOP, BOTTOM, Figures.measured(seconds));
        }
        svg.label((LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", "seconds");
        for (int tick = 0; tick <= Math.round((highest - lowest) / step); tick++) {
            double value = lowest + tick * step;
            svg.row(LEFT, RIGHT, y(value), Figures.amount(value));
        }
    }

    private void method(Algorithm algorithm, int row) {
        String colour = Svg.colour(List.of(Algorithm.values()).indexOf(algorithm));
        String stroke = Svg.stroke(colour);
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
        svg.add("<path d='M%.1f %.1f%s' fill='none' %s/>", x(start), y(curve.get(start)), steps, stroke);
        svg.add("<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>", x(curve.lastKey()), y(plan.value()), colour);
        String load = Summary.overloads(plan)
                ? " (load " + Figures.percent(plan.loads().maxShare()) + ")"
                : "";
        legend(row, stroke, algorithm.keyword() + load);
    }

    private void legend(int row, String stroke, String name) {
        svg.legend(RIGHT + 16, TOP + 10 + row * LEGEND_ROW, stroke, name);
    }

    private double x(double seconds) {
        return LEFT + (RIGHT - LEFT) * (Math.log10(seconds) - firstDecade) / (lastDecade - firstDecade);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * (value - lowest) / (highest - lowest);
    }
}
