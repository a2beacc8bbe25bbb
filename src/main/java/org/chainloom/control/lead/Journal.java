package org.chainloom.control.lead;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.chainloom.api.ChainState;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.Records;
import org.chainloom.control.store.Replica;

/**
 * Writes records. Each write expects the value that this leader last knew, so a deposed leader cannot overwrite its
 * successor. A chain has one write under way at a time, and of those that wait behind it only the last is made.
 */
final class Journal {
    /** Writes that are under way at once. */
    private static final int WINDOW = 128;

    /** About what one write takes, among many. */
    private static final Duration PER_WRITE = Duration.ofMillis(1);

    private final Replica<ChainRecord> replica;
    private final Term term;
    private final Consumer<String> caughtUp;
    private final Map<String, String> stored = new HashMap<>();
    private final Map<String, String> inherited = new HashMap<>();
    private final Map<String, Optional<ChainRecord>> waiting = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();
    private final Set<String> postponed = new HashSet<>();

    /** The names that wait for room in the window alone. */
    private final Deque<String> ready = new ArrayDeque<>();

    /** The listener hears of each chain of which all that has been said is stored. */
    Journal(Replica<ChainRecord> replica, Term term, Consumer<String> caughtUp) {
        this.caughtUp = caughtUp;
        this.replica = replica;
        this.term = term;
    }

    /** Returns what earlier leaders have stored, which the first writes will expect. */
    List<ChainRecord> open() {
        List<ChainRecord> records = new ArrayList<>();
        for (String name : replica.keys()) {
            replica.stored(name).ifPresent(found -> {
                stored.put(name, found.json());
                records.add(found.value());
            });
        }
        inherited.putAll(stored);
        return records;
    }

    /** Ends the term if another leader has written since it began. */
    void checkWriter(String name) {
        Optional<Replica.Stored<ChainRecord>> found = replica.stored(name);
        if (found.isEmpty() || found.get().value().writer().equals(term.id())) {
            inherited.remove(name);
        } else if (!found.get().json().equals(inherited.get(name))) {
            term.abort("another leader has written chain \"" + name + "\"");
        }
    }

    boolean isIdle() {
        return waiting.isEmpty() && underWay.isEmpty();
    }

    /** Whether something that has been said of a chain is not stored yet. */
    boolean isBehind(String name) {
        return waiting.containsKey(name) || underWay.contains(name);
    }

    /**
     * Sets or removes a chain's record, with the next {@link #send}. A new chain of a batch is most likely placed
     * before the whole batch could be stored as pending, so that record waits for as long as writing them all would
     * take.
     */
    void write(String name, Optional<ChainRecord> record) {
        int batchSize = record.filter(next -> next.state() == ChainState.PENDING && !stored.containsKey(name))
                .map(next -> next.submission().batchSize())
                .orElse(1);
        if (batchSize > 1 && !isBehind(name)) {
            postponed.add(name);
            term.loop().after(PER_WRITE.multipliedBy(batchSize), () -> {
                if (postponed.remove(name)) {
                    ready.add(name);
                    send();
                }
            });
        } else if (!isBehind(name) || (batchSize == 1 && postponed.remove(name))) {
            ready.add(name);
        }
        waiting.put(name, record);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Success and failure both go to the loop.
    void send() {
        while (underWay.size() < WINDOW && !ready.isEmpty()) {
            String name = ready.remove();
            underWay.add(name);
            Optional<String> before = Optional.ofNullable(stored.get(name));
            Optional<ChainRecord> signed = waiting.remove(name)
                    .map(record -> record.toBuilder().writer(term.id()).build());
            Optional<String> json = signed.map(Records::write);
            CompletableFuture<Boolean> answer = signed.isPresent()
                    ? replica.swap(name, before, json.orElseThrow(), signed.get())
                    : before.map(last -> replica.remove(name, last)).orElse(CompletableFuture.completedFuture(true));
            answer.handle((swapped, failure) -> failure == null && swapped)
                    .thenAccept(done -> term.loop().execute(() -> finish(name, json, done)));
        }
    }

    private void finish(String name, Optional<String> json, boolean done) {
        if (!done) {
            term.abort("the store did not take a write of chain \"" + name + "\"");
            return;
        }
        stored.compute(name, (same, before) -> json.orElse(null));
        underWay.remove(name);
        if (waiting.containsKey(name)) {
            ready.add(name);
        } else {
            caughtUp.accept(name);
        }
        send();
    }
}
