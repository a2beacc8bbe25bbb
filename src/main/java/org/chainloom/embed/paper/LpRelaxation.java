package org.chainloom.embed.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.chainloom.embed.Run;
import org.chainloom.embed.program.EmbeddingProgram;
import org.chainloom.embed.program.Solution;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.model.Objective;
import org.chainloom.model.Substrate;

/** The linear program over some requests, solved. */
final class LpRelaxation {
    private final EmbeddingProgram program;
    private final List<Decomposition> requests;
    private final Solution solution;

    private LpRelaxation(EmbeddingProgram program, List<Decomposition> requests, Solution solution) {
        this.program = program;
        this.requests = requests;
        this.solution = solution;
    }

    /** Empty if the time ran out while the program was being built. */
    static Optional<LpRelaxation> solve(
            Substrate substrate,
            Objective objective,
            List<Formulation> formulations,
            Supplier<NativeSolver> solvers,
            Run run) {
        EmbeddingProgram program = EmbeddingProgram.relaxed(substrate, objective);
        List<Decomposition> requests = new ArrayList<>();
        for (Formulation formulation : formulations) {
            if (run.expired()) {
                return Optional.empty();
            }
            requests.add(formulation.addTo(program));
        }
        return Optional.of(new LpRelaxation(program, requests, program.solve(solvers, run)));
    }

    Solution solution() {
        return solution;
    }

    double bound() {
        return program.bound(solution);
    }

    double[] prices() {
        return program.prices(solution);
    }

    /** Each request's x<sub>r</sub>, in the order they were given. The solution must have values. */
    double[] admitted() {
        double[] flow = solution.values();
        return requests.stream().mapToDouble(request -> request.admitted(flow)).toArray();
    }

    /** Each request's fractional mappings, in the order they were given. The solution must have values. */
    List<List<FractionalMapping>> decompose() {
        double[] flow = solution.values();
        List<List<FractionalMapping>> mappings = new ArrayList<>();
        requests.forEach(request -> mappings.add(request.decompose(flow)));
        return mappings;
    }
}
