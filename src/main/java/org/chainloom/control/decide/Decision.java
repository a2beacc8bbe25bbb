package org.chainloom.control.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.Settings;
import org.chainloom.network.Network;

/** What has been decided on one view: chains as they are to be, and work to do. It is complete when it is returned. */
public final class Decision {
    private final View view;
    private final Ledger ledger;
    private final Map<String, Optional<ManagedChain>> changes = new LinkedHashMap<>();
    private final Set<String> unbooked = new LinkedHashSet<>();
    private final List<Map.Entry<Event, Long>> events = new ArrayList<>();
    private final List<Solve> solves = new ArrayList<>();
    private final List<Runnable> replies = new ArrayList<>();
    private boolean givesChance;

    Decision(View view) {
        this.view = view;
        this.ledger = view.state.draftLedger();
    }

    /** By name; empty for a chain that is gone. */
    public Map<String, Optional<ManagedChain>> changes() {
        return Collections.unmodifiableMap(changes);
    }

    /** Further events, each with the time at which it is due. */
    public List<Map.Entry<Event, Long>> events() {
        return Collections.unmodifiableList(events);
    }

    public List<Solve> solves() {
        return Collections.unmodifiableList(solves);
    }

    /** Answers to those who wait for an optimisation. */
    public List<Runnable> replies() {
        return Collections.unmodifiableList(replies);
    }

    /** Whether something besides the ledger has changed that may let a waiting chain in. */
    public boolean givesChance() {
        return givesChance;
    }

    View view() {
        return view;
    }

    long now() {
        return view.moment.now;
    }

    long serial() {
        return view.moment.serial;
    }

    Network network() {
        return view.conditions.network();
    }

    Settings settings() {
        return view.conditions.settings();
    }

    /** A chain as it stands with this decision so far. */
    Optional<ManagedChain> chain(String name) {
        return changes.getOrDefault(
                name, Optional.ofNullable(view.state.chains().get(name)));
    }

    /** These chains, each as it stands when it is reached. */
    Stream<ManagedChain> chains(Collection<String> names) {
        return names.stream().flatMap(name -> chain(name).stream());
    }

    Stream<ManagedChain> chains() {
        return chains(view.state.chains().keySet());
    }

    /** The ledger as it stands with this decision so far. What a chain gives up is free only once that is stored. */
    Ledger ledger() {
        for (String name : unbooked) {
            ledger.set(
                    name,
                    chain(name)
                            .map(ManagedChain::holding)
                            .orElse(Holding.NOTHING)
                            .stillReserving(ledger.holding(name)));
        }
        unbooked.clear();
        return ledger;
    }

    Placer placer(Conditions conditions) {
        return new Placer(this::ledger, view.compiler, conditions);
    }

    ManagedChain put(ManagedChain chain) {
        changes.put(chain.name(), Optional.of(chain));
        unbooked.add(chain.name());
        return chain;
    }

    void remove(String name) {
        changes.put(name, Optional.empty());
        unbooked.add(name);
    }

    void post(Event event) {
        post(event, now());
    }

    void post(Event event, long due) {
        events.add(Map.entry(event, due));
    }

    void solve(Solve.Purpose purpose, List<PlacementRequest> requests) {
        if (!requests.isEmpty()) {
            Conditions conditions = purpose.isUrgent() ? view.conditions.urgent() : view.conditions;
            solves.add(new Solve(purpose, placer(conditions).prepare(requests), serial(), true));
        }
    }

    void solveAgain(Solve before, List<PlacementRequest> requests, Conditions conditions) {
        solves.add(new Solve(before.purpose(), placer(conditions).prepare(requests), before.serial(), false));
    }

    void reply(Runnable answer) {
        replies.add(answer);
    }

    void giveChance() {
        givesChance = true;
    }
}
