package org.chainloom.cli;

import java.util.List;
import java.util.Set;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.InsightJson;

/** Starts maintenance of a function instance or a device. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-drain",
        description = "Moves chains off a function instance or a device, and keeps new ones away",
        detailedDescription = "Example:\n  chain-drain fw1\n"
                + "A chain that has nowhere else to go stays. Without an argument it lists what is drained.")
public final class ChainDrainCommand extends ChainCommand {
    @Argument(name = "id", description = "The function instance or device")
    @Completion(Completers.Places.class)
    private String id;

    public ChainDrainCommand() {
        super(Access.CHANGE);
    }

    @Override
    void run() {
        if (id != null) {
            chains().drain(Addresses.inFull(id));
        }
        Set<String> drained = chains().drained();
        answer(() -> InsightJson.writeDrained(drained), () -> List.of(NetworkText.drained(drained)));
    }
}
