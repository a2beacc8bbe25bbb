package org.chainloom.control.lead;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chainloom.api.ChainState;
import org.chainloom.api.HistoryEntry;
import org.chainloom.control.decide.Decision;
import org.chainloom.control.decide.Event;
import org.chainloom.control.decide.ManagedChain;
import org.chainloom.control.decide.View;
import org.chainloom.control.install.Installer;
import org.chainloom.control.install.Loop;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.Replica;
import org.chainloom.control.store.Submission;

/**
 * The one owner of the leader's state. It alone changes the managed chains, the ledger and the history, writes records,
 * and hands them to the installer once they are stored.
 */
final class Committer implements View.State, AutoCloseable {

    private final Loop loop;
    private final Journal journal;
    private final ChangeLog log;
    private final Installer installer;
    private final Bandwidth.Reserver reserver;
    private final Observer observer;
    private final Consumer<Event> queue;

    private final Map<String, ManagedChain> chains = new LinkedHashMap<>();
    private final Set<String> unsatisfied = new LinkedHashSet<>();
    private final Set<String> leaving = new HashSet<>();
    private final Ledger ledger = new Ledger();

    /** What is to be answered once all is stored. */
    private final List<Runnable> replies = new ArrayList<>();

    private boolean unreserved = true;
    private long serial;
    private long lastChance;

    Committer(
            Term term,
            Replica<ChainRecord> records,
            Installer installer,
            Bandwidth.Reserver reserver,
            Observer observer,
            Consumer<Event> queue) {
        this.loop = term.loop();
        this.journal = new Journal(records, term, this::stored);
        this.log = new ChangeLog(loop, observer);
        this.installer = installer;
        this.reserver = reserver;
        this.observer = observer;
        this.queue = queue;
    }

    /** Starts from what earlier leaders have stored. */
    void load(Function<String, Optional<Submission>> wanted) {
        journal.open().stream().sorted(ChainRecord.RIGHT_OF_WAY).forEach(record -> {
            String name = record.chain().name();
            keep(name, Optional.of(ManagedChain.of(record, wanted.apply(name), loop.now())));
            book(name, chains.get(name).holding());
        });
    }

    /** Whether all of a chain's rules were in place, and no others, when its record was written. */
    boolean isFinished(String name) {
        ChainRecord record = chains.get(name).record();
        return record.state().settled() && record.retiring().isEmpty();
    }

    void commit(Decision decision, long itsSerial) {
        serial = itsSerial;
        decision.changes().forEach(this::commit);
        replies.addAll(decision.replies());
        if (decision.givesChance()) {
            giveChance();
        }
    }

    private void commit(String name, Optional<ManagedChain> decided) {
        Optional<ManagedChain> before = Optional.ofNullable(chains.get(name));
        Optional<ChainRecord> old = before.map(ManagedChain::record);
        Optional<ManagedChain> next = decided.map(chain -> chain.with(withHistory(old, chain)));
        keep(name, next);
        if (!before.map(ManagedChain::generation).equals(next.map(ManagedChain::generation))) {
            installer.halt(name);
        }
        if (!old.equals(next.map(ManagedChain::record))) {
            journal.write(name, next.map(ManagedChain::record));
        }
        if (journal.isBehind(name)) {
            // Until the store says otherwise, a successor would take the chain's earlier tags and claims for its own.
            book(name, next.map(ManagedChain::holding).orElse(Holding.NOTHING).stillReserving(ledger.holding(name)));
        } else {
            stored(name);
        }
    }

    private ChainRecord withHistory(Optional<ChainRecord> old, ManagedChain chain) {
        Instant time = loop.timeOfDay().minusMillis(loop.now() - chain.since());
        Optional<HistoryEntry> entry = History.entry(old, chain.record(), chain.cause(), time);
        entry.ifPresent(added -> log.decided(chain.name(), added));
        if (History.hasMoved(old, chain.record())) {
            observer.moved();
        }
        return History.append(old, chain.record(), entry);
    }

    private void keep(String name, Optional<ManagedChain> chain) {
        chains.compute(name, (same, before) -> chain.orElse(null));
        mark(unsatisfied, name, chain.filter(ManagedChain::isUnsatisfied).isPresent());
    }

    private void book(String name, Holding holding) {
        unreserved |= !holding.carrying().equals(ledger.holding(name).carrying());
        if (ledger.set(name, holding)) {
            giveChance();
        }
        Optional<ChainRecord> record = Optional.ofNullable(chains.get(name)).map(ManagedChain::record);
        mark(
                leaving,
                name,
                holding.reserved().size()
                                > record.flatMap(ChainRecord::placement).stream()
                                        .count()
                        || record.filter(known -> known.state() == ChainState.WITHDRAWING)
                                .isPresent());
    }

    private static void mark(Set<String> names, String name, boolean member) {
        if (member) {
            names.add(name);
        } else {
            names.remove(name);
        }
    }

    private void giveChance() {
        lastChance = serial;
        queue.accept(Event.of(Event.Kind.PLAN));
    }

    /** All that has been decided of a chain is in the store. */
    private void stored(String name) {
        Optional<ManagedChain> chain = Optional.ofNullable(chains.get(name));
        book(name, chain.map(ManagedChain::holding).orElse(Holding.NOTHING));
        chain.ifPresentOrElse(
                known -> installer.install(
                        name, known.generation(), known.record().footprint()),
                () -> installer.forget(name));
        log.stored(name, chain.isEmpty());
        reply();
    }

    /** Sends off what has been committed. Until then, a later record of a chain takes the place of an earlier one. */
    void flush() {
        journal.send();
        if (unreserved) {
            unreserved = false;
            reserver.reserve(ledger.portLoads());
        }
        reply();
    }

    private void reply() {
        if (journal.isIdle()) {
            replies.forEach(Runnable::run);
            replies.clear();
        }
    }

    /** Ends the term if another leader has written a chain since it began. */
    void checkWriter(String name) {
        journal.checkWriter(name);
    }

    @Override
    public Map<String, ManagedChain> chains() {
        return Collections.unmodifiableMap(chains);
    }

    @Override
    public Set<String> unsatisfied() {
        return Collections.unmodifiableSet(unsatisfied);
    }

    @Override
    public Set<String> leaving() {
        return Collections.unmodifiableSet(leaving);
    }

    @Override
    public long lastChance() {
        return lastChance;
    }

    @Override
    public Ledger draftLedger() {
        return ledger.draft();
    }

    @Override
    public void close() {
        reserver.close();
    }
}
