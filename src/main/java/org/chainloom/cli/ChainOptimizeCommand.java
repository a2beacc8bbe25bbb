package org.chainloom.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.Optimization;
import org.chainloom.codec.InsightJson;

/** Plans every chain afresh. */
@Service
@Command(
        scope = "onos",
        name = "chain-optimize",
        description = "Plans every chain afresh, and moves chains where that pays",
        detailedDescription = "Example:\n  chain-optimize --max-moves 10 --dry-run")
public final class ChainOptimizeCommand extends ChainCommand {
    @Option(name = "-m", aliases = "--max-moves", description = "Move at most this many chains (default: any number)")
    private String maxMoves;

    @Option(name = "-n", aliases = "--dry-run", description = "Show what it would gain, and change nothing")
    private boolean dryRun;

    public ChainOptimizeCommand() {
        super(Access.CHANGE);
    }

    @Override
    void run() {
        int limit = option("--max-moves", maxMoves)
                .map(moves -> moves.integer(0, Integer.MAX_VALUE))
                .orElse(Integer.MAX_VALUE);
        Optimization outcome = chains().optimize(limit, dryRun);
        answer(() -> InsightJson.write(outcome), () -> NetworkText.optimization(outcome));
    }
}
