package org.chainloom.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.model.Examples.apart;
import static org.chainloom.model.Examples.avoiding;
import static org.chainloom.model.Examples.chain;
import static org.chainloom.model.Examples.cost;
import static org.chainloom.model.Examples.host;
import static org.chainloom.model.Examples.line;
import static org.chainloom.model.Examples.link;
import static org.chainloom.model.Examples.profit;
import static org.chainloom.model.Examples.within;

import com.google.common.collect.ImmutableList;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.chainloom.embed.greedy.GreedyEmbedder;
import org.chainloom.model.Direction;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.RequestNode;
import org.chainloom.model.Separation;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a fault into the model's logic, lets a method plan with it, and asks the verifier. */
class PlantedFaultsTest {
    /** Problems on which a fault misleads a method. Each gives the verifier's findings. */
    public enum Scenario implements Supplier<List<String>> {
        FORBIDDEN_HOST(
                Scenario::greedy,
                profit(
                        line(),
                        new Request(
                                "r",
                                1,
                                List.of(RequestNode.function("f", "fw", 1).allowing(List.of("a"))),
                                List.of()))),
        AVOIDED_NODE(Scenario::greedy, profit(line(), avoiding("b", chain("r", 1, 1, "a", "c")))),
        ONE_FIREWALL(
                Scenario::greedy,
                profit(line(), apart(1, 2, Separation.Scope.DEVICE, chain("r", 1, 1, "a", "c", "fw", "fw")))),
        WRONG_WAY(
                Scenario::greedy,
                profit(
                        new Substrate(line().nodes(), List.of(link("a", "b", 9).onlyFor(Direction.REVERSE))),
                        chain("r", 1, 1, "a", "b"))),
        TOO_WIDE(Scenario::greedy, profit(line(), chain("r", 1, 150, "a", "c"))),
        TOO_DEMANDING(Scenario::greedy, profit(line(), chain("r", 1, 60, "a", "c", "fw"))),
        LEAST_COST(Scenario::greedy, cost(line(), chain("r", 1, 1, "a", "c"))),
        TOO_SLOW(Scenario::roomiest, profit(line(), within(1.5, chain("r", 1, 1, "a", "c")))),
        CROSSES_TWICE(
                Scenario::roomiest,
                profit(
                        new Substrate(
                                List.of(host("a", "ids", 100), host("b", "fw", 100)), List.of(link("a", "b", 30))),
                        chain("r", 1, 20, "a", "b", "fw", "ids")));

        private final Function<Problem, Plan> method;
        private final Problem problem;

        Scenario(Function<Problem, Plan> method, Problem problem) {
            this.method = method;
            this.problem = problem;
        }

        private static Plan greedy(Problem problem) {
            return new GreedyEmbedder().embed(problem, new Run(Duration.ofMinutes(5), 1));
        }

        /** Judges a mapping as the exact method judges its solver's, but needs no native library. */
        private static Plan roomiest(Problem problem) {
            Request request = problem.requests().get(0);
            Loads loads = new Loads(problem.substrate());
            int[][] hosts = new int[request.nodes().size()][];
            Arrays.setAll(hosts, node -> problem.hosts(request, node));
            Mapping mapping = new WidestPlacement(new Residual(problem.substrate(), loads), request, hosts).mapping();
            List<Mapping> admitted = problem.allows(mapping) && loads.fits(mapping) ? List.of(mapping) : List.of();
            return Plans.of(problem, "test", admitted, false, new Run(Duration.ofSeconds(10), 0))
                    .build();
        }

        @Override
        public List<String> get() {
            return Verifier.violations(method.apply(problem));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Problem | offering(type, ids) | offering(type) | FORBIDDEN_HOST | node f may not be on b",
                "Constraints | !avoid.isEmpty() | avoid.isEmpty() | AVOIDED_NODE | which it must avoid",
                "Separation | !substrate.shareDevice | substrate.shareDevice | ONE_FIREWALL | are not apart",
                "RequestEdge | == direction | != direction | WRONG_WAY | serves the other direction",
                "Substrate | = link.capacity() | = 2 * link.capacity() | TOO_WIDE | carries 150.0 of 100.0",
                "Substrate | getValue().capacity() | getValue().capacity() * 2 | TOO_DEMANDING | carries 60.0 of 50.0",
                "Mapping | sum[0] += | sum[0] = | LEAST_COST | the value is 1.0, but the mappings give 2.0",
                "Mapping | sum += | sum = | TOO_SLOW | the latency is 2.0 ms",
                "Walks | !edge.copy() | edge.copy() | TOO_SLOW | the latency is 2.0 ms",
                "Mapping | edge).bandwidth() | edge).bandwidth() / 2 | CROSSES_TWICE | carries 40.0 of 30.0",
                "Loads | Double::sum | Double::max | CROSSES_TWICE | carries 40.0 of 30.0"
            })
    void theVerifierCatchesAFaultInTheLogicThatTheMethodsUse(
            String type, String right, String wrong, Scenario scenario, String violation, @TempDir Path folder)
            throws IOException, ReflectiveOperationException, URISyntaxException {
        assertThat(scenario.get()).isEmpty();

        String source = Files.readString(Path.of("src/main/java/org/chainloom/model", type + ".java"));
        assertThat(source).containsOnlyOnce(right);
        Path faulty = Files.writeString(folder.resolve(type + ".java"), source.replace(right, wrong));
        String libraries = Path.of(home(Problem.class).toURI())
                + File.pathSeparator
                + Path.of(home(ImmutableList.class).toURI());
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                libraries,
                                "-d",
                                folder.toString(),
                                faulty.toString()))
                .isZero();

        URL[] path = {folder.toUri().toURL(), home(Problem.class), home(Scenario.class), home(ImmutableList.class)};
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Object misled = loader.loadClass(Scenario.class.getName())
                    .getField(scenario.name())
                    .get(null);
            assertThat(((Supplier<?>) misled).get()).asString().contains(violation);
        }
    }

    private static URL home(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
