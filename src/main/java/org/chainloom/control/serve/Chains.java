package org.chainloom.control.serve;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEvent;
import org.chainloom.api.ChainListener;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Optimization;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.SubmissionWriter;
import org.chainloom.network.Network;
import org.chainloom.text.Words;
import org.onosproject.event.ListenerService;

/** The chain service. It writes what is wanted to the store, and the leader does the rest. */
public final class Chains implements ChainService {
    private final Supplier<Network> network;
    private final ChainStore store;
    private final SubmissionWriter writer;
    private final Statuses statuses;
    private final Warnings warnings;
    private final ListenerService<ChainEvent, ChainListener> listeners;
    private final BiFunction<Integer, Boolean, Optimization> optimizer;

    public Chains(
            ChainStore store,
            Supplier<Network> network,
            Statuses statuses,
            ListenerService<ChainEvent, ChainListener> listeners,
            BiFunction<Integer, Boolean, Optimization> optimizer) {
        this.store = store;
        this.network = network;
        this.writer = new SubmissionWriter(store);
        this.statuses = statuses;
        this.warnings = new Warnings(store);
        this.listeners = listeners;
        this.optimizer = optimizer;
    }

    @Override
    public List<String> submit(List<Chain> chains) {
        store.checkReadable();
        checkMatches(chains);
        return writer.add(chains);
    }

    @Override
    public void checkMatches(List<Chain> chains) {
        MatchGuard.check(chains, network);
    }

    @Override
    public void checkNames(List<Chain> chains) {
        chains.forEach(writer::isThere);
    }

    @Override
    public boolean put(Chain chain) {
        store.checkReadable();
        checkMatches(List.of(chain));
        return writer.put(chain);
    }

    @Override
    public void putAll(List<Chain> chains) {
        store.checkReadable();
        checkMatches(chains);
        writer.putAll(chains);
    }

    @Override
    public void withdrawEach(Collection<String> names) {
        store.checkReadable();
        writer.remove(Set.copyOf(names)::contains);
    }

    @Override
    public boolean withdraw(String name) {
        store.checkReadable();
        return !writer.remove(name::equals).isEmpty() || store.state(name).isPresent();
    }

    @Override
    public List<String> withdrawAll() {
        store.checkReadable();
        Set<String> all = store.names();
        all.addAll(writer.remove(name -> true));
        return List.copyOf(all);
    }

    @Override
    public List<ChainStatus> await(Collection<String> names, Duration patience) {
        statuses.await(names, patience);
        return of(names);
    }

    @Override
    public List<ChainStatus> chains() {
        store.checkReadable();
        return of(store.names());
    }

    @Override
    public Optional<ChainStatus> chain(String name) {
        store.checkReadable();
        store.refresh(name);
        return of(List.of(name)).stream().findFirst();
    }

    private List<ChainStatus> of(Collection<String> names) {
        Network now = network.get();
        return names.stream()
                .flatMap(name -> store.status(name).stream())
                .map(status -> warnings.add(status, now))
                .collect(Collectors.toList());
    }

    @Override
    public void drain(String id) {
        store.checkReadable();
        List<String> known = Loss.partsOf(network.get());
        String exact = known.stream()
                .filter(id::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InvalidChainException(
                        "id", id, "it is no function instance and no available device; " + Words.suggest(id, known)));
        store.editDrained(ids -> ids.add(exact));
    }

    @Override
    public boolean undrain(String id) {
        store.checkReadable();
        return store.editDrained(ids -> ids.removeIf(id::equalsIgnoreCase));
    }

    @Override
    public Set<String> drained() {
        return store.drained();
    }

    @Override
    public Optimization optimize(int maxMoves, boolean dryRun) {
        if (maxMoves < 0) {
            throw new InvalidChainException("maxMoves", maxMoves, "give 0 or more");
        }
        store.checkReadable();
        return optimizer.apply(maxMoves, dryRun);
    }

    @Override
    public void addListener(ChainListener listener) {
        listeners.addListener(listener);
    }

    @Override
    public void removeListener(ChainListener listener) {
        listeners.removeListener(listener);
    }
}
