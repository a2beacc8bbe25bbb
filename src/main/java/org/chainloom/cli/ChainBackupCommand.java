package org.chainloom.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.chainloom.api.ChainBackupService;
import org.chainloom.codec.BackupJson;

/** Prints a backup. It writes no file, so a viewer may run it. */
@Service
@Command(
        scope = "onos",
        name = "chain-backup",
        description = "Prints all functions, service chains and drains as one JSON file",
        detailedDescription = "Example:\n  chain-backup\nSave the output as backup.json for: chain-restore backup.json")
public final class ChainBackupCommand extends ChainCommand {
    public ChainBackupCommand() {
        super(Access.READ);
    }

    @Override
    void run() {
        printJson(BackupJson.write(get(ChainBackupService.class).backup()).toPrettyString());
    }
}
