package org.chainloom.cli;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.HistoryEntry;
import org.chainloom.codec.HistoryJson;

/** Shows what has happened to a chain. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-history",
        description = "Shows when and why a chain changed its state or its way",
        detailedDescription = "Example:\n  chain-history web")
public final class ChainHistoryCommand extends ChainCommand {
    @Argument(name = "name", required = true, description = "The chain")
    @Completion(Completers.Chains.class)
    private String name;

    public ChainHistoryCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        List<HistoryEntry> history = insight().history(require(name).name());
        answer(() -> HistoryJson.write(history), () -> ChainText.history(history));
    }
}
