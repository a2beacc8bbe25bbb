package org.chainloom.embed.paper;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Reasons;
import org.chainloom.embed.Run;
import org.chainloom.embed.greedy.GreedyEmbedder;
import org.chainloom.embed.program.Choices;
import org.chainloom.embed.program.EmbeddingProgram;
import org.chainloom.embed.program.Preprocessing;
import org.chainloom.embed.program.Solution;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.model.Rejection.Code;
import org.chainloom.model.Request;
import org.chainloom.model.Verifier;

/**
 * The paper's tri-criteria approximation for chains and cacti: preprocess, solve the linear program, decompose, round.
 * It takes polynomial time, and its plan may exceed capacities as far as the plan's guarantee says.
 *
 * <p>The extended graphs cannot express latency limits and separations. The program holds them on average, which keeps
 * its bound valid. A decomposed mapping that breaks one passes its weight on to valid mappings, with a warning.
 */
public final class PaperEmbedder implements Embedder {
    private static final String NAME = "paper";

    /** One call of {@link #embed}. */
    private final class Pass {
        private final Problem problem;
        private final Run run;
        private final Preprocessing preprocessing;
        private final Map<String, Choices> choices = new HashMap<>();
        private final Map<String, Formulation> formulations = new HashMap<>();
        /** The weight of each request's valid mappings. */
        private final Map<String, Double> drawable = new HashMap<>();
        /** The requests for which the LP gave a mapping that breaks their constraints. */
        private final List<String> constrained = new ArrayList<>();

        private Pass(Problem problem, Run run) {
            this.problem = problem;
            this.run = run;
            this.preprocessing = new Preprocessing(problem, NAME, run);
        }

        private Plan plan() {
            for (Request request : problem.requests()) {
                if (run.expired()) {
                    return preprocessing.unsolved(EmbeddingProgram.outOfTime());
                }
                choices.put(request.id(), new Choices(problem, request));
                formulations.put(request.id(), new Formulation(choices.get(request.id())));
            }
            long size =
                    formulations.values().stream().mapToLong(Formulation::size).sum();
            if (!EmbeddingProgram.admits(size)) {
                return preprocessing.unsolved(EmbeddingProgram.tooLarge(size));
            }
            preprocessing.ruleOutUnembeddable();
            if (preprocessing.provesInfeasible()) {
                return preprocessing.infeasible();
            }
            if (problem.objective() == Objective.PROFIT) {
                Reasons alone = Reasons.of(problem, List.of());
                preprocessing.ruleOut(request -> notEmbeddableAlone(request, alone));
            }
            return LpRelaxation.solve(
                            problem.substrate(), problem.objective(), ofCandidates(formulations), solvers, run)
                    .map(this::conclude)
                    .orElseGet(() -> preprocessing.unsolved(EmbeddingProgram.outOfTime()));
        }

        private <T> List<T> ofCandidates(Map<String, T> byRequest) {
            return preprocessing.candidates().stream()
                    .map(request -> byRequest.get(request.id()))
                    .collect(Collectors.toList());
        }

        /** Lemma 14: drops a request that the LP cannot admit fully even alone. A mapping that fits saves that LP. */
        private Optional<Rejection> notEmbeddableAlone(Request request, Reasons alone) {
            if (alone.witness(request).isPresent()) {
                return Optional.empty();
            }
            return LpRelaxation.solve(
                            problem.substrate(),
                            Objective.PROFIT,
                            List.of(formulations.get(request.id())),
                            solvers,
                            run)
                    .filter(lp -> lp.bound() < request.profit() * (1 - Verifier.TOLERANCE))
                    .map(lp -> {
                        Rejection cause = alone.apply(request);
                        return cause.withSentence("even alone, at most " + percent(lp.bound() / request.profit())
                                + " of it fits: " + cause.sentence());
                    });
        }

        private Plan conclude(LpRelaxation lp) {
            Solution solution = lp.solution();
            if (solution.outcome() == Solution.Outcome.INFEASIBLE && problem.objective() == Objective.COST) {
                return preprocessing.infeasible();
            }
            if (solution.outcome() != Solution.Outcome.OPTIMAL) {
                return preprocessing.unsolved(solution.rejection());
            }
            double boundSeconds = run.elapsedSeconds();
            run.report(OptionalDouble.empty(), OptionalDouble.of(lp.bound()));
            List<List<FractionalMapping>> valid = validMappings(lp);
            if (problem.objective() == Objective.COST && valid.contains(List.<FractionalMapping>of())) {
                String id = problem.requests()
                        .get(valid.indexOf(List.<FractionalMapping>of()))
                        .id();
                return preprocessing.unsolved(
                        new Rejection(
                                Code.ALL_OR_NONE,
                                id,
                                "no mapping of " + id + " was found that meets its constraints; use auto or exact"),
                        lp.bound());
            }
            Criteria criteria = new Criteria(
                    problem.objective(), problem.substrate(), new MaximalLoads(ofCandidates(choices)), parameters);
            RandomizedRounding draws = new RandomizedRounding(problem, valid, criteria, lp.bound(), run.seed());
            RandomizedRounding.Try best = draws.round(run);
            run.report(OptionalDouble.of(best.value()), OptionalDouble.of(lp.bound()));
            return Plan.builder(problem, NAME, best.mappings(), preprocessing.reasons(notDrawn(best.mappings())))
                    .bound(lp.bound())
                    .prices(lp.prices())
                    .guarantee(criteria.guarantee(draws.triesMade(), best.met(), !constrained.isEmpty()))
                    .warnings(warnings(best))
                    .seconds(boundSeconds, run.elapsedSeconds())
                    .build();
        }

        private List<List<FractionalMapping>> validMappings(LpRelaxation lp) {
            List<Request> requests = preprocessing.candidates();
            List<List<FractionalMapping>> decomposed = lp.decompose();
            double[] admitted = lp.admitted();
            for (int i = 0; i < requests.size(); i++) {
                Request request = requests.get(i);
                List<FractionalMapping> valid = decomposed.get(i);
                if (valid.removeIf(each -> !problem.allows(each.mapping()))) {
                    constrained.add(request.id());
                    decomposed.set(
                            i, FractionalMapping.scaled(valid.isEmpty() ? standIn(request) : valid, admitted[i]));
                }
                drawable.put(request.id(), FractionalMapping.totalWeight(decomposed.get(i)));
            }
            return decomposed;
        }

        /** The request's cheapest valid mapping on the empty substrate, if one is found. */
        private List<FractionalMapping> standIn(Request request) {
            Problem alone = new Problem(Objective.COST, problem.substrate(), List.of(request));
            Run unwatched = new Run(Duration.ofMillis((long) (1e3 * run.remainingSeconds())), run.seed());
            return new GreedyEmbedder()
                    .embed(alone, unwatched).mappings().stream()
                            .map(mapping -> new FractionalMapping(1, mapping))
                            .collect(Collectors.toList());
        }

        private Function<Request, Rejection> notDrawn(List<Mapping> drawn) {
            Reasons reasons = Reasons.of(problem, drawn);
            return request -> reasons.obstacleWithin(run, request)
                    .orElseGet(() -> new Rejection(
                            Code.NOT_DRAWN,
                            "rounding did not draw it: its chance was " + percent(drawable.get(request.id()))
                                    + (constrained.contains(request.id()) && drawable.get(request.id()) == 0
                                            ? ", as no mapping was found that meets its constraints"
                                            : ", as the LP earns more by giving the capacity to other requests")
                                    + "; raise its profit or use auto"));
        }

        private List<String> warnings(RandomizedRounding.Try best) {
            List<String> warnings = new ArrayList<>();
            if (!constrained.isEmpty()) {
                warnings.add("mappings that break a latency limit or a separation were replaced for "
                        + constrained.size() + " of the requests, first " + constrained.get(0)
                        + "; auto and exact plan for these constraints");
            }
            if (!best.met()) {
                warnings.add("no try met the guarantee; allow more tries, or loosen alpha, beta or gamma");
            }
            return warnings;
        }
    }

    private final RoundingParameters parameters;
    private final Supplier<NativeSolver> solvers;

    public PaperEmbedder() {
        this(RoundingParameters.DEFAULTS);
    }

    public PaperEmbedder(RoundingParameters parameters) {
        this(parameters, PaperEmbedder::fastestSolver);
    }

    PaperEmbedder(RoundingParameters parameters, Supplier<NativeSolver> solvers) {
        this.parameters = parameters;
        this.solvers = solvers;
    }

    /** The fastest of OR-Tools' LP solvers on this program; {@code docs/paper.md} has the comparison. */
    static NativeSolver fastestSolver() {
        NativeSolver solver = NativeSolver.open(NativeSolver.Backend.GLOP);
        // Neither the bound nor the decomposition needs exact values, so GLOP need not disown a solution for that.
        solver.model().setSolverSpecificParametersAsString("change_status_to_imprecise: false");
        return solver;
    }

    private static String percent(double share) {
        return Math.round(1000 * share) / 10.0 + "%";
    }

    @Override
    public Plan embed(Problem problem, Run run) {
        Criteria.check(problem.objective(), parameters);
        return new Pass(problem, run).plan();
    }
}
