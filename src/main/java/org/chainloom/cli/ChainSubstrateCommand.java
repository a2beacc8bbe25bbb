package org.chainloom.cli;

import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.Bottleneck;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.SubstrateView;
import org.chainloom.codec.InsightJson;

/** Shows the capacity and load of the network, and where more capacity would help. */
@Service
@Command(
        scope = "onos",
        name = "chain-substrate",
        description = "Shows the capacity and load of every link and function, and the bottlenecks",
        detailedDescription = "Example:\n  chain-substrate --bottlenecks\n"
                + "Bottlenecks take an LP over all chains, so they are ranked unasked only while some chain does not"
                + " fit.")
public final class ChainSubstrateCommand extends ChainCommand {
    @Option(name = "-b", aliases = "--bottlenecks", description = "Only rank where more capacity would earn most")
    private boolean onlyBottlenecks;

    public ChainSubstrateCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        if (onlyBottlenecks) {
            List<Bottleneck> bottlenecks = insight().bottlenecks();
            answer(() -> InsightJson.writeBottlenecks(bottlenecks), () -> NetworkText.bottlenecks(bottlenecks));
            return;
        }
        SubstrateView substrate = insight().substrate();
        answer(() -> InsightJson.write(substrate), () -> {
            List<String> lines = new ArrayList<>(NetworkText.substrate(substrate));
            if (chains().chains().stream()
                    .anyMatch(
                            status -> status.state().settled() && status.route().isEmpty())) {
                lines.add("");
                lines.addAll(bottlenecks());
            }
            return lines;
        });
    }

    /** The loads are worth seeing also when the solver is out of order. */
    private List<String> bottlenecks() {
        try {
            return NetworkText.bottlenecks(insight().bottlenecks());
        } catch (ChainUnavailableException e) {
            return List.of("Bottlenecks cannot be ranked now: " + e.getMessage());
        }
    }
}
