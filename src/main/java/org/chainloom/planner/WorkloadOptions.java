package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chainloom.format.ProblemReader;
import org.chainloom.format.topology.TopologyReader;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.planner.workload.BuiltInNetworks;
import org.chainloom.planner.workload.Family;
import org.chainloom.planner.workload.Workload;
import org.chainloom.text.Encodings;
import org.chainloom.text.Field;
import org.chainloom.text.Json;
import picocli.CommandLine.Option;

/** The options that describe a generated problem. Each is null unless it is given. */
final class WorkloadOptions {
    private static final double MIN_LOAD = 0.01;
    private static final double MAX_LOAD = 100;

    @Option(
            names = "--topology",
            paramLabel = "FILE|SHAPE",
            description = "A GraphML, GML or problem file; or ring:N, grid:RxC, fat-tree:K or wan:N. Default: wan:40.")
    private String topology;

    @Option(names = "--family", paramLabel = "NAME", description = "chain (default), cactus, graph or cost.")
    private String family;

    @Option(
            names = "--requests",
            paramLabel = "N",
            description = "How many. With 0, the topology keeps its own capacities. Default: 100.")
    private String requests;

    @Option(
            names = "--load",
            paramLabel = "FACTOR",
            description = "Roughly how many times what fits is asked for; not for the cost family. Default: 1.75.")
    private String load;

    boolean isGiven() {
        return topology != null || family != null || requests != null || load != null;
    }

    Problem generate(Console console, long seed) {
        Family kind = option("--family", family, "chain").keyword(Family.class);
        int count = option("--requests", requests, "100").integer(0, Workload.MAX_REQUESTS);
        Field factor = option("--load", load, "1.75");
        if (factor.number() < MIN_LOAD || factor.number() > MAX_LOAD) {
            throw factor.invalid("is out of range", "give " + MIN_LOAD + " to " + Figures.amount(MAX_LOAD));
        }
        Optional<Substrate> shape = BuiltInNetworks.of(option("--topology", topology, "wan:40"), seed);
        Substrate network = shape.orElseGet(() -> console.read(Path.of(topology), WorkloadOptions::network));
        if (count == 0 && network.resourceCount() > network.arcCount()) {
            return new Problem(Objective.PROFIT, network, List.of());
        }
        return Workload.generate(network, kind, count, factor.number(), seed);
    }

    private static Field option(String name, String given, String otherwise) {
        return Field.of(name, Objects.requireNonNullElse(given, otherwise));
    }

    private static Substrate network(byte[] file) {
        boolean problem = Encodings.decode(file, ISO_8859_1).stripLeading().startsWith("{");
        return problem ? ProblemReader.read(Json.read(file)).substrate() : TopologyReader.read(file);
    }
}
