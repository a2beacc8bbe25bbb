package org.chainloom.embed.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chainloom.embed.Run;
import org.chainloom.embed.program.Choices;
import org.chainloom.embed.program.EmbeddingProgram;
import org.chainloom.embed.program.LinearProgram;
import org.chainloom.embed.program.Solution;
import org.chainloom.embed.solver.NativeSolver;
import org.chainloom.model.Enumeration;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.RandomProblems;
import org.chainloom.model.RandomProblems.Shape;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The paper's lemmas, on seeded chains, trees and cacti under both objectives. */
class LemmasTest {
    private static final double TOLERANCE = 1e-6;
    private static final int SEEDS = 20;
    private static final int TRIES = 200;
    private static final List<Shape> SHAPES = List.of(Shape.CHAIN, Shape.TREE, Shape.CACTUS);
    private static final List<Solved> SOLVED = new ArrayList<>();

    /** A problem with its LP, decomposed if that is feasible. */
    private static final class Solved {
        final String name;
        final Problem problem;
        final Substrate substrate;
        final List<Choices> choices;
        final LpRelaxation lp;
        final List<List<FractionalMapping>> mappings;

        Solved(String name, Problem problem) {
            this.name = name;
            this.problem = problem;
            substrate = problem.substrate();
            choices = problem.requests().stream()
                    .map(request -> new Choices(problem, request))
                    .collect(Collectors.toList());
            List<Formulation> formulations =
                    choices.stream().map(Formulation::new).collect(Collectors.toList());
            lp = LpRelaxation.solve(substrate, problem.objective(), formulations, PaperEmbedder::fastestSolver, run())
                    .orElseThrow();
            mappings = feasible() ? lp.decompose() : List.of();
        }

        boolean feasible() {
            return lp.solution().outcome() == Solution.Outcome.OPTIMAL;
        }

        Stream<FractionalMapping> all() {
            return mappings.stream().flatMap(List::stream);
        }

        RandomizedRounding rounding(RoundingParameters given) {
            return new RandomizedRounding(problem, mappings, criteria(given), lp.bound(), 1);
        }

        Criteria criteria(RoundingParameters given) {
            return new Criteria(problem.objective(), substrate, new MaximalLoads(choices), given);
        }
    }

    private static Run run() {
        return new Run(Duration.ofMinutes(5), 1);
    }

    @BeforeAll
    static void solve() {
        for (Objective objective : Objective.values()) {
            for (Shape shape : SHAPES) {
                for (int seed = 0; seed < SEEDS; seed++) {
                    RandomProblems random = RandomProblems.seeded(seed)
                            .shape(shape)
                            .objective(objective)
                            .nodes(8)
                            .requests(8)
                            .requestNodes(7)
                            .capacity(objective == Objective.COST ? 3 : 1);
                    Problem problem = (seed % 2 == 0 ? random : random.withInstances()).build();
                    SOLVED.add(new Solved(objective + " " + shape + " " + seed, problem));
                }
            }
        }
        SOLVED.removeIf(solved -> !solved.feasible());
    }

    private static Stream<Solved> under(Objective objective) {
        return SOLVED.stream().filter(solved -> solved.problem.objective() == objective);
    }

    @Test
    void theInstancesHaveFractionalSolutionsAndMappingsToPrune() {
        for (Objective objective : Objective.values()) {
            assertThat(under(objective)
                            .filter(solved -> solved.mappings.stream().anyMatch(some -> some.size() > 1)))
                    .hasSizeGreaterThan(SEEDS);
        }
        assertThat(under(Objective.COST))
                .anyMatch(solved -> solved.mappings.stream()
                        .anyMatch(some ->
                                FractionalMapping.pruned(some, solved.substrate).size() < some.size()));
    }

    /** Lemmas 7 and 43. */
    @Test
    void eachDecomposedMappingIsValid() {
        SOLVED.forEach(solved -> solved.all().forEach(each -> {
            assertThat(Verifier.violations(solved.problem, each.mapping()))
                    .as(solved.name)
                    .isEmpty();
            assertThat(each.weight()).as(solved.name).isPositive();
        }));
    }

    /** Lemmas 8 and 44. */
    @Test
    void theWeightsOfARequestSumToItsAdmission() {
        SOLVED.forEach(solved -> assertThat(solved.mappings.stream()
                        .mapToDouble(FractionalMapping::totalWeight)
                        .toArray())
                .as(solved.name)
                .containsExactly(solved.lp.admitted(), within(TOLERANCE)));
    }

    /** Lemmas 11 and 45. */
    @Test
    void weightedLoadsStayWithinCapacity() {
        SOLVED.forEach(solved -> assertThat(weightedShare(solved.substrate, solved.all()))
                .as(solved.name)
                .isLessThanOrEqualTo(1 + TOLERANCE));
    }

    private static double weightedShare(Substrate substrate, Stream<FractionalMapping> mappings) {
        Loads loads = new Loads(substrate);
        mappings.forEach(each -> each.mapping()
                .forEachLoad(substrate, (resource, amount) -> loads.add(resource, each.weight() * amount)));
        return loads.maxShare();
    }

    /** Lemmas 9, 10, 46 and 47. The bound comes from the duals, so this checks it too. */
    @Test
    void weightedProfitAndCostEqualTheLps() {
        SOLVED.forEach(solved -> assertThat(solved.all()
                        .mapToDouble(each -> each.weight() * solved.problem.value(each.mapping()))
                        .sum())
                .as(solved.name)
                .isCloseTo(solved.lp.bound(), within(TOLERANCE * (1 + solved.lp.bound()))));
    }

    /** Lemmas 28 and 30. */
    @Test
    void atLeastHalfTheWeightSurvivesPruningSoLoadsAtMostDouble() {
        under(Objective.COST).forEach(solved -> {
            List<FractionalMapping> rescaled = new ArrayList<>();
            for (List<FractionalMapping> some : solved.mappings) {
                List<FractionalMapping> kept = FractionalMapping.pruned(some, solved.substrate);
                assertThat(FractionalMapping.totalWeight(kept)).as(solved.name).isGreaterThan(0.5 - TOLERANCE);
                rescaled.addAll(FractionalMapping.scaled(kept, 1));
            }
            assertThat(weightedShare(solved.substrate, rescaled.stream()))
                    .as(solved.name)
                    .isLessThan(2 + TOLERANCE);
        });
    }

    /** Lemma 29. */
    @Test
    void everyTryEmbedsAllAtNoMoreThanTwiceTheBound() {
        under(Objective.COST)
                .forEach(solved -> tries(solved.rounding(RoundingParameters.DEFAULTS))
                        .forEach(made -> {
                            assertThat(made.mappings()).as(solved.name).hasSameSizeAs(solved.problem.requests());
                            assertThat(made.value())
                                    .as(solved.name)
                                    .isLessThanOrEqualTo(2 * solved.lp.bound() * (1 + TOLERANCE));
                        }));
    }

    /** Corollary 12. */
    @Test
    void theMeanProfitOfTriesIsTheLps() {
        double drawn = under(Objective.PROFIT)
                .flatMap(solved -> tries(solved.rounding(RoundingParameters.DEFAULTS)))
                .mapToDouble(made -> made.value() / TRIES)
                .sum();
        double bound =
                under(Objective.PROFIT).mapToDouble(solved -> solved.lp.bound()).sum();
        assertThat(drawn / bound).isCloseTo(1, within(0.01));
    }

    /** Lemmas 24 and 35. */
    @Test
    void triesSucceedAtLeastAsOftenAsPromised() {
        SOLVED.forEach(solved -> assertThat(successes(solved, RoundingParameters.DEFAULTS))
                .as(solved.name)
                .isGreaterThanOrEqualTo(solved.problem.objective() == Objective.PROFIT ? 1.0 / 20 : 1.0 / 3));
    }

    @Test
    void withoutAnyAllowanceForOverloadSomeInstancesMissThePromise() {
        RoundingParameters strict =
                RoundingParameters.DEFAULTS.withAlpha(0.95).withBeta(0).withGamma(0);
        assertThat(under(Objective.PROFIT)).anyMatch(solved -> successes(solved, strict) < 1.0 / 20);
    }

    private static double successes(Solved solved, RoundingParameters given) {
        return (double) tries(solved.rounding(given))
                        .filter(RandomizedRounding.Try::met)
                        .count()
                / TRIES;
    }

    private static Stream<RandomizedRounding.Try> tries(RandomizedRounding rounding) {
        return Stream.generate(rounding::cast).limit(TRIES);
    }

    /** Definition 50: the program's solutions are exactly the convex combinations of valid mappings. */
    @Test
    void theProgramIsAsStrongAsOneOverAllValidMappings() {
        for (Shape shape : SHAPES) {
            for (int seed = 0; seed < SEEDS; seed++) {
                RandomProblems random = RandomProblems.seeded(seed)
                        .shape(shape)
                        .nodes(4)
                        .requests(4)
                        .requestNodes(4);
                Problem problem = (seed % 2 == 0 ? random : random.withInstances()).build();
                assertThat(new Solved("", problem).lp.bound())
                        .as(shape + " " + seed)
                        .isCloseTo(enumeratedBound(problem), within(1e-5));
            }
        }
    }

    private static double enumeratedBound(Problem problem) {
        Substrate substrate = problem.substrate();
        EmbeddingProgram program = EmbeddingProgram.relaxed(substrate, Objective.PROFIT);
        LinearProgram rows = program.rows();
        List<Double> profits = new ArrayList<>();
        for (Request request : problem.requests()) {
            int once = rows.atMost(1);
            for (Mapping mapping : Enumeration.mappings(problem, request)) {
                if (eachDemandFits(substrate, mapping)) {
                    int weight = rows.variable(request.profit());
                    profits.add(request.profit());
                    rows.add(once, weight, 1);
                    Loads loads = Loads.of(substrate, List.of(mapping));
                    IntStream.range(0, substrate.resourceCount())
                            .forEach(resource -> rows.add(resource, weight, loads.share(resource)));
                }
            }
        }
        double[] weights = program.solve(() -> NativeSolver.open(NativeSolver.Backend.CLP), run())
                .values();
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * profits.get(i))
                .sum();
    }

    private static boolean eachDemandFits(Substrate substrate, Mapping mapping) {
        boolean[] fits = {true};
        mapping.forEachLoad(substrate, (resource, amount) -> fits[0] &= amount <= substrate.capacity(resource));
        return fits[0];
    }
}
