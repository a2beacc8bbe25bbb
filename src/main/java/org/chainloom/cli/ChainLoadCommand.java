package org.chainloom.cli;

import java.nio.file.Path;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;

/** Submits the chains of a file, as one batch. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-load",
        description = "Adds the service chains of a JSON or YAML file, as one batch",
        detailedDescription = "Example:\n  chain-load --dry-run /tmp/chains.json\n"
                + "The file is read on the controller. If one chain is malformed, none is added.")
public final class ChainLoadCommand extends SubmitCommand {
    @Argument(name = "file", required = true, description = "One chain, a list of them, or {\"chains\": [...]}")
    @Completion(FileCompleter.class)
    private String file;

    @Override
    void run() {
        submit(ChainFile.read(Path.of(file)));
    }
}
