package org.chainloom.planner;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.chainloom.planner.simulate.Measure;
import org.chainloom.planner.simulate.OnlineMethod;
import org.chainloom.planner.simulate.Timeline;
import org.chainloom.text.Words;

/** Each method's profit, acceptance and utilisation over time, in four panels, as SVG. */
final class TimelinePlot {
    private static final int WIDTH = 860;
    private static final int HEIGHT = 600;
    private static final int LEFT = 90;
    private static final int TOP = 85;
    private static final int PANEL_WIDTH = 320;
    private static final int PANEL_HEIGHT = 190;
    private static final int ACROSS = 410;
    private static final int DOWN = 265;
    private static final int LEGEND_Y = 45;
    private static final int LEGEND_WIDTH = 120;
    private static final int TICKS = 5;

    /** Smaller spans of time or profit are drawn as this one. */
    private static final double LEAST_SPAN = 1e-6;

    private final SimulationReport report;
    private final Svg svg = new Svg(WIDTH, HEIGHT);

    /** The time at the left edge: 0, unless the run is short beside the time at which it starts. */
    private final double origin;

    private final double span;

    TimelinePlot(SimulationReport report) {
        this.report = report;
        Timeline any = report.timelines().values().iterator().next();
        double first = any.samples().get(0).get(Measure.TIME);
        origin = first > any.last(Measure.TIME) / 2 ? first : 0;
        span = any.last(Measure.TIME) - origin < LEAST_SPAN ? 1 : any.last(Measure.TIME) - origin;
        draw();
    }

    String svg() {
        return svg.document();
    }

    private void draw() {
        svg.label(LEFT, LEGEND_Y / 2.0, "start", report.title());
        int x = LEFT;
        for (OnlineMethod method : report.timelines().keySet()) {
            svg.legend(x, LEGEND_Y, Svg.stroke(colour(method)), Words.keyword(method));
            x += LEGEND_WIDTH;
        }
        double most = report.bound().orElse(0);
        for (Timeline timeline : report.timelines().values()) {
            most = Math.max(most, timeline.last(Measure.PROFIT));
        }
        DoubleUnaryOperator y = panel(LEFT, TOP, Measure.PROFIT, "Profit so far", most < LEAST_SPAN ? 1 : most);
        if (report.bound().isPresent()) {
            svg.add(
                    "<path d='M%d %.1f h%d' %s/>",
                    LEFT, y.applyAsDouble(report.bound().getAsDouble()), PANEL_WIDTH, Svg.DASHED);
            svg.legend(x, LEGEND_Y, Svg.DASHED, "proved bound");
        }
        panel(LEFT + ACROSS, TOP, Measure.ACCEPTANCE, "Acceptance so far", 1);
        panel(LEFT, TOP + DOWN, Measure.LINK_UTILISATION, "Utilisation of links", 1);
        panel(LEFT + ACROSS, TOP + DOWN, Measure.FUNCTION_UTILISATION, "Utilisation of functions", 1);
    }

    /** Draws one measure from 0 up, and returns where a value is on the page. */
    private DoubleUnaryOperator panel(int left, int top, Measure measure, String name, double most) {
        int bottom = top + PANEL_HEIGHT;
        double step = Svg.roundStep(most / TICKS);
        double rows = Math.ceil(most / step);
        DoubleUnaryOperator y = value -> bottom - PANEL_HEIGHT * value / (rows * step);
        svg.label(left, top - 10, "start", name);
        for (int row = 0; row <= rows; row++) {
            double value = row * step;
            svg.row(
                    left,
                    left + PANEL_WIDTH,
                    y.applyAsDouble(value),
                    measure == Measure.PROFIT ? Figures.amount(value) : Figures.percent(value));
        }
        double seconds = Svg.roundStep(span / TICKS);
        for (int column = 0; column * seconds <= span; column++) {
            svg.column(left + PANEL_WIDTH * column * seconds / span, top, bottom, Figures.amount(column * seconds));
        }
        svg.label(
                left + PANEL_WIDTH / 2.0,
                bottom + 38,
                "middle",
                origin == 0 ? "seconds" : "seconds after " + Figures.amount(origin));
        report.timelines().forEach((method, timeline) -> {
            StringBuilder points = new StringBuilder();
            for (Map<Measure, Double> sample : timeline.samples()) {
                points.append(String.format(
                        Locale.ROOT,
                        "%.1f,%.1f ",
                        x(left, sample.get(Measure.TIME)),
                        y.applyAsDouble(sample.get(measure))));
            }
            svg.add("<polyline points='%s' fill='none' %s/>", points.toString().strip(), Svg.stroke(colour(method)));
            svg.add(
                    "<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>",
                    x(left, timeline.last(Measure.TIME)), y.applyAsDouble(timeline.last(measure)), colour(method));
        });
        return y;
    }

    private double x(int left, double time) {
        return left + PANEL_WIDTH * (time - origin) / span;
    }

    private static String colour(OnlineMethod method) {
        return Svg.colour(List.of(OnlineMethod.values()).indexOf(method));
    }
}
