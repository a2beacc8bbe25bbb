package org.chainloom.cli;

import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.ChainCheckService;
import org.chainloom.api.Finding;
import org.chainloom.codec.FindingsJson;

/** Prints what in the set-up would break a promise. */
@Service
@Command(
        scope = "onos",
        name = "chain-check",
        description = "Lists what in this ONOS and network would break service chains, each with its remedy",
        detailedDescription = "Example:\n  chain-check\nA reminder is something that ONOS cannot see for itself.")
public final class ChainCheckCommand extends ChainCommand {
    public ChainCheckCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        List<Finding> findings = get(ChainCheckService.class).check();
        answer(() -> FindingsJson.write(findings), () -> lines(findings));
    }

    private static List<String> lines(List<Finding> findings) {
        List<String> lines = new ArrayList<>();
        for (Finding finding : findings) {
            lines.add(finding.severity() + " " + finding.code());
            lines.add("  " + finding.message());
            lines.add("  Remedy: " + finding.remedy());
        }
        long problems = findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.PROBLEM)
                .count();
        lines.add(
                problems == 0
                        ? "No problem found."
                        : problems + (problems == 1 ? " problem" : " problems") + " found.");
        return lines;
    }
}
