package org.chainloom.cli;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Counters;
import org.chainloom.codec.StatusJson;
import org.chainloom.text.Field;

/** Lists chains, or shows one in full. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chains",
        description = "Lists service chains, or shows one with its route",
        detailedDescription = "Example:\n  chains web")
public final class ChainsCommand extends ChainCommand {
    @Argument(name = "name", description = "The chain to show in full")
    @Completion(Completers.Chains.class)
    private String name;

    @Option(name = "-s", aliases = "--state", multiValued = true, description = "List only chains in this state")
    @Completion(Completers.States.class)
    private List<String> states;

    public ChainsCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        if (name != null) {
            ChainStatus status = require(name);
            Map<String, Counters> counters = insight().counters(List.of(name));
            answer(() -> StatusJson.write(status, counters), () -> ChainText.details(status, counters));
            return;
        }
        Set<ChainState> wanted = new HashSet<>();
        Arguments.items(states)
                .forEach(state -> wanted.add(Field.of("--state", state).keyword(ChainState.class)));
        List<ChainStatus> statuses = new ArrayList<>(chains().chains());
        statuses.removeIf(status -> !wanted.isEmpty() && !wanted.contains(status.state()));
        Map<String, Counters> counters = insight().counters(Lists.transform(statuses, ChainStatus::name));
        answer(() -> StatusJson.write(statuses, counters), () -> ChainText.table(statuses, counters));
    }
}
