package org.chainloom.cli;

import java.util.List;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.Match;
import org.chainloom.api.Trace;
import org.chainloom.codec.InsightJson;
import org.chainloom.codec.MatchJson;
import org.chainloom.text.Json;

/** Follows a chain's packets through the rules. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-trace",
        description = "Follows a chain's packets through the rules that ONOS holds",
        detailedDescription = "Example:\n  chain-trace web -m ipSrc=10.0.0.1")
public final class ChainTraceCommand extends ChainCommand {
    @Argument(name = "name", required = true, description = "The chain")
    @Completion(Completers.Chains.class)
    private String name;

    @Option(
            name = "-m",
            aliases = "--match",
            multiValued = true,
            description = "The packet: HEADER=VALUE,... (default: one for each branch and direction)")
    @Completion(Completers.Headers.class)
    private List<String> match;

    public ChainTraceCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        Match packet = MatchJson.read(Json.of(Arguments.headers(match)));
        List<Trace> traces = insight()
                .trace(require(name).name(), packet.equals(Match.ANY) ? Optional.empty() : Optional.of(packet));
        answer(() -> InsightJson.writeTraces(name, traces), () -> NetworkText.traces(traces));
    }
}
