package org.chainloom.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.chainloom.api.Backup;
import org.chainloom.api.ChainBackupService;
import org.chainloom.api.Restoration;
import org.chainloom.codec.BackupJson;
import org.chainloom.text.FileKind;

/** Restores a backup. */
@Service
@Parsing(OptionsAnywhere.class)
@Command(
        scope = "onos",
        name = "chain-restore",
        description = "Makes functions, service chains and drains those of a backup, all or nothing",
        detailedDescription = "Example:\n  chain-restore --dry-run /tmp/backup.json\n"
                + "The file is read on the controller. Chains that it lacks are removed.")
public final class ChainRestoreCommand extends ChainCommand {
    private static final int NAMES_SHOWN = 10;

    @Option(name = "-n", aliases = "--dry-run", description = "Show what would change, and change nothing")
    private boolean dryRun;

    @Argument(name = "file", required = true, description = "What chain-backup printed")
    @Completion(FileCompleter.class)
    private String file;

    public ChainRestoreCommand() {
        super(Access.CHANGE);
    }

    @Override
    void run() {
        Backup backup = FileKind.BACKUP.read(ChainFile.bytes(Path.of(file), BackupJson.MAX_BYTES), BackupJson::read);
        Restoration outcome = get(ChainBackupService.class).restore(backup, dryRun);
        answer(() -> BackupJson.write(outcome), () -> lines(outcome));
    }

    private static List<String> lines(Restoration outcome) {
        List<String> lines = new ArrayList<>(List.of(
                "Added      " + names(outcome.added()),
                "Changed    " + names(outcome.changed()),
                "Removed    " + names(outcome.removed()),
                "Functions  " + (outcome.functionsChanged() ? "replaced" : "the same"),
                "Drains     " + (outcome.drainedChanged() ? "replaced" : "the same")));
        if (outcome.dryRun()) {
            lines.add("Dry run: nothing has changed.");
        }
        return lines;
    }

    private static String names(List<String> names) {
        if (names.size() > NAMES_SHOWN) {
            return String.join(", ", names.subList(0, NAMES_SHOWN)) + " and " + (names.size() - NAMES_SHOWN) + " more";
        }
        return names.isEmpty() ? "no chain" : String.join(", ", names);
    }
}
