package org.chainloom.api;

/** Takes and restores backups, on any node of the cluster. Any method may throw {@link ChainUnavailableException}. */
public interface ChainBackupService {
    /** The functions, chains and drains of one moment. */
    Backup backup();

    /**
     * Makes functions, chains and drains those of a backup, all or nothing. Chains that it lacks are removed, and those
     * that are the same are not touched. Planning and installing follow.
     *
     * @throws InvalidChainException if a part of it cannot be stored; then nothing has changed
     */
    Restoration restore(Backup backup, boolean dryRun);

    /** Returns when the safety copy has the functions that are in network config, as it otherwise does in a second. */
    void saveFunctions();
}
