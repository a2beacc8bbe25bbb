package org.chainloom.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.Impact;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.InsightJson;

/** Says what the loss of a part of the network would do. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-what-if",
        description = "Shows which chains would move or fail if a link, device or function were lost",
        detailedDescription = "Example:\n  chain-what-if of:1-of:2")
public final class ChainWhatIfCommand extends ChainCommand {
    @Argument(
            name = "lost",
            required = true,
            description = "A function instance, a device, or a link: one of its ports, PORT-PORT or DEVICE-DEVICE")
    @Completion(Completers.Losses.class)
    private String lost;

    public ChainWhatIfCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        Impact impact = insight().whatIf(Addresses.inFull(lost));
        answer(() -> InsightJson.write(impact), () -> ChainText.impact(impact));
    }
}
