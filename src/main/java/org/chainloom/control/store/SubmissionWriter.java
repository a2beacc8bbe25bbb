package org.chainloom.control.store;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainConflictException;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Limits;

/** Adds, changes and removes submissions, each call as one change of the {@link StoreWriter}. */
public final class SubmissionWriter {
    /** A record must fit an entry of the replicated log several times over, as a record holds earlier versions. */
    private static final int MAX_RECORD_CHARS = 32_000;

    private final ChainStore store;
    private final Replica<Submission> replica;

    public SubmissionWriter(ChainStore store) {
        this.store = store;
        this.replica = store.submissions();
    }

    /** Refuses a batch that is too large, or that names a chain twice. */
    public static void checkBatch(List<Chain> chains) {
        if (chains.size() > Limits.BATCH) {
            throw new InvalidChainException(
                    "chains", chains.size() + " entries", "send at most " + Limits.BATCH + " at once");
        }
        Set<String> names = new HashSet<>();
        for (Chain chain : chains) {
            if (!names.add(chain.name())) {
                throw new InvalidChainException("name", chain.name(), "two chains of the batch have it; rename one");
            }
        }
    }

    /** Adds all of the chains that are new, or none, and returns their names. */
    public List<String> add(List<Chain> chains) {
        checkBatch(chains);
        return store.changes().make(draft -> {
            List<Chain> fresh = chains.stream().filter(chain -> !isThere(chain)).collect(Collectors.toList());
            long now = System.currentTimeMillis();
            fresh.forEach(chain -> write(draft, chain, now, fresh.size()));
            return fresh.stream().map(Chain::name).collect(Collectors.toList());
        });
    }

    /** Says whether this very chain is there, and throws if another has its name. */
    public boolean isThere(Chain chain) {
        Optional<Submission> inForce = store.inForce(chain.name());
        if (inForce.isPresent() && !inForce.get().chain().equals(chain)) {
            throw new ChainConflictException(chain.name());
        }
        return inForce.isPresent();
    }

    /** Adds or changes a chain, and says whether it is new. */
    public boolean put(Chain chain) {
        return putAll(List.of(chain));
    }

    /** Adds or changes all of the chains, or none, and says whether one is new. */
    public boolean putAll(List<Chain> chains) {
        checkBatch(chains);
        return store.changes().make(draft -> {
            List<Chain> news = chains.stream().filter(chain -> !isLatest(chain)).collect(Collectors.toList());
            long now = System.currentTimeMillis();
            news.forEach(chain -> write(draft, chain, now, news.size()));
            return news.stream().anyMatch(chain -> replica.get(chain.name()).isEmpty());
        });
    }

    /** Whether a chain is both the last version that was asked for and the one in force. */
    public boolean isLatest(Chain chain) {
        return replica.get(chain.name())
                .filter(last -> last.chain().equals(chain))
                .flatMap(last -> store.inForce(chain.name()).filter(last::isSameVersion))
                .isPresent();
    }

    /** Adds or changes a chain as one of a batch. One that is changed keeps the time of its first submission. */
    public void write(ChangeDraft draft, Chain chain, long submitted, int batchSize) {
        Optional<Submission> last = replica.get(chain.name());
        String revision = draft.revision();
        Submission next = new Submission(
                chain,
                revision,
                last.map(Submission::origin).orElse(revision),
                last.map(Submission::submitted).orElse(submitted),
                revision,
                batchSize);
        draft.put(WantedRecords.chain(chain.name()), record(next));
    }

    /** Removes the chains whose names pass a test, all or none, and returns those names in order. */
    public List<String> remove(Predicate<String> names) {
        return store.changes().make(draft -> remove(draft, names));
    }

    public List<String> remove(ChangeDraft draft, Predicate<String> names) {
        List<String> removed = replica.keys().stream().filter(names).sorted().collect(Collectors.toList());
        removed.forEach(name -> draft.remove(WantedRecords.chain(name)));
        return removed;
    }

    private static String record(Submission submission) {
        String json = Records.write(submission);
        if (json.length() > MAX_RECORD_CHARS) {
            throw new InvalidChainException(
                    "name",
                    submission.name(),
                    "this chain is over " + MAX_RECORD_CHARS + " characters of JSON; split it");
        }
        return json;
    }
}
