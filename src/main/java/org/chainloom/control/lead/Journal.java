package org.chainloom.control.lead;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.chainloom.control.store.Records;
import org.chainloom.control.store.Replica;
import org.chainloom.control.store.Standing;

/**
 * Writes standings. Each write expects the value that this leader last knew, so a deposed leader cannot overwrite its
 * successor. A chain has one write under way at a time, and of those that wait behind it only the last is made.
 */
final class Journal {
    /** Writes that are under way at once. */
    private static final int WINDOW = 128;

    private static final class Write {
        private final List<Runnable> followers = new ArrayList<>(1);
        private Optional<Standing> standing = Optional.empty();
    }

    private final Replica<Standing> replica;
    private final Term term;
    private final Map<String, String> stored = new HashMap<>();
    private final Map<String, String> inherited = new HashMap<>();
    private final Map<String, Write> waiting = new HashMap<>();
    private final Map<String, Write> underWay = new HashMap<>();

    /** The names that wait for room in the window alone. */
    private final Deque<String> ready = new ArrayDeque<>();

    Journal(Replica<Standing> replica, Term term) {
        this.replica = replica;
        this.term = term;
    }

    /** Returns what earlier leaders have stored, which the first writes will expect. */
    List<Standing> open() {
        List<Standing> standings = new ArrayList<>();
        for (String name : replica.keys()) {
            replica.stored(name).ifPresent(found -> {
                stored.put(name, found.json());
                standings.add(found.value());
            });
        }
        inherited.putAll(stored);
        return standings;
    }

    /** Ends the term if another leader has written since it began. */
    void checkWriter(String name) {
        Optional<Replica.Stored<Standing>> found = replica.stored(name);
        if (found.isEmpty() || found.get().value().writer().equals(term.id())) {
            inherited.remove(name);
        } else if (!found.get().json().equals(inherited.get(name))) {
            term.abort("another leader has written chain \"" + name + "\"");
        }
    }

    boolean knows(String name) {
        return stored.containsKey(name) || isBehind(name);
    }

    /** Whether something that has been said of a chain is not stored yet. */
    boolean isBehind(String name) {
        return waiting.containsKey(name) || underWay.containsKey(name);
    }

    void write(Standing standing) {
        enqueue(standing.chain().name(), Optional.of(standing));
    }

    void remove(String name) {
        enqueue(name, Optional.empty());
    }

    /** Runs a task once all that has been said of a chain is stored, which may be now. */
    void then(String name, Runnable task) {
        Write last = waiting.getOrDefault(name, underWay.get(name));
        if (last == null) {
            task.run();
        } else {
            last.followers.add(task);
        }
    }

    private void enqueue(String name, Optional<Standing> standing) {
        if (!isBehind(name)) {
            ready.add(name);
        }
        waiting.computeIfAbsent(name, first -> new Write()).standing = standing;
        send();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Success and failure both go to the loop.
    private void send() {
        while (underWay.size() < WINDOW && !ready.isEmpty()) {
            String name = ready.remove();
            Write write = waiting.remove(name);
            underWay.put(name, write);
            Optional<String> before = Optional.ofNullable(stored.get(name));
            Optional<Standing> signed = write.standing.map(
                    standing -> standing.toBuilder().writer(term.id()).build());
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
        Write write = underWay.remove(name);
        if (waiting.containsKey(name)) {
            ready.add(name);
        }
        write.followers.forEach(Runnable::run);
        send();
    }
}
