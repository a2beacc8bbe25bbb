package org.chainloom.embed.auto;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.chainloom.embed.Plans;
import org.chainloom.embed.Run;
import org.chainloom.embed.auto.search.Selection;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.pricing.IndexedProblem;
import org.chainloom.model.Mapping;
import org.chainloom.model.Plan;

/** The best plan and the best bound of a run so far, both as scores: the profit, or the cost negated. */
final class BestSoFar {
    private static final double NONE = Double.NEGATIVE_INFINITY;
    /** A plan within this share of the bound counts as optimal. */
    private static final double CLOSED = 2e-7;
    /** The share of a bound that is added before it is rounded down, to cover its own rounding errors. */
    private static final double SAFETY = 1e-6;

    private static final int MAX_DECIMALS = 6;

    private final IndexedProblem indexed;
    private final Run run;
    private final List<String> warnings = new ArrayList<>();
    private Selection best;
    private double bound = Double.POSITIVE_INFINITY;
    private double boundSeconds;
    private double[] prices = {};
    /** Every plan's score is a multiple of this; 0 if no such number is known. */
    private double step;

    BestSoFar(IndexedProblem indexed, Run run) {
        this.indexed = indexed;
        this.run = run;
        best = new Selection(indexed, List.of());
    }

    Selection best() {
        return best;
    }

    double bound() {
        return bound;
    }

    /** The score from which a plan counts as optimal. */
    double enough() {
        return bound - CLOSED * Math.abs(bound);
    }

    /** Whether the plan is optimal, or there is none. */
    boolean isSettled() {
        return best.score() >= enough();
    }

    /** The size of a good plan's score; above 0. */
    double scale() {
        return bound != 0 ? Math.abs(bound) : best.score() < 0 && best.score() > NONE ? -best.score() : 1;
    }

    /** Takes a plan that is no worse than the best. */
    void offer(Selection plan) {
        if (!best.beats(plan)) {
            boolean better = plan.score() > best.score();
            best = plan;
            if (better) {
                report();
            }
        }
    }

    /** Takes a proved bound if it is tighter. Minus infinity says that there is no plan. */
    void prove(double proved) {
        double rounded = step > 0 ? Math.min(proved, step * Math.floor(proved * (1 + SAFETY) / step)) : proved;
        if (rounded < bound) {
            // Noise in the last digits is no news.
            boundSeconds =
                    rounded < enough() || bound == Double.POSITIVE_INFINITY ? run.elapsedSeconds() : boundSeconds;
            bound = rounded;
            report();
        }
    }

    /** From now on, rounds bounds down to a multiple of the profits' greatest common divisor. */
    void roundBounds() {
        BigDecimal divisor = BigDecimal.ZERO;
        for (int request = 0; request < indexed.size() && indexed.isProfit(); request++) {
            BigDecimal profit = BigDecimal.valueOf(indexed.request(request).profit());
            if (profit.scale() > MAX_DECIMALS) {
                return;
            }
            divisor = new BigDecimal(
                    divisor.movePointRight(MAX_DECIMALS)
                            .toBigInteger()
                            .gcd(profit.movePointRight(MAX_DECIMALS).toBigInteger()),
                    MAX_DECIMALS);
        }
        step = divisor.doubleValue();
    }

    void prices(double[] byResource) {
        prices = byResource.clone();
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    private void report() {
        run.report(value(best.score()), value(Math.max(bound, best.score())));
    }

    private OptionalDouble value(double score) {
        return Double.isFinite(score) ? OptionalDouble.of(Math.abs(score)) : OptionalDouble.empty();
    }

    Plan plan(String algorithm) {
        List<Mapping> mappings = new ArrayList<>();
        for (Column column : best.columns()) {
            mappings.add(column.mapping());
        }
        // The reasons come first, so that the plan's time includes theirs.
        Plan explained = Plans.of(indexed.problem(), algorithm, mappings, bound == NONE, run)
                .build();
        Plan.Builder plan = Plan.builder(
                indexed.problem(),
                algorithm,
                explained.mappings(),
                request -> explained.rejections().get(request.id()));
        value(Math.max(bound, best.score())).ifPresent(plan::bound);
        return plan.status(explained.status())
                .prices(prices)
                .warnings(warnings)
                .seconds(boundSeconds, run.elapsedSeconds())
                .build();
    }
}
