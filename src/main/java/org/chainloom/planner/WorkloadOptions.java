package org.chainloom.planner;

import java.nio.file.Path;
import org.chainloom.format.topology.TopologyReader;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.planner.workload.Family;
import org.chainloom.planner.workload.Shapes;
import org.chainloom.planner.workload.Workload;
import org.chainloom.text.Field;
import picocli.CommandLine.Option;

/** The options that describe a generated problem. */
final class WorkloadOptions {
    private static final double MIN_LOAD = 0.01;
    private static final double MAX_LOAD = 100;

    @Option(
            names = "--topology",
            paramLabel = "FILE|SHAPE",
            description = "A GraphML or GML file, or ring:N, grid:RxC, fat-tree:K or wan:N. Default: wan:40.")
    private String topology = "wan:40";

    @Option(names = "--family", paramLabel = "NAME", description = "chain (default), cactus, graph or cost.")
    private String family = "chain";

    @Option(
            names = "--requests",
            paramLabel = "N",
            description = "How many. With 0, links keep the topology's own speeds. Default: 100.")
    private String requests = "100";

    @Option(
            names = "--load",
            paramLabel = "FACTOR",
            description = "Roughly how many times what fits is asked for; not for the cost family. Default: 1.75.")
    private String load = "1.75";

    Problem generate(Console console, long seed) {
        Family kind = Field.of("--family", family).keyword(Family.class);
        int count = Field.of("--requests", requests).integer(0, Workload.MAX_REQUESTS);
        Field factor = Field.of("--load", load);
        if (factor.number() < MIN_LOAD || factor.number() > MAX_LOAD) {
            throw factor.invalid("is out of range", "give " + MIN_LOAD + " to " + Figures.amount(MAX_LOAD));
        }
        Substrate network = Shapes.of(Field.of("--topology", topology), seed)
                .orElseGet(() -> console.read(Path.of(topology), TopologyReader::read));
        return Workload.generate(network, kind, count, factor.number(), seed);
    }
}
