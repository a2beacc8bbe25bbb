package org.chainloom.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** Prints the live problem for the offline planner. */
@Service
@Command(
        scope = "onos",
        name = "chain-export",
        description = "Prints the network and all chains as a problem file for the offline planner",
        detailedDescription =
                "Example:\n  chain-export\nSave the output as problem.json for: bin/chainloom plan problem.json")
public final class ChainExportCommand extends ChainCommand {
    public ChainExportCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        printJson(insight().exportProblem());
    }
}
