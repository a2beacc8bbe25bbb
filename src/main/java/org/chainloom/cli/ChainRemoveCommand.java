package org.chainloom.cli;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.ChainStatus;
import org.chainloom.codec.Patience;
import org.chainloom.codec.StatusJson;
import org.chainloom.text.InputException;

/** Removes some chains, or all. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-remove",
        description = "Removes service chains and their rules",
        detailedDescription = "Example:\n  chain-remove web\nBefore uninstalling Chainloom, run chain-remove --all.")
public final class ChainRemoveCommand extends ChainCommand {
    @Argument(name = "names", multiValued = true, description = "The chains to remove")
    @Completion(Completers.Chains.class)
    private List<String> names;

    @Option(name = "--all", description = "Remove every chain")
    private boolean all;

    @Option(name = "-w", aliases = "--wait", description = "How long to wait for the rules to go (default 5s)")
    private String wait;

    public ChainRemoveCommand() {
        super(Access.CHANGE);
    }

    @Override
    void run() {
        Duration patience = Patience.read(option("--wait", wait));
        List<String> named = List.copyOf(new LinkedHashSet<>(Arguments.given(names)));
        if (all != named.isEmpty()) {
            throw new InputException("it is not clear what to remove", "give either names or --all");
        }
        named.forEach(this::require);
        chains().withdrawEach(named);
        List<String> withdrawn = all ? chains().withdrawAll() : named;
        List<ChainStatus> left = chains().await(withdrawn, patience);
        answer(() -> StatusJson.writeRemoval(withdrawn, left), () -> {
            String removed = "Removed " + Amounts.count(withdrawn.size() - left.size(), "chain") + ".";
            return left.isEmpty()
                    ? List.of(removed)
                    : List.of(removed, "Still withdrawing " + Amounts.count(left.size(), "chain") + "; see chains.");
        });
    }
}
