package org.chainloom.embed.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPVariable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Run;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.model.Examples;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Watches the resident memory of a JVM of its own, in which the heap is fixed and so only native memory can grow. */
@EnabledOnOs(OS.LINUX)
class NativeMemoryTest {
    private static final int SOLVES = 1000;
    private static final int WARM_UP = 300;
    /** What the JIT compiler may still add. */
    private static final long NOISE_KB = 3000;

    @Test
    void aThousandSolvesLeaveNoNativeMemoryBehindWhileUnclosedSolversWould() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms64m",
                        "-Xmx64m",
                        "-XX:+AlwaysPreTouch",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        NativeMemoryTest.class.getName())
                .redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("MALLOC_ARENA_MAX", "1");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();

        String[] growth = output.substring(output.lastIndexOf(':') + 1).trim().split(" ");
        assertThat(Long.parseLong(growth[0])).as(output).isLessThan(NOISE_KB);
        assertThat(Long.parseLong(growth[1])).as(output).isGreaterThan(2 * NOISE_KB);
    }

    public static void main(String[] args) throws IOException {
        solve(WARM_UP);
        long start = residentKb();
        solve(SOLVES);
        long solved = residentKb();
        List<NativeSolver> unclosed = new ArrayList<>();
        for (int i = 0; i < SOLVES; i++) {
            NativeSolver solver = NativeSolver.open(NativeSolver.Backend.GLOP);
            for (MPVariable variable : solver.model().makeNumVarArray(20, 0, 1)) {
                solver.model().makeConstraint(0, 1).setCoefficient(variable, 2);
            }
            solver.solve(60);
            unclosed.add(solver);
        }
        System.out.println("growth in kB after solves, and after unclosed solvers: " + (solved - start) + " "
                + (residentKb() - solved));
        unclosed.forEach(NativeSolver::close);
    }

    /** Feasible and infeasible programs; one in five is for SCIP, which is slower. */
    private static void solve(int count) {
        Problem problem = Examples.profit(
                Examples.line(),
                Examples.chain("one", 3, 30, "a", "c", "fw"),
                Examples.chain("two", 2, 30, "a", "c", "fw"));
        for (int i = 0; i < count; i++) {
            Algorithm algorithm = i % 5 == 0 ? Algorithm.EXACT : Algorithm.PAPER;
            Problem next = problem.withObjective(Objective.values()[i % 2]);
            assertThat(Embedders.of(algorithm)
                            .embed(next, new Run(Duration.ofMinutes(5), i))
                            .warnings())
                    .isEmpty();
        }
    }

    private static long residentKb() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("RssAnon:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }
}
