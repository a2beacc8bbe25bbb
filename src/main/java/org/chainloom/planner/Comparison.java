package org.chainloom.planner;

import java.io.PrintWriter;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.chainloom.embed.Algorithm;
import org.chainloom.model.Loads;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.text.Table;
import org.chainloom.text.Words;

/** The trials of one problem, side by side. */
final class Comparison {
    /** Bounds that differ by less than this share count as the same. */
    private static final double SAME_BOUND = 1e-4;

    private final Map<Algorithm, Trial> trials;
    private final boolean profit;

    Comparison(Map<Algorithm, Trial> trials) {
        this.trials = trials;
        this.profit = trials.values().iterator().next().plan().problem().objective() == Objective.PROFIT;
    }

    /** The tightest that any method proved. */
    OptionalDouble bestBound() {
        DoubleStream bounds = trials.values().stream().flatMapToDouble(trial -> trial.plan().bound().stream());
        return profit ? bounds.min() : bounds.max();
    }

    void print(PrintWriter out) {
        Table table = new Table()
                .row("METHOD", "LIMIT", "VALUE", "OF BEST BOUND", "MAX LOAD", "BOUND", "BOUND AT", "DONE AT");
        trials.forEach((algorithm, trial) -> {
            Plan plan = trial.plan();
            Loads loads = plan.loads();
            boolean planned = plan.status() == Plan.Status.OK;
            double bound = bestBound().orElse(0);
            table.row(
                    algorithm.keyword(),
                    Figures.seconds(trial.limitSeconds()),
                    planned ? Figures.amount(plan.value()) : Words.keyword(plan.status()),
                    planned && bound > 0 ? Figures.percent(plan.value() / bound) : Figures.NONE,
                    planned ? Figures.percent(loads.maxShare()) : Figures.NONE,
                    Figures.amount(plan.bound()),
                    plan.bound().isPresent() ? Figures.seconds(plan.boundSeconds()) : Figures.NONE,
                    Figures.seconds(plan.totalSeconds()));
        });
        out.println();
        table.lines().forEach(out::println);
        out.println();
        Trial auto = trials.get(Algorithm.AUTO);
        Trial paper = trials.get(Algorithm.PAPER);
        if (auto != null && paper != null && auto.plan().bound().isPresent()) {
            out.println(timeToBound(auto.plan(), paper));
        }
    }

    private String timeToBound(Plan auto, Trial paper) {
        double ours = auto.bound().getAsDouble();
        double slack = paper.plan().bound().isEmpty()
                ? Double.POSITIVE_INFINITY
                : (paper.plan().bound().getAsDouble() - ours) * (profit ? 1 : -1);
        if (slack < -SAME_BOUND * Math.abs(ours)) {
            return "Time to the bound: auto did not reach paper's bound within its limit.";
        }
        String ratio = Figures.measured(paper.plan().boundSeconds() / auto.boundSeconds());
        return slack <= SAME_BOUND * Math.abs(ours)
                ? "Time to the bound: paper took " + ratio + " times as long as auto."
                : "Time to the bound: paper took " + ratio + " times as long as auto, and ended with a weaker one.";
    }
}
