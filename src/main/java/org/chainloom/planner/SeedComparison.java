package org.chainloom.planner;

import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import org.chainloom.planner.simulate.Measure;
import org.chainloom.planner.simulate.OnlineMethod;
import org.chainloom.text.Table;

/** What both online methods earn in the simulations of several seeds, and on average. */
final class SeedComparison {
    private final Table table = new Table().row("SEED", "CHEAPEST", "PRICED", "BOUND", "GAIN");
    private final DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics cheapestShares = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics pricedShares = new DoubleSummaryStatistics();

    void add(long seed, SimulationReport report) {
        report.gain().ifPresent(gains);
        report.shareOfBound(OnlineMethod.CHEAPEST).ifPresent(cheapestShares);
        report.shareOfBound(OnlineMethod.PRICED).ifPresent(pricedShares);
        table.row(
                seed,
                Figures.amount(report.timelines().get(OnlineMethod.CHEAPEST).last(Measure.PROFIT)),
                Figures.amount(report.timelines().get(OnlineMethod.PRICED).last(Measure.PROFIT)),
                report.bound().isPresent() ? Figures.amount(report.bound().getAsDouble()) : Figures.NONE,
                SimulationReport.percent(report.gain()));
    }

    void print(PrintWriter out) {
        table.lines().forEach(out::println);
        if (gains.getCount() > 0) {
            out.println("Gain in profit: " + Figures.percent(gains.getAverage()) + " on average, from "
                    + Figures.percent(gains.getMin()) + " to " + Figures.percent(gains.getMax()) + ".");
        }
        if (pricedShares.getCount() > 0) {
            out.println("Share of the bound, on average: " + Figures.percent(cheapestShares.getAverage())
                    + " for cheapest, " + Figures.percent(pricedShares.getAverage()) + " for priced.");
        }
    }
}
