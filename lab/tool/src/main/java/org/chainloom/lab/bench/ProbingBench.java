package org.chainloom.lab.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.onos.Rest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What it costs ONOS to probe every function of the lab. It fails if one is taken for hung meanwhile. */
@Command(name = "probing", description = "Probe every function, and measure the packets and ONOS's CPU time.")
final class ProbingBench implements Callable<Integer> {
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final Duration SPELL = Duration.ofSeconds(15);

    @Option(
            names = "--intervals",
            split = ",",
            defaultValue = "100,1000",
            paramLabel = "MS",
            description = "Default: ${DEFAULT-VALUE}.")
    private List<Integer> intervals;

    private Lab lab;

    @Override
    public Integer call() throws IOException, InterruptedException {
        lab = new Lab(Home.fromEnvironment());
        Rest rest = lab.cluster().anyNode().rest();
        System.out.printf("Without probes ONOS takes %.0f%% of a core.%n", percentOfACore());
        System.out.println("interval ms  functions  packets sent/s  answers/s  CPU percent  false alarms");
        long alarms = 0;
        for (int interval : intervals) {
            JsonNode probe = JsonNodeFactory.instance.objectNode().put("interval", interval);
            try (ProbedFunctions functions = new ProbedFunctions(rest, probe)) {
                long failures = functions.counter("failures");
                long passing = functions.awaitSettled();
                Thread.sleep(WARM_UP.toMillis());
                long packets = functions.counter("packets");
                long answers = functions.counter("answers");
                double cpu = percentOfACore();
                packets = (functions.counter("packets") - packets) / SPELL.toSeconds();
                answers = (functions.counter("answers") - answers) / SPELL.toSeconds();
                failures = functions.counter("failures") - failures;
                alarms += failures;
                System.out.printf(
                        "%11d  %9d  %14d  %9d  %11.0f  %12d%n", interval, passing, packets, answers, cpu, failures);
            }
        }
        return alarms == 0 ? 0 : 1;
    }

    private double percentOfACore() throws InterruptedException {
        ProcessHandle onos = lab.cluster().anyNode().daemon().process().orElseThrow();
        Duration before = onos.info().totalCpuDuration().orElseThrow();
        Thread.sleep(SPELL.toMillis());
        return 100.0
                * onos.info().totalCpuDuration().orElseThrow().minus(before).toMillis()
                / SPELL.toMillis();
    }
}
