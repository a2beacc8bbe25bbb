package org.chainloom.control.backup;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.FunctionInstance;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.Entry;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.control.store.ReplicatedTable;
import org.chainloom.control.store.Submission;
import org.chainloom.control.store.SubmissionWriter;
import org.chainloom.network.Shorthand;

/** Nodes round one store, each with a safety copy on disk. They can die at any write, and the store can go back. */
final class Nodes implements FunctionsCopy.Declarations {
    static final List<String> TABLES = List.of(MemoryTables.SUBMISSIONS, MemoryTables.NOTES, "chainloom-changes");

    /** Ends whatever a node was doing, with no chance to clean up. */
    static final class Death extends Error {
        private static final long serialVersionUID = 1L;
    }

    private final Path folder;
    private final Map<String, Node> running = new TreeMap<>();
    private final Map<ReplicatedTable, ReplicatedTable.Watcher> watchers = new HashMap<>();
    MemoryTables tables = new MemoryTables(Runnable::run);
    List<FunctionInstance> config = List.of();

    /** In milliseconds. Every look at the clock takes {@link #tick}. */
    long now;

    long tick;

    Nodes(Path folder) {
        this.folder = folder;
    }

    static Chain chain(String name, int bandwidth) {
        return Shorthand.chain(name, "'from':'h1', 'to':'h2', 'through':['firewall'], 'bandwidth':%d", bandwidth);
    }

    static List<FunctionInstance> firewall(int capacity) {
        return List.of(Shorthand.function("'id':'fw1', 'type':'firewall', 'capacity':%d, 'host':'h9'", capacity));
    }

    Path file(String node) {
        return folder.resolve(node).resolve("safety-copy");
    }

    Node start(String name) {
        Node node = new Node(name);
        running.put(name, node);
        node.store.changes().distrust();
        node.look();
        return node;
    }

    Map<String, Node> running() {
        return new TreeMap<>(running);
    }

    void kill(String name) {
        running.remove(name).store.close();
    }

    /** Lets every node look until all is quiet. */
    void settle() {
        for (int round = 0; round < 4; round++) {
            running().values().forEach(Node::look);
        }
    }

    Map<String, Map<String, String>> snapshot() {
        return TABLES.stream().collect(Collectors.toMap(table -> table, tables::contents));
    }

    /** Kills every node, and leaves the store with these contents. */
    void crashTo(Map<String, Map<String, String>> snapshot) {
        running().keySet().forEach(this::kill);
        tables = new MemoryTables(Runnable::run);
        snapshot.forEach((table, records) -> records.forEach(
                (key, json) -> tables.apply(table).put(key, json).join()));
    }

    /** The nodes go on running, and hear only that their connection is back. */
    void restartEmptyStore() {
        watchers.forEach((table, watcher) -> table.close());
        snapshot()
                .forEach((table, records) -> records.forEach((key, json) -> tables.apply(table)
                        .swap(key, Optional.of(json), Optional.empty())
                        .join()));
        watchers.forEach(ReplicatedTable::watch);
        watchers.values().forEach(ReplicatedTable.Watcher::reconnected);
    }

    @Override
    public Optional<List<FunctionInstance>> read() {
        return Optional.of(config);
    }

    @Override
    public void write(List<FunctionInstance> functions) {
        config = functions;
    }

    final class Node implements Peers {
        final ChainStore store;
        final SubmissionWriter writer;
        final SafetyCopy copy;
        final FunctionsCopy functions;
        final Backups backups;
        private final String name;
        private int writesLeft = -1;
        private Runnable interruption = () -> {};

        private Node(String name) {
            this.name = name;
            copy = new SafetyCopy(file(name), this, () -> now);
            store = new ChainStore(
                    table -> new Watched(tables.apply(table)), Runnable::run, name, copy, () -> now += tick);
            store.open();
            writer = new SubmissionWriter(store);
            functions = new FunctionsCopy(store.changes(), Nodes.this, true);
            backups = new Backups(store, functions);
        }

        void look() {
            try {
                store.changes().look();
                functions.look();
            } catch (ChainUnavailableException e) {
                if (!e.getMessage().contains("waits")) {
                    throw e;
                }
            }
        }

        /** Lets so many writes pass, and runs a task just before the next. */
        void interrupt(int writes, Runnable task) {
            writesLeft = writes;
            interruption = task;
        }

        /** Runs a task, dying at one of its writes, and says whether it had that many. */
        boolean diesIn(int writes, Runnable task) {
            interrupt(writes, () -> {
                throw new Death();
            });
            try {
                task.run();
                writesLeft = -1;
                return false;
            } catch (Death e) {
                kill(name);
                return true;
            }
        }

        /** Bandwidths by name. It throws where the service would. */
        Map<String, Integer> chains() {
            store.checkReadable();
            return store.submissions().all().stream().collect(Collectors.toMap(Submission::name, submission ->
                    (int) submission.chain().edges().get(0).bandwidth()));
        }

        @Override
        public Set<String> names() {
            return running.keySet().stream()
                    .filter(other -> !other.equals(name))
                    .collect(Collectors.toSet());
        }

        @Override
        public Map<String, String> ask(String question) {
            Map<String, String> answers = new HashMap<>();
            for (String other : names()) {
                Node node = running.get(other);
                answers.put(
                        other, node.copy.answer(question, node.store.changes().wanted()));
            }
            return answers;
        }

        private final class Watched implements ReplicatedTable {
            private final ReplicatedTable table;

            Watched(ReplicatedTable table) {
                this.table = table;
            }

            private <T> T write(Supplier<T> write) {
                if (writesLeft-- == 0) {
                    interruption.run();
                }
                return write.get();
            }

            @Override
            public CompletableFuture<Optional<Entry>> get(String key) {
                return table.get(key);
            }

            @Override
            public CompletableFuture<Map<String, Entry>> entries() {
                return table.entries();
            }

            @Override
            public CompletableFuture<Boolean> swap(String key, Optional<String> expected, Optional<String> next) {
                return write(() -> table.swap(key, expected, next));
            }

            @Override
            public CompletableFuture<?> put(String key, String json) {
                return write(() -> table.put(key, json));
            }

            @Override
            public void watch(Watcher watcher) {
                watchers.put(table, watcher);
                table.watch(watcher);
            }

            @Override
            public void close() {
                watchers.remove(table);
                table.close();
            }
        }
    }
}
