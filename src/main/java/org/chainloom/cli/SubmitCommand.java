package org.chainloom.cli;

import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.karaf.shell.api.action.Option;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Preview;
import org.chainloom.codec.InsightJson;
import org.chainloom.codec.Patience;
import org.chainloom.codec.StatusJson;

/** What the commands that submit chains share. */
public abstract class SubmitCommand extends ChainCommand {
    @Option(name = "-n", aliases = "--dry-run", description = "Show where the chains would go, and change nothing")
    private boolean dryRun;

    @Option(name = "-r", aliases = "--replace", description = "Change a chain whose name is taken, make-before-break")
    private boolean replace;

    @Option(name = "-w", aliases = "--wait", description = "How long to wait for the outcome (default 5s)")
    private String wait;

    SubmitCommand() {
        super(Access.CHANGE);
    }

    final void submit(List<Chain> batch) {
        chains().checkMatches(batch);
        Duration patience = Patience.read(option("--wait", wait));
        if (dryRun) {
            if (!replace) {
                chains().checkNames(batch);
            }
            Preview preview = insight().preview(batch);
            answer(() -> InsightJson.write(preview), () -> ChainText.preview(preview));
            return;
        }
        if (replace) {
            chains().putAll(batch);
        } else {
            chains().submit(batch);
        }
        List<ChainStatus> statuses = chains().await(Lists.transform(batch, Chain::name), patience);
        answer(() -> StatusJson.write(statuses, Map.of()), () -> ChainText.outcome(statuses));
    }
}
