package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.chainloom.control.decide.Decider;
import org.chainloom.control.decide.Decision;
import org.chainloom.control.decide.Event;
import org.chainloom.control.decide.ManagedChain;
import org.chainloom.control.decide.View;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.store.MemoryTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Decisions follow from their view alone, and rules from the stored records alone. */
class PurityTest {
    /** A controller at rest that has been through some of an operator's acts. */
    private static Simulation used(Dice dice) {
        Simulation sim = new Simulation(Failures.WHOLE, dice.random);
        Operator operator = new Operator(sim, dice);
        operator.putBatch();
        for (int step = 0; step < 20; step++) {
            dice.any(operator.acts()).run();
            sim.run(dice.millis(2000));
        }
        sim.run(5000);
        sim.settle();
        return sim;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void anotherClusterMakesTheSameRulesOfTheStoredRecords(int seed) {
        Simulation sim = used(new Dice(seed));
        Simulation other = new Simulation(Failures.WHOLE, new Random(seed));
        other.leader.abort("it crashed");
        sim.given.forEach(other::set);
        for (String table : List.of(MemoryTables.NOTES, MemoryTables.SUBMISSIONS, MemoryTables.RECORDS)) {
            sim.tables
                    .contents(table)
                    .forEach((key, json) ->
                            other.tables.apply(table).put(key, json).join());
        }
        sim.plant.meters.forEach(other.plant.meters::put);
        other.elect();
        other.run(1000);

        assertThat(sim.chainRules()).isNotEmpty();
        assertThat(Lists.transform(other.plant.rules(), Simulation::text))
                .containsExactlyInAnyOrderElementsOf(Lists.transform(sim.plant.rules(), Simulation::text));
    }

    @Test
    void aDecisionChangesNothingAndIsTheSameWhenItIsMadeAgain() {
        Set<Event.Kind> changing = new HashSet<>();
        for (int seed = 0; seed < 8; seed++) {
            Dice dice = new Dice(seed);
            Simulation sim = used(dice);
            Held held = new Held(sim);
            new Operator(sim, dice).putBatch();
            sim.set("encapsulation", dice.any(List.of("vlan", "mpls")));
            sim.link("s1/22", "s2/21", false);
            EventQueue queue = new EventQueue();
            List.of(Event.Kind.TAKEOVER, Event.Kind.CONDITIONS).forEach(kind -> queue.add(Event.of(kind)));
            sim.store
                    .names()
                    .forEach(name ->
                            queue.add(Event.wanted(name, sim.store.submissions().get(name))));
            for (long serial = 1; serial < 100 && queue.next(serial).isPresent(); serial++) {
                long now = serial;
                List<Event> events = queue.take(queue.next(serial).get());
                View view = new View(
                        held, sim.conditions(), sim.compiler, new View.Moment(serial, serial, false, 0, false));
                List<Object> before = held.describe(sim);
                Decision decision = Decider.decide(view, events);
                List<Object> first = describe(decision);

                assertThat(held.describe(sim)).isEqualTo(before);
                assertThat(describe(Decider.decide(view, events))).isEqualTo(first);
                decision.changes().forEach((name, chain) -> {
                    changing.add(events.get(0).kind());
                    held.put(name, chain.orElseThrow());
                    if (chain.get().generation() == now) {
                        queue.add(Event.switched(name, now));
                        queue.add(Event.cleared(name, now));
                    }
                });
                decision.events().forEach(event -> queue.add(event.getKey(), event.getValue()));
                decision.solves().forEach(solve -> queue.add(Event.solved(solve)));
            }
        }
        assertThat(changing)
                .contains(
                        Event.Kind.CONDITIONS,
                        Event.Kind.WANTED,
                        Event.Kind.PLAN,
                        Event.Kind.SOLVED,
                        Event.Kind.SWITCHED,
                        Event.Kind.MOVE);
    }

    /** This solves the decision's rounds. */
    private static List<Object> describe(Decision decision) {
        List<Object> all = new ArrayList<>(List.of(decision.givesChance()));
        decision.changes().values().forEach(chain -> all.add(chain.map(PurityTest::describe)));
        decision.events().forEach(event -> all.add(List.of(event.getKey().key(), event.getValue())));
        decision.solves()
                .forEach(solve -> all.add(List.of(
                        solve.purpose(), solve.round().solve(Scenario.SOLVER).liveMappings())));
        return all;
    }

    private static List<Object> describe(ManagedChain chain) {
        return List.of(
                chain.record(),
                chain.generation(),
                chain.cause(),
                chain.since(),
                chain.holding().carrying());
    }

    /** What a leader would hold on taking over. */
    private static final class Held implements View.State {
        private final Map<String, ManagedChain> chains = new TreeMap<>();
        private final Ledger ledger = new Ledger();

        Held(Simulation sim) {
            sim.store
                    .records()
                    .all()
                    .forEach(record ->
                            put(record.chain().name(), ManagedChain.of(record, Optional.of(record.submission()), 0)));
        }

        void put(String name, ManagedChain chain) {
            chains.put(name, chain);
            ledger.set(name, chain.holding());
        }

        List<Object> describe(Simulation sim) {
            List<Object> all = new ArrayList<>(
                    List.of(ledger.tags().size(), Maps.toMap(ledger.bookings().loaded(), ledger.bookings()::load)));
            chains.forEach((name, chain) -> all.add(List.of(
                    PurityTest.describe(chain),
                    ledger.holding(name),
                    ledger.overlap("", chain.record().gates().claims()),
                    ledger.schemeFor(
                            chain.record().chain(), sim.conditions().settings().scheme()))));
            return all;
        }

        @Override
        public Map<String, ManagedChain> chains() {
            return chains;
        }

        @Override
        public Set<String> unsatisfied() {
            return Maps.filterValues(chains, ManagedChain::isUnsatisfied).keySet();
        }

        @Override
        public Set<String> leaving() {
            return Set.of();
        }

        @Override
        public long lastChance() {
            return 1;
        }

        @Override
        public Ledger draftLedger() {
            return ledger.draft();
        }
    }
}
