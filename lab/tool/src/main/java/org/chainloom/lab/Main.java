package org.chainloom.lab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.chainloom.lab.bench.Bench;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.host.Output;
import org.chainloom.lab.onos.Cluster;
import org.chainloom.lab.onos.Node;
import org.chainloom.lab.onos.StockOnos;
import org.chainloom.lab.topology.Problems;
import org.chainloom.lab.topology.Topology;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands that start, stop and reach the controller. The script builds what they need first. */
@Command(
        name = "bin/lab",
        description = "A real ONOS with Chainloom installed, and a network for it.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = Bench.class)
public final class Main extends Controls {
    /** What can happen to an ONOS node. */
    enum NodeEvent {
        KILL,
        START
    }

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    private boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        CommandLine line = new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof LabException || failure instanceof IOException)) {
                        throw failure;
                    }
                    System.err.println("lab: " + (failure instanceof LabException ? failure.getMessage() : failure));
                    return 1;
                });
        line.addSubcommand("test", testHelp());
        line.getSubcommands().get("exec").setStopAtPositional(true);
        line.getSubcommands().get("cli").setStopAtPositional(true);
        System.exit(line.execute(arguments));
    }

    /** The script runs the tests; only their help is here. */
    private static CommandSpec testHelp() {
        CommandSpec test = CommandSpec.create();
        test.usageMessage().description("Run the lab tests, in labs of their own.");
        test.addOption(OptionSpec.builder("--attach")
                .description("Use the lab that is up, and reset it.")
                .build());
        test.addMixin("stock", CommandSpec.forAnnotatedObject(new StockOptions()));
        test.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILTER")
                .arity("0..1")
                .description("Which tests, like RepairTest or RepairTest#aCut*.")
                .build());
        return test;
    }

    @Command(description = "Start ONOS and a network, install the app and declare the functions.")
    void up(
            @Option(names = "--sim", description = "Simulated switches (the default).") boolean simulated,
            @Option(names = "--ovs", description = "Mininet and Open vSwitch; needs root.") boolean real,
            @Option(
                            names = "--topology",
                            defaultValue = "default",
                            paramLabel = "FILE",
                            description = "A problem, GraphML or GML file; a shape such as wan:200; or 'full'.")
                    String name,
            @Option(names = "--nodes", defaultValue = "1", paramLabel = "1|3", description = "ONOS nodes.") int nodes,
            @Option(names = "--no-app", description = "Leave the app to be installed by hand.") boolean bare,
            @Mixin StockOptions stockOptions)
            throws IOException, InterruptedException {
        if (simulated && real) {
            throw new LabException("Give --sim or --ovs, not both");
        }
        if (nodes != 1 && nodes != 3) {
            throw new LabException("--nodes is " + nodes + ": give 1 or 3");
        }
        Optional<StockOnos> stock = stockOptions.check();
        Optional<Topology> builtIn = Topology.builtIn(name);
        Topology topology = builtIn.isPresent() ? builtIn.get() : Problems.read(lab().home(), name);
        System.out.printf(
                "Starting %s with %d %s switches...%n",
                stock.map(onos -> "ONOS " + onos.version()).orElse("ONOS"),
                topology.switches().size(),
                real ? "Open vSwitch" : "simulated");
        lab().up(topology, real, nodes, stock, bare ? Optional.empty() : Optional.of(builtApp()));
        for (Node node : lab().cluster().nodes()) {
            System.out.println("Up: " + node.rest().root() + (bare ? "v1" : "chainloom/chains") + " (onos/rocks)");
        }
    }

    /** The script asks before it runs the tests, so that a mistake is named once and at once. */
    @Command(name = "check-onos", hidden = true)
    void checkOnos(@Mixin StockOptions stockOptions) throws IOException, InterruptedException {
        stockOptions.check();
    }

    private Path builtApp() {
        return lab().home().checkout("target/chainloom.oar");
    }

    @Command(description = "Stop the lab and remove its state, also after a crash.")
    void down() throws IOException {
        lab().down();
    }

    @Command(description = "Build the app if its sources have changed, and reinstall it in the running ONOS.")
    void install(@Parameters(paramLabel = "OAR", arity = "0..1", description = "Another archive.") Optional<Path> oar)
            throws IOException {
        Path file = oar.orElse(builtApp());
        if (!Files.isRegularFile(file)) {
            throw new LabException("There is no app archive " + file);
        }
        lab().cluster().install(file);
    }

    @Command(description = "Kill the whole controller and start it again with its stores. The switches run on.")
    void restart() throws IOException {
        lab().cluster().kill();
        lab().cluster().start();
        lab().cluster().awaitApp();
    }

    @Command(description = "Kill one ONOS node, or start it again.")
    void node(@Parameters(paramLabel = "N") int number, @Parameters(paramLabel = "kill|start") NodeEvent event)
            throws IOException {
        Node node = lab().cluster().node(number);
        if (event == NodeEvent.KILL) {
            node.daemon().kill();
        } else {
            node.start();
            lab().cluster().awaitReady(node);
            lab().cluster().awaitApp();
        }
    }

    @Command(description = "Run a command of ONOS's CLI.")
    int cli(
            @Option(names = "--node", paramLabel = "N", description = "Default: the first that runs.")
                    Optional<Integer> number,
            @Option(names = "--user", defaultValue = "onos", paramLabel = "NAME") String user,
            @Option(names = "--password", defaultValue = "rocks", paramLabel = "WORD") String password,
            @Parameters(paramLabel = "COMMAND", arity = "1..*") List<String> command)
            throws IOException {
        Cluster cluster = lab().cluster();
        Output output = number.map(cluster::node)
                .orElseGet(cluster::anyNode)
                .shell()
                .run(user, password, String.join(" ", command));
        System.out.write(output.out().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
        System.err.write(output.err().getBytes(StandardCharsets.UTF_8));
        return output.status();
    }

    @Command(description = "Run a command on a host or function (with --ovs).")
    int exec(
            @Parameters(index = "0", paramLabel = "HOST") String host,
            @Parameters(index = "1..*", paramLabel = "COMMAND", arity = "1..*") List<String> command)
            throws IOException, InterruptedException {
        Process process = new ProcessBuilder(lab().network().onHost(host, command))
                .inheritIO()
                .start();
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> process.descendants().forEach(ProcessHandle::destroy)));
        return process.waitFor();
    }

    @Command(description = "Print, as JSON, the lab's nodes, switches, links, hosts and functions as it was built.")
    void status() throws IOException {
        System.out.println(lab().status().toPrettyString());
    }
}
