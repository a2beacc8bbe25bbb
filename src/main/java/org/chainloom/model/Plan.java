package org.chainloom.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The answer to a problem: every request has a mapping or a reason why not. */
public final class Plan {
    /** Under the profit objective there is always a plan. Otherwise, unless {@code OK}, nothing is embedded. */
    public enum Status {
        OK,
        /** Proved: the requests cannot all be embedded. */
        INFEASIBLE,
        /** Neither a plan nor a proof within the limits. */
        NOT_FOUND
    }

    private final Problem problem;
    private final String algorithm;
    private final Status status;
    private final ImmutableList<Mapping> mappings;
    private final ImmutableMap<String, Rejection> rejections;
    private final OptionalDouble bound;
    private final double[] prices;
    private final double boundSeconds;
    private final double totalSeconds;
    private final Optional<Guarantee> guarantee;
    private final ImmutableList<String> warnings;

    private Plan(Builder builder) {
        problem = builder.problem;
        algorithm = builder.algorithm;
        status = builder.status;
        bound = builder.bound;
        prices = builder.prices;
        boundSeconds = builder.boundSeconds;
        totalSeconds = builder.totalSeconds;
        guarantee = builder.guarantee;
        warnings = builder.warnings.build();
        ImmutableList.Builder<Mapping> embedded = ImmutableList.builder();
        ImmutableMap.Builder<String, Rejection> rejected = ImmutableMap.builder();
        for (Request request : problem.requests()) {
            Mapping mapping = builder.mappings.get(request.id());
            if (mapping == null) {
                rejected.put(request.id(), builder.reasons.apply(request));
            } else {
                embedded.add(mapping);
            }
        }
        mappings = embedded.build();
        rejections = rejected.build();
    }

    /**
     * Starts a plan.
     *
     * @param reasons says, for each request without a mapping, why it has none
     */
    public static Builder builder(
            Problem problem, String algorithm, Collection<Mapping> mappings, Function<Request, Rejection> reasons) {
        return new Builder(problem, algorithm, mappings, reasons);
    }

    public Problem problem() {
        return problem;
    }

    public String algorithm() {
        return algorithm;
    }

    public Status status() {
        return status;
    }

    /** In the order of the problem's requests. */
    public ImmutableList<Mapping> mappings() {
        return mappings;
    }

    /** The reason for each request without a mapping, by request id. */
    public ImmutableMap<String, Rejection> rejections() {
        return rejections;
    }

    /** Total profit or total cost, by the problem's objective. */
    public double value() {
        return mappings.stream().mapToDouble(problem::value).sum();
    }

    /** Proved: no plan within capacities has a better value. Empty if the method proves nothing. */
    public OptionalDouble bound() {
        return bound;
    }

    /** How far the value can be from the optimum, as a share of the larger of value and bound. */
    public OptionalDouble gap() {
        if (bound.isEmpty() || status != Status.OK) {
            return OptionalDouble.empty();
        }
        double value = value();
        double scale = Math.max(value, bound.getAsDouble());
        double room =
                problem.objective() == Objective.PROFIT ? bound.getAsDouble() - value : value - bound.getAsDouble();
        return OptionalDouble.of(scale == 0 ? 0 : Math.max(0, room / scale));
    }

    /** What one more unit of a resource would gain in the LP; 0 if the method solved none. */
    public double price(int resource) {
        return resource < prices.length ? prices[resource] : 0;
    }

    public Loads loads() {
        return Loads.of(problem.substrate(), mappings);
    }

    /** Until the final bound was known. */
    public double boundSeconds() {
        return boundSeconds;
    }

    public double totalSeconds() {
        return totalSeconds;
    }

    /** What the paper's theorems promise, for plans that were made by its rounding. */
    public Optional<Guarantee> guarantee() {
        return guarantee;
    }

    /** What went wrong on the way without stopping the plan, such as a solver that failed. */
    public ImmutableList<String> warnings() {
        return warnings;
    }

    /** Collects the optional parts of a plan. */
    public static final class Builder {
        private final Problem problem;
        private final String algorithm;
        private final Map<String, Mapping> mappings = new HashMap<>();
        private final Function<Request, Rejection> reasons;
        private final ImmutableList.Builder<String> warnings = ImmutableList.builder();
        private Status status = Status.OK;
        private OptionalDouble bound = OptionalDouble.empty();
        private double[] prices = {};
        private double boundSeconds;
        private double totalSeconds;
        private Optional<Guarantee> guarantee = Optional.empty();

        private Builder(
                Problem problem, String algorithm, Collection<Mapping> embedded, Function<Request, Rejection> reasons) {
            this.problem = problem;
            this.algorithm = algorithm;
            this.reasons = reasons;
            for (Mapping mapping : embedded) {
                if (mappings.put(mapping.request().id(), mapping) != null) {
                    throw new IllegalArgumentException(
                            "request " + mapping.request().id() + " is embedded twice");
                }
            }
        }

        public Builder status(Status outcome) {
            status = outcome;
            return this;
        }

        public Builder bound(double proved) {
            bound = OptionalDouble.of(proved);
            return this;
        }

        /** The LP's dual prices, by resource. */
        public Builder prices(double[] byResource) {
            prices = byResource.clone();
            return this;
        }

        public Builder seconds(double untilBound, double total) {
            boundSeconds = untilBound;
            totalSeconds = total;
            return this;
        }

        public Builder guarantee(Guarantee promised) {
            guarantee = Optional.of(promised);
            return this;
        }

        public Builder warnings(List<String> messages) {
            warnings.addAll(messages);
            return this;
        }

        public Plan build() {
            return new Plan(this);
        }
    }
}
