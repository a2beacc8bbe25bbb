package org.chainloom.embed.exact;

import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.Reasons;
import org.chainloom.embed.Run;
import org.chainloom.embed.program.Choices;
import org.chainloom.embed.program.EmbeddingProgram;
import org.chainloom.embed.program.LinearProgram;
import org.chainloom.embed.program.Preprocessing;
import org.chainloom.embed.program.Solution;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;

/**
 * Finds an optimal plan by branch and bound over the {@link MultiCommodityFlow} program, which can take exponential
 * time. When it is stopped early it has a valid bound, the best plan so far, and a warning that says why.
 */
public final class ExactEmbedder implements Embedder {
    private static final String NAME = "exact";

    private final Supplier<NativeSolver> solvers;

    public ExactEmbedder() {
        this(NativeSolver.Backend.SCIP);
    }

    /** On a backend that solves integer programs. */
    public ExactEmbedder(NativeSolver.Backend backend) {
        this(() -> open(backend));
    }

    ExactEmbedder(Supplier<NativeSolver> solvers) {
        this.solvers = solvers;
    }

    private static NativeSolver open(NativeSolver.Backend backend) {
        NativeSolver solver = NativeSolver.open(backend);
        solver.parameters().setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        return solver;
    }

    @Override
    public Plan embed(Problem problem, Run run) {
        Preprocessing preprocessing = new Preprocessing(problem, NAME, run);
        long size = problem.requests().stream()
                .mapToLong(request -> MultiCommodityFlow.size(problem.substrate(), request))
                .sum();
        if (!EmbeddingProgram.admits(size)) {
            return preprocessing.unsolved(EmbeddingProgram.tooLarge(size));
        }
        preprocessing.ruleOutUnembeddable();
        if (preprocessing.provesInfeasible()) {
            return preprocessing.infeasible();
        }
        EmbeddingProgram program = EmbeddingProgram.integer(problem.substrate(), problem.objective());
        List<MultiCommodityFlow> flows = new ArrayList<>();
        for (Request request : preprocessing.candidates()) {
            if (run.expired()) {
                return preprocessing.unsolved(EmbeddingProgram.outOfTime());
            }
            flows.add(new MultiCommodityFlow(program.add(new Choices(problem, request))));
        }
        return search(problem, run, preprocessing, program, flows);
    }

    /**
     * The solver's tolerance is wider than the verifier's. When an optimum leans on the difference, the offending
     * choices are forbidden together and the program is solved again.
     */
    private Plan search(
            Problem problem,
            Run run,
            Preprocessing preprocessing,
            EmbeddingProgram program,
            List<MultiCommodityFlow> flows) {
        while (true) {
            Solution solution = program.solve(solvers, run);
            if (solution.outcome() == Solution.Outcome.INFEASIBLE && problem.objective() == Objective.COST) {
                return preprocessing.infeasible();
            }
            if (!solution.hasValues()) {
                return preprocessing.unsolved(solution.rejection());
            }
            double[] values = solution.values();
            List<Assignment> found =
                    flows.stream().flatMap(flow -> flow.read(values).stream()).collect(Collectors.toList());
            List<Mapping> sound = soundPart(problem, found);
            double bound = program.bound(solution);
            boolean optimal = solution.outcome() == Solution.Outcome.OPTIMAL;
            if (sound.size() < found.size() && optimal) {
                forbidViolations(problem, found, program.rows());
            } else if (sound.size() < found.size() && problem.objective() == Objective.COST) {
                return preprocessing.unsolved(solution.rejection(), bound);
            } else {
                return plan(
                        problem, run, preprocessing, sound, bound, optimal ? List.of() : List.of(solution.remark()));
            }
        }
    }

    private static List<Mapping> soundPart(Problem problem, List<Assignment> found) {
        List<Mapping> mappings = found.stream().map(Assignment::mapping).collect(Collectors.toList());
        mappings.sort(Comparator.comparingDouble(mapping -> -mapping.request().profit()));
        List<Mapping> sound = new ArrayList<>();
        Loads loads = new Loads(problem.substrate());
        for (Mapping mapping : mappings) {
            if (problem.allows(mapping) && loads.fits(mapping)) {
                loads.add(mapping);
                sound.add(mapping);
            }
        }
        return sound;
    }

    private static void forbidViolations(Problem problem, List<Assignment> found, LinearProgram rows) {
        Loads loads = new Loads(problem.substrate());
        for (Assignment assignment : found) {
            loads.add(assignment.mapping());
            if (!problem.allows(assignment.mapping())) {
                forbidTogether(assignment.variablesOn(resource -> true), rows);
            }
        }
        IntStream.range(0, problem.substrate().resourceCount())
                .filter(resource ->
                        !Loads.within(loads.load(resource), problem.substrate().capacity(resource)))
                .forEach(full -> forbidTogether(
                        found.stream().flatMapToInt(assignment -> assignment.variablesOn(resource -> resource == full)),
                        rows));
    }

    private static void forbidTogether(IntStream variables, LinearProgram rows) {
        int[] all = variables.toArray();
        int row = rows.atMost(all.length - 1);
        for (int variable : all) {
            rows.add(row, variable, 1);
        }
    }

    private static Plan plan(
            Problem problem,
            Run run,
            Preprocessing preprocessing,
            List<Mapping> mappings,
            double bound,
            List<String> warnings) {
        double boundSeconds = run.elapsedSeconds();
        boolean profit = problem.objective() == Objective.PROFIT;
        double value = mappings.stream().mapToDouble(problem::value).sum();
        // The solver's bound is only as exact as its tolerance, and can never be on the wrong side of a plan.
        double proved = profit ? Math.max(bound, value) : Math.min(bound, value);
        run.report(OptionalDouble.of(value), OptionalDouble.of(proved));
        return Plan.builder(
                        problem,
                        NAME,
                        mappings,
                        preprocessing.reasons(Reasons.of(problem, mappings).within(run)))
                .bound(proved)
                .warnings(warnings)
                .seconds(boundSeconds, run.elapsedSeconds())
                .build();
    }
}
