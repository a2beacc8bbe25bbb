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
import org.chainloom.text.Field;

/** Ends maintenance of a function instance or a device. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-undrain",
        description = "Lets chains use a drained function instance or device again",
        detailedDescription = "Example:\n  chain-undrain fw1\nNo chain moves back until chain-optimize is run.")
public final class ChainUndrainCommand extends ChainCommand {
    @Argument(name = "id", required = true, description = "The function instance or device")
    @Completion(Completers.Drained.class)
    private String id;

    public ChainUndrainCommand() {
        super(Access.CHANGE);
    }

    @Override
    void run() {
        if (!chains().undrain(Addresses.inFull(id))) {
            throw Field.of("id", id).invalid("is not drained", "chain-substrate lists what is");
        }
        Set<String> drained = chains().drained();
        answer(() -> InsightJson.writeDrained(drained), () -> List.of(NetworkText.drained(drained)));
    }
}
