package org.chainloom.control.backup;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Backup;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainBackupService;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Restoration;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.ChangeDraft;
import org.chainloom.control.store.Submission;
import org.chainloom.control.store.SubmissionWriter;
import org.chainloom.text.InputException;

/** Takes and restores operators' backups, each in one turn of the store. */
public final class Backups implements ChainBackupService {
    /** Network config keeps the list in one entry of the replicated log, which takes 1 MiB. */
    private static final int MAX_FUNCTIONS_CHARS = 800_000;

    private final ChainStore store;
    private final SubmissionWriter writer;
    private final FunctionsCopy functions;

    public Backups(ChainStore store, FunctionsCopy functions) {
        this.store = store;
        this.writer = new SubmissionWriter(store);
        this.functions = functions;
    }

    @Override
    public Backup backup() {
        return store.changes().make(draft -> {
            List<Chain> chains = store.submissions().keys().stream()
                    .flatMap(name -> store.inForce(name).stream())
                    .sorted(Submission.PRECEDENCE)
                    .map(Submission::chain)
                    .collect(Collectors.toList());
            return new Backup(functions.declared(), chains, store.drained());
        });
    }

    @Override
    public Restoration restore(Backup backup, boolean dryRun) {
        check(backup.functions());
        Restoration outcome = store.changes().make(draft -> {
            Restoration planned = draft(draft, backup, dryRun);
            if (dryRun) {
                draft.discard();
            }
            return planned;
        });
        if (outcome.functionsChanged() && !dryRun) {
            functions.save();
        }
        return outcome;
    }

    private static void check(List<FunctionInstance> list) {
        if (FunctionsRecord.text(list).length() > MAX_FUNCTIONS_CHARS) {
            throw new InvalidChainException(
                    "functions",
                    list.size() + " entries",
                    "give at most " + MAX_FUNCTIONS_CHARS + " characters of JSON");
        }
        try {
            FunctionsRecord.NONE.next(list, false).functions();
        } catch (InputException e) {
            throw new InvalidChainException("functions", e.problem(), e.remedy());
        }
    }

    private Restoration draft(ChangeDraft draft, Backup backup, boolean dryRun) {
        List<Chain> news = backup.chains().stream()
                .filter(chain -> !writer.isLatest(chain))
                .collect(Collectors.toList());
        List<String> added = new ArrayList<>();
        List<String> changed = new ArrayList<>();
        // A millisecond apart, since the earlier of two chains that overlap gets the traffic.
        long submitted = System.currentTimeMillis() - news.size();
        for (Chain chain : news) {
            (store.submissions().get(chain.name()).isEmpty() ? added : changed).add(chain.name());
            writer.write(draft, chain, ++submitted, news.size());
        }
        Set<String> kept = backup.chains().stream().map(Chain::name).collect(Collectors.toSet());
        List<String> removed = writer.remove(draft, name -> !kept.contains(name));
        boolean otherFunctions = !functions.declared().equals(backup.functions());
        if (otherFunctions) {
            functions.declare(draft, backup.functions());
        }
        boolean otherDrains = !store.drained().equals(backup.drained());
        if (otherDrains) {
            ChainStore.drain(draft, backup.drained());
        }
        return new Restoration(added, changed, removed, otherFunctions, otherDrains, dryRun);
    }

    @Override
    public void saveFunctions() {
        functions.save();
    }
}
