package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;

/**
 * One node's turn to write, which it holds by having its name in the head's record. A change is written down beside
 * the head, takes effect with one compare-and-set of the head, and is only then carried out. Whoever takes the turn
 * from a node that has died finishes the change if it got that far, and else throws it away.
 */
final class WriteTurn {
    static final String HEAD = "head";

    /** A holder that has not touched the head for this long has lost its turn. */
    static final Duration LEASE = Duration.ofSeconds(10);

    private static final long RENEW_MILLIS = 1000;

    /** Well within an entry of the replicated log, which takes 1 MiB. */
    private static final int PART_CHARS = 64_000;

    /** A change up to this size travels in the head itself. */
    private static final int INLINE_CHARS = 4000;

    private final ReplicatedTable table;
    private final WantedRecords wanted;
    private final String node;
    private final LongSupplier clock;
    private final String id = UUID.randomUUID().toString();
    private final boolean abandoned;
    private Optional<String> stored;
    private Head head;
    private Optional<String> change;
    private long renewed;
    private int renewals;

    /** Prepares to follow a record of the head. */
    WriteTurn(ReplicatedTable table, WantedRecords wanted, String node, LongSupplier clock, Optional<String> stored) {
        this.table = table;
        this.wanted = wanted;
        this.node = node;
        this.clock = clock;
        this.stored = stored;
        this.abandoned = holder(stored).isPresent();
        this.head = stored.map(Head::read).orElse(Head.NONE);
        this.change = field(stored, "change");
    }

    static Optional<String> holder(Optional<String> stored) {
        return field(stored, "holder");
    }

    private static Optional<String> field(Optional<String> stored, String name) {
        return stored.flatMap(json -> Json.read(json).someFields(name).optional(name))
                .map(Field::verbatim);
    }

    Head head() {
        return head;
    }

    boolean wasAbandoned() {
        return abandoned;
    }

    /** Takes the turn, unless another node was quicker, and settles what its last holder has left. */
    boolean take() {
        if (!tryToStore(held())) {
            return false;
        }
        if (abandoned) {
            finishAbandoned();
        }
        return true;
    }

    private void finishAbandoned() {
        Map<String, String> parts = new HashMap<>();
        Futures.await(table.entries()).forEach((key, entry) -> parts.put(key, entry.json()));
        parts.remove(HEAD);
        Edits edits = new Edits();
        change.ifPresent(json -> {
            Fields fields = Json.read(json).someFields("edits", "parts");
            fields.optional("edits").ifPresent(edits::read);
            fields.optional("parts")
                    .map(Field::verbatim)
                    .ifPresent(prefix -> parts.forEach((key, part) -> {
                        if (key.startsWith(prefix)) {
                            edits.read(Json.read(part));
                        }
                    }));
            wanted.reload();
        });
        finish(edits, parts);
    }

    /**
     * Makes a change, all or nothing.
     *
     * @param onCommit runs once the change is certain, before any record shows it
     */
    void commit(Edits edits, VersionVector progress, Runnable onCommit) {
        List<ObjectNode> split = edits.parts(PART_CHARS);
        Map<String, String> parts = new HashMap<>();
        ObjectNode description = Trees.object();
        if (split.size() == 1 && split.get(0).toString().length() <= INLINE_CHARS) {
            description.set("edits", split.get(0));
        } else {
            String prefix = id + '/' + renewals + '/';
            description.put("parts", prefix);
            for (ObjectNode part : split) {
                String key = prefix + parts.size();
                parts.put(key, part.toString());
                renew();
                Futures.await(table.put(key, parts.get(key)));
            }
        }
        head = new Head(progress, wanted.digestAfter(edits));
        change = Optional.of(description.toString());
        store(held());
        onCommit.run();
        finish(edits, parts);
    }

    private void finish(Edits edits, Map<String, String> parts) {
        wanted.write(edits, this::renew);
        parts.forEach((key, part) -> {
            renew();
            Futures.await(table.swap(key, Optional.of(part), Optional.empty()));
        });
        change = Optional.empty();
    }

    /** Throws if another node has taken the turn. */
    void renew() {
        if (clock.getAsLong() - renewed >= RENEW_MILLIS) {
            store(held());
        }
    }

    /** If another node has taken the turn meanwhile, that one ends it. */
    void end() {
        tryToStore(head.write());
    }

    private ObjectNode held() {
        ObjectNode record = head.write().put("holder", node).put("lease", id + '/' + ++renewals);
        change.ifPresent(json -> record.put("change", json));
        return record;
    }

    private void store(ObjectNode record) {
        if (!tryToStore(record)) {
            throw new ChainUnavailableException(
                    "this node took too long over a change, which is now made whole or not at all; try again");
        }
    }

    private boolean tryToStore(ObjectNode record) {
        long asked = clock.getAsLong();
        Optional<String> next = Optional.of(record.toString());
        if (!Futures.await(table.swap(HEAD, stored, next))) {
            return false;
        }
        stored = next;
        renewed = asked;
        return true;
    }
}
