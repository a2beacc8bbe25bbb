package org.chainloom.planner;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.chainloom.format.topology.Topology;
import org.chainloom.format.topology.TopologyReader;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.Substrate;
import org.chainloom.planner.workload.BuiltInNetworks;
import org.chainloom.planner.workload.Family;
import org.chainloom.planner.workload.Workload;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import picocli.CommandLine.Option;

/** The options that describe a generated problem. Each is null unless it is given. */
final class WorkloadOptions {
    private static final double MIN_LOAD = 0.01;
    private static final double MAX_LOAD = 100;

    @Option(
            names = "--topology",
            paramLabel = "FILE|SHAPE",
            description = "A GraphML, GML, SNDlib, node-link, ONOS links or problem file; or"
                    + " ring:N, grid:RxC, fat-tree:K, wan:N or waxman:N. Default: wan:40.")
    private String topology;

    @Option(
            names = "--family",
            paramLabel = "NAME",
            description = "chain (default), cactus, graph, cost, latency, vne or mesh.")
    private String family;

    @Option(
            names = "--requests",
            paramLabel = "N",
            description = "How many; mesh has one. With 0, the topology keeps its own capacities. Default: 100.")
    private String requests;

    @Option(
            names = "--load",
            paramLabel = "FACTOR",
            description = "Roughly how many times what fits is asked for; not for cost, vne or mesh. Default: 1.75.")
    private String load;

    @Option(
            names = "--demands",
            description = "Take an SNDlib file's demands as the requests, and keep its capacities.")
    private boolean demands;

    /** For a command that has been given a problem file instead. */
    void checkNotGiven() {
        if (topology != null || family != null || requests != null || load != null || demands) {
            throw new InputException(
                    "both a problem file and options that generate one are given", "leave out one or the other");
        }
    }

    Problem generate(Console console, long seed) {
        if (demands) {
            return ofDemands(console, seed);
        }
        Family kind = option("--family", family, "chain").keyword(Family.class);
        int count = option("--requests", requests, "100").integer(0, Workload.MAX_REQUESTS);
        Field factor = option("--load", load, "1.75");
        if (factor.number() < MIN_LOAD || factor.number() > MAX_LOAD) {
            throw factor.invalid("is out of range", "give " + MIN_LOAD + " to " + Figures.amount(MAX_LOAD));
        }
        Optional<Substrate> shape = BuiltInNetworks.of(option("--topology", topology, "wan:40"), seed);
        Substrate network = shape.orElseGet(() -> read(console).substrate());
        if (count == 0 && network.resourceCount() > network.arcCount()) {
            return new Problem(Objective.PROFIT, network, List.of());
        }
        return Workload.generate(network, kind, count, factor.number(), seed);
    }

    private static Field option(String name, String given, String otherwise) {
        return Field.of(name, Objects.requireNonNullElse(given, otherwise));
    }

    private Topology read(Console console) {
        Topology file = console.read(Path.of(topology), TopologyReader::read);
        file.notes().forEach(console::warn);
        return file;
    }

    private Problem ofDemands(Console console, long seed) {
        if (family != null || requests != null || load != null) {
            throw new InputException(
                    "--demands takes the requests from the file", "leave out --family, --requests and --load");
        }
        if (topology == null
                || BuiltInNetworks.of(Field.of("--topology", topology), seed).isPresent()) {
            throw new InputException("--demands needs a file that has demands", "give an SNDlib file as --topology");
        }
        Topology file = read(console);
        file.demandNotes().forEach(console::warn);
        if (file.demands().isEmpty()) {
            throw Field.of("--topology", topology)
                    .invalid("has no demands", "give an SNDlib file that has, or leave out --demands");
        }
        return new Problem(Objective.PROFIT, file.substrate(), file.demands());
    }
}
