package org.chainloom.control.plan;

import com.google.common.base.Stopwatch;
import com.google.common.base.Ticker;
import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Plans;
import org.chainloom.embed.Run;
import org.chainloom.embed.online.Newcomer;
import org.chainloom.embed.online.Occupancy;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.model.Request;
import org.chainloom.model.Verifier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Always answers with a verified plan. If the chosen method fails, the greedy one, which needs no native code, takes
 * over; if that fails too, the requests that make it fail are found and left out.
 */
public final class Solver {
    private static final Logger LOG = LoggerFactory.getLogger(Solver.class);
    private static final Duration LAST_RESORT = Duration.ofSeconds(1);

    private final Function<Algorithm, Embedder> embedders;
    private final Ticker ticker;

    public Solver(Function<Algorithm, Embedder> embedders) {
        this(embedders, Ticker.systemTicker());
    }

    /** The ticker tells whether a method has used up its time. */
    public Solver(Function<Algorithm, Embedder> embedders, Ticker ticker) {
        this.embedders = embedders;
        this.ticker = ticker;
    }

    Stopwatch startWatch() {
        return Stopwatch.createStarted(ticker);
    }

    /** Plans for the problem's objective. When not all fit, the cost objective has no plan, so profit decides. */
    public Plan solve(Problem problem, Algorithm algorithm, Duration limit, long seed) {
        Stopwatch watch = startWatch();
        Plan plan = withFallback(problem, algorithm, limit, seed);
        if (plan.status() != Plan.Status.OK) {
            plan = withFallback(problem.withObjective(Objective.PROFIT), algorithm, limit, seed);
        }
        if (plan.mappings().isEmpty() && watch.elapsed(TimeUnit.NANOSECONDS) >= limit.toNanos() * Round.CUT_SHORT) {
            plan = lastResort(plan, seed);
        }
        plan.warnings().forEach(warning -> LOG.warn("Planning: {}", warning));
        return plan;
    }

    /**
     * Moves the one mapping of a plan for profit to where it leaves most room for later chains. Its value and bound
     * do not depend on where that is. If anything goes wrong, the plan stays as it is.
     *
     * @param watch has run since planning began
     */
    Plan spare(Plan plan, Loads others, Stopwatch watch, Duration limit) {
        Problem problem = plan.problem();
        Mapping cheapest = Iterables.getOnlyElement(plan.mappings());
        Run run = new Run(limit, 0);
        try {
            Mapping sparing = new Newcomer(
                            cheapest.request(),
                            Occupancy.besides(problem.substrate(), others),
                            () -> watch.elapsed(TimeUnit.NANOSECONDS) >= limit.toNanos())
                    .sparing(cheapest);
            Plan.Builder moved = Plans.of(problem, plan.algorithm(), List.of(sparing), false, run)
                    .warnings(plan.warnings())
                    .seconds(plan.boundSeconds(), plan.totalSeconds() + run.elapsedSeconds());
            plan.bound().ifPresent(moved::bound);
            return verified(moved.build(), Algorithm.AUTO);
        } catch (RuntimeException | StackOverflowError e) {
            LOG.warn(
                    "Chain {} takes its cheapest place, since pricing the others failed",
                    cheapest.request().id(),
                    e);
            return plan;
        }
    }

    /** No chain is turned away merely because time ran out. */
    private Plan lastResort(Plan empty, long seed) {
        Plan plan = withFallback(empty.problem().withObjective(Objective.PROFIT), Algorithm.GREEDY, LAST_RESORT, seed);
        return plan.mappings().isEmpty() ? empty : plan;
    }

    private Plan withFallback(Problem problem, Algorithm algorithm, Duration limit, long seed) {
        try {
            return verified(problem, algorithm, new Run(limit, seed));
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            LOG.debug("The {} method failed", algorithm.keyword(), e);
            String warning =
                    "the " + algorithm.keyword() + " method failed (" + e + "), so the greedy one planned instead";
            Problem forProfit = problem.withObjective(Objective.PROFIT);
            Map<String, Rejection> failures = new HashMap<>();
            Run run = new Run(limit, seed);
            List<Mapping> mappings = greedily(forProfit, run, failures);
            return Plan.builder(
                            forProfit,
                            Algorithm.GREEDY.keyword(),
                            mappings,
                            request -> failures.getOrDefault(
                                    request.id(), new Rejection(Rejection.Code.UNSPECIFIED, "it does not fit")))
                    .seconds(0, run.elapsedSeconds())
                    .warnings(List.of(warning))
                    .build();
        }
    }

    /** Halves the problem until the requests that make the method fail stand alone. */
    private List<Mapping> greedily(Problem problem, Run run, Map<String, Rejection> failures) {
        List<Request> requests = problem.requests();
        try {
            return verified(problem, Algorithm.GREEDY, run).mappings();
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            if (requests.size() <= 1) {
                requests.forEach(request -> failures.put(request.id(), Rejection.planningFailed(e)));
                LOG.warn("One chain cannot be planned", e);
                return List.of();
            }
        }
        List<Mapping> found = new ArrayList<>();
        for (List<Request> half : List.of(
                requests.subList(0, requests.size() / 2), requests.subList(requests.size() / 2, requests.size()))) {
            found.addAll(greedily(new Problem(problem.objective(), problem.substrate(), half), run, failures));
        }
        Loads loads = new Loads(problem.substrate());
        return found.stream()
                .filter(mapping -> {
                    boolean fits = loads.fits(mapping);
                    if (fits) {
                        loads.add(mapping);
                    }
                    return fits;
                })
                .collect(Collectors.toList());
    }

    private Plan verified(Problem problem, Algorithm algorithm, Run run) {
        return verified(embedders.apply(algorithm).embed(problem, run), algorithm);
    }

    private static Plan verified(Plan plan, Algorithm algorithm) {
        List<String> violations =
                algorithm == Algorithm.PAPER ? Verifier.violationsBesidesOverload(plan) : Verifier.violations(plan);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("its plan is invalid: " + violations.get(0));
        }
        return plan;
    }
}
