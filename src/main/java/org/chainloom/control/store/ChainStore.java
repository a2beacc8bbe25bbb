package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.PlanSummary;
import org.chainloom.network.Network;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;

/** Everything that Chainloom stores, and each chain's status as it follows from that. */
public final class ChainStore implements AutoCloseable {
    private static final String PLAN = "plan";

    /** Hears of changes, on the store's one thread, after the replica has them. */
    public interface Listener {
        default void submissionChanged(String name) {}

        default void recordChanged(String name) {}

        default void drainedChanged() {}
    }

    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Replica<Submission> submissions;
    private final Replica<ChainRecord> records;
    private final Replica<String> notes;
    private final StoreWriter changes;

    /** A store with no safety copy. */
    public ChainStore(Function<String, ReplicatedTable> tables, Executor thread) {
        this(tables, thread, UUID.randomUUID().toString(), CopyKeeper.NONE, System::currentTimeMillis);
    }

    /**
     * Sets up the replicas, which are empty until {@link #open()}.
     *
     * @param tables gives the table of a name
     * @param thread runs one task at a time, in order
     * @param node this node's name, which no other has
     * @param clock in milliseconds, from any start
     */
    public ChainStore(
            Function<String, ReplicatedTable> tables,
            Executor thread,
            String node,
            CopyKeeper keeper,
            LongSupplier clock) {
        HeldEvents events = new HeldEvents(thread);
        submissions = new Replica<>(
                tables.apply("chainloom-submissions"),
                thread,
                Records::readSubmission,
                name -> events.tell(() -> listeners.forEach(listener -> listener.submissionChanged(name))));
        records = new Replica<>(
                tables.apply("chainloom-standings"),
                thread,
                Records::readRecord,
                name -> listeners.forEach(listener -> listener.recordChanged(name)),
                unhashed -> 0);
        notes = new Replica<>(tables.apply("chainloom-notes"), thread, Records::checked, key -> {
            if (key.equals(WantedRecords.DRAINED)) {
                listeners.forEach(Listener::drainedChanged);
            }
        });
        changes = new StoreWriter(
                tables.apply("chainloom-changes"),
                new WantedRecords(submissions, notes),
                this::checkFormat,
                events,
                node,
                keeper,
                clock);
    }

    public StoreWriter changes() {
        return changes;
    }

    private List<Replica<?>> replicas() {
        return List.of(submissions, records, notes);
    }

    public void open() {
        replicas().forEach(replica -> replica.open(changes::suspect));
        replicas().forEach(replica -> Futures.await(replica.reload()));
    }

    /** Catches up with every write that has been acknowledged, or throws if the store has lost some for now. */
    public void reload() {
        replicas().forEach(replica -> Futures.await(replica.reload()));
        changes.confirm();
    }

    @Override
    public void close() {
        replicas().forEach(Replica::close);
    }

    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    public void removeListener(Listener listener) {
        listeners.remove(listener);
    }

    public Replica<Submission> submissions() {
        return submissions;
    }

    public Replica<ChainRecord> records() {
        return records;
    }

    /** A network in which the stored chains' hosts that ONOS has lost are where they were last seen. */
    public Network withLostHosts(Network network) {
        return Gates.withLostHosts(network, Lists.transform(records.all(), ChainRecord::gates));
    }

    /** Throws if anything stored cannot be read or is missing. Acting on the rest would take its rules for strays. */
    public void checkReadable() {
        checkFormat();
        changes.doubt().ifPresent(doubt -> {
            throw new ChainUnavailableException(doubt);
        });
    }

    private void checkFormat() {
        replicas().stream()
                .flatMap(replica -> replica.faults().stream())
                .findAny()
                .ifPresent(fault -> {
                    throw new ChainUnavailableException("Chainloom changes nothing, because " + fault);
                });
    }

    /** Whether there is no chain, not even one that cannot be read or is yet to be restored. */
    public boolean isEmpty() {
        return submissions.isEmpty() && records.isEmpty() && changes.doubt().isEmpty();
    }

    /** The names of all chains, those being withdrawn included, in order. */
    public Set<String> names() {
        Set<String> names = new TreeSet<>(submissions.keys());
        names.addAll(records.keys());
        return names;
    }

    /** The version of a chain that is in force or about to be planned; empty if it has been withdrawn. */
    public Optional<Submission> inForce(String name) {
        return submissions
                .get(name)
                .map(latest -> records.get(name)
                        .filter(record -> record.answers(latest))
                        .map(ChainRecord::submission)
                        .orElse(latest));
    }

    /** Catches up with one chain. */
    public void refresh(String name) {
        Futures.await(CompletableFuture.allOf(submissions.refresh(name), records.refresh(name)));
    }

    /** The state of {@link #status}, for less work. */
    public Optional<ChainState> state(String name) {
        Optional<ChainRecord> record = records.get(name);
        return submissions
                .get(name)
                .map(latest -> record.filter(known -> known.answers(latest))
                        .map(ChainRecord::state)
                        .orElse(ChainState.PENDING))
                .or(() -> record.map(last -> ChainState.WITHDRAWING));
    }

    public Optional<ChainStatus> status(String name) {
        Optional<Submission> latest = submissions.get(name);
        Optional<ChainRecord> record = records.get(name);
        if (latest.isEmpty()) {
            return record.map(last -> bare(last.submission(), ChainState.WITHDRAWING));
        }
        return record.filter(known -> known.answers(latest.get()))
                .map(known -> new ChainStatus(
                        known.chain(),
                        known.state(),
                        known.reason(),
                        known.placement().map(Placement::route),
                        known.refused().map(RefusedChange::reason),
                        List.of()))
                .or(() -> Optional.of(bare(latest.get(), ChainState.PENDING)));
    }

    private static ChainStatus bare(Submission submission, ChainState state) {
        return new ChainStatus(submission.chain(), state, Optional.empty(), Optional.empty(), Optional.empty());
    }

    public Set<String> drained() {
        return new TreeSet<>(
                notes.get(WantedRecords.DRAINED).map(Records::readDrained).orElse(List.of()));
    }

    /**
     * Edits the drained ids, without losing another node's edit.
     *
     * @param edit changes the set, and says whether it did
     */
    public boolean editDrained(Predicate<Set<String>> edit) {
        return changes.make(draft -> {
            Set<String> ids = drained();
            boolean edited = edit.test(ids);
            if (edited) {
                drain(draft, ids);
            }
            return edited;
        });
    }

    /** Makes these the drained ids. */
    public static void drain(ChangeDraft draft, Set<String> ids) {
        ObjectNode record = draft.note();
        ids.forEach(record.putArray("ids")::add);
        draft.put(WantedRecords.DRAINED, record.toString());
    }

    public Optional<PlanSummary> lastPlan() {
        return notes.get(PLAN).map(Records::readPlan);
    }

    public CompletableFuture<?> recordPlan(PlanSummary plan) {
        return notes.put(PLAN, Records.write(plan));
    }
}
