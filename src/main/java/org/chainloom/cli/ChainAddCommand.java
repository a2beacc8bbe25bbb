package org.chainloom.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Json;

/** Submits one chain in the short form. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-add",
        description = "Adds a service chain",
        detailedDescription = "Example:\n  chain-add web of:1/1 of:6/1 50M firewall ids -m ipProto=tcp\n"
                + "For branches, taps, demands and pinned functions, see chain-load.")
public final class ChainAddCommand extends SubmitCommand {
    @Argument(index = 0, name = "name", required = true, description = "The chain's name")
    @Completion(Completers.Anything.class)
    private String name;

    @Argument(index = 1, name = "from", required = true, description = "Where traffic enters: a port or a host id")
    @Completion(Completers.Ends.class)
    private String from;

    @Argument(index = 2, name = "to", required = true, description = "Where traffic leaves: a port or a host id")
    @Completion(Completers.Ends.class)
    private String to;

    @Argument(index = 3, name = "bandwidth", required = true, description = "In Mbit/s, or with a unit: 500k, 1Gbps")
    @Completion(Completers.Anything.class)
    private String bandwidth;

    @Argument(index = 4, name = "through", multiValued = true, description = "The types of the functions, in order")
    @Completion(Completers.FunctionTypes.class)
    private List<String> through;

    @Option(
            name = "-m",
            aliases = "--match",
            multiValued = true,
            description = "Which traffic: HEADER=VALUE,... as in ipProto=tcp,dstPort=80,443")
    @Completion(Completers.Headers.class)
    private List<String> match;

    @Option(name = "-s", aliases = "--symmetric", description = "Replies pass the same instances in reverse order")
    private boolean symmetric;

    @Option(name = "-p", aliases = "--profit", description = "What admitting it is worth (default 1)")
    private String profit;

    @Option(name = "--priority", description = "The higher takes traffic that two chains match (default 100)")
    private String priority;

    @Option(name = "--max-latency", description = "In milliseconds, or with a unit: 500us")
    private String maxLatency;

    @Option(name = "--avoid", multiValued = true, description = "A function instance or device to keep off")
    @Completion(Completers.Places.class)
    private List<String> avoid;

    @Option(name = "--apart", multiValued = true, description = "Functions that must not share a device: A,B,...")
    private List<String> apart;

    @Option(name = "--spread", multiValued = true, description = "Share a function among instances: TYPE=2, TYPE=auto")
    private List<String> spread;

    @Option(name = "--optional", multiValued = true, description = "A function to skip while no instance can serve")
    @Completion(Completers.FunctionTypes.class)
    private List<String> optional;

    @Option(name = "--protect", description = "The switches themselves go round any one failed link")
    private boolean protect;

    @Option(name = "--police", description = "Hold the traffic to the bandwidth with a meter")
    private boolean police;

    @Option(name = "--on-failure", description = "While it cannot be carried: drop (default) or bypass")
    @Completion(
            value = StringsCompleter.class,
            values = {"drop", "bypass"})
    private String onFailure;

    @Override
    void run() {
        for (String type : Arguments.given(through)) {
            if (type.startsWith("-")) {
                throw Field.of("through", type)
                        .invalid("is not a function's type", "see --help, and in a script put the options first");
            }
        }
        ObjectNode chain = Trees.object()
                .put("name", name)
                .put("from", from)
                .put("to", to)
                .put("bandwidth", bandwidth)
                .put("symmetric", symmetric)
                .put("profit", profit)
                .put("priority", priority)
                .put("maxLatency", maxLatency)
                .put("police", police)
                .put("protect", protect)
                .put("onFailure", onFailure);
        chain.set("match", Arguments.headers(match));
        Arguments.items(through).forEach(chain.putArray("through")::add);
        Arguments.items(avoid).forEach(chain.putArray("avoid")::add);
        ArrayNode groups = chain.putArray("apart");
        Arguments.given(apart).forEach(group -> Arguments.items(List.of(group)).forEach(groups.addArray()::add));
        FunctionOptions functions = new FunctionOptions(chain);
        Arguments.items(spread).forEach(functions::spread);
        Arguments.items(optional).forEach(functions::optional);
        submit(List.of(ChainJson.read(Json.of(chain))));
    }
}
