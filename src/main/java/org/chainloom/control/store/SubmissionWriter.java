package org.chainloom.control.store;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainConflictException;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Limits;

/**
 * Adds, changes and removes submissions. Every write expects the value that it was decided on, so concurrent writers
 * lose nothing, and this node's replica has it when the method returns.
 */
public final class SubmissionWriter {
    /** A record must fit an entry of the replicated log several times over, as a record holds earlier versions. */
    private static final int MAX_RECORD_CHARS = 32_000;

    /** Writes that are under way at once. */
    private static final int WINDOW = 250;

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
        refresh(chains.stream()
                .map(Chain::name)
                .filter(name -> replica.get(name).isPresent())
                .collect(Collectors.toList()));
        List<Chain> fresh = chains.stream().filter(chain -> !isThere(chain)).collect(Collectors.toList());
        String batch = UUID.randomUUID().toString();
        long now = System.currentTimeMillis();
        Map<String, Submission> submissions = new LinkedHashMap<>();
        Map<String, String> records = new LinkedHashMap<>();
        for (Chain chain : fresh) {
            submissions.put(chain.name(), new Submission(chain, batch, batch, now, batch, fresh.size()));
            records.put(chain.name(), record(submissions.get(chain.name())));
        }
        try {
            List<String> added = inWindows(
                    records.keySet(),
                    name -> replica.swap(name, Optional.empty(), records.get(name), submissions.get(name)));
            refresh(stale(records));
            // Where another writer came first, it must have brought the same chain.
            fresh.forEach(this::isThere);
            return added;
        } catch (ChainConflictException | ChainUnavailableException e) {
            inWindows(records.keySet(), name -> replica.remove(name, records.get(name)));
            refresh(records.keySet());
            throw e;
        }
    }

    private List<String> stale(Map<String, String> written) {
        return written.keySet().stream()
                .filter(name -> !replica.stored(name).map(Replica.Stored::json).equals(Optional.of(written.get(name))))
                .collect(Collectors.toList());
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
        String name = chain.name();
        while (true) {
            refresh(List.of(name));
            Optional<Replica.Stored<Submission>> before = replica.stored(name);
            Optional<Submission> last = before.map(Replica.Stored::value);
            if (last.filter(known -> known.chain().equals(chain)).isPresent()
                    && store.inForce(name).filter(last.get()::isSameVersion).isPresent()) {
                return false;
            }
            String revision = UUID.randomUUID().toString();
            Submission next = new Submission(
                    chain,
                    revision,
                    last.map(Submission::origin).orElse(revision),
                    last.map(Submission::submitted).orElseGet(System::currentTimeMillis),
                    revision,
                    1);
            String json = record(next);
            if (Futures.await(replica.swap(name, before.map(Replica.Stored::json), json, next))) {
                refresh(stale(Map.of(name, json)));
                return last.isEmpty();
            }
        }
    }

    /** Removes chains, and returns the names of those that were there. */
    public List<String> remove(Collection<String> names) {
        List<String> removed = new ArrayList<>();
        Set<String> left = new HashSet<>(names);
        refresh(left.stream().filter(name -> replica.get(name).isEmpty()).collect(Collectors.toList()));
        while (true) {
            left.removeIf(name -> replica.get(name).isEmpty());
            if (left.isEmpty()) {
                removed.sort(null);
                return removed;
            }
            List<String> done = inWindows(
                    left,
                    name -> replica.stored(name)
                            .map(stored -> replica.remove(name, stored.json()))
                            .orElse(CompletableFuture.completedFuture(false)));
            refresh(left.stream().filter(name -> replica.get(name).isPresent()).collect(Collectors.toList()));
            removed.addAll(done);
            done.forEach(left::remove);
        }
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

    private void refresh(Collection<String> names) {
        inWindows(names, name -> replica.refresh(name).thenApply(done -> true));
    }

    /** Runs an operation for each name, and returns the names for which it answered yes. */
    private static List<String> inWindows(
            Collection<String> names, Function<String, CompletableFuture<Boolean>> operation) {
        List<String> agreed = new ArrayList<>();
        for (List<String> window : Lists.partition(List.copyOf(names), WINDOW)) {
            List<CompletableFuture<Boolean>> answers =
                    window.stream().map(operation).collect(Collectors.toList());
            for (int i = 0; i < window.size(); i++) {
                if (Futures.await(answers.get(i))) {
                    agreed.add(window.get(i));
                }
            }
        }
        return agreed;
    }
}
