package org.chainloom.control.install;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Keeps the rules that belong to no one chain on the switches. */
final class SharedEntries {
    /** No chain has this name. */
    static final String OWNER = "";

    private final Function<DeviceId, SwitchTable> tables;
    private final Consumer<Confirmation> awaitDrops;
    private final Runnable retire;
    private final Map<Object, List<Rule>> sets = new HashMap<>();

    /** The keys of all sets' rules. Two sets whose matches are lists may have a rule in common. */
    private final Multiset<SwitchEntry.Key> calledFor = HashMultiset.create();

    /** Those that a switch has not been seen to confirm. A port may have thousands in all. */
    private final SetMultimap<ConnectPoint, Rule> recent = LinkedHashMultimap.create();

    /** The rules that are no longer called for, each with the number of the wait after which it goes. */
    private final Map<Rule, Long> obsolete = new LinkedHashMap<>();

    private long waits;

    /**
     * Starts with none.
     *
     * @param awaitDrops has a confirmation wait for the gates and fences that are on their way to any switch
     */
    SharedEntries(Function<DeviceId, SwitchTable> tables, Consumer<Confirmation> awaitDrops, Loop loop) {
        this.tables = tables;
        this.awaitDrops = awaitDrops;
        this.retire = loop.coalesced(this::retire);
    }

    /** Takes over a set of rules that an earlier leader should have installed. */
    void assume(Object key, List<Rule> rules) {
        for (Rule old : of(key)) {
            if (calledFor.remove(old.key(), 1) == 1) {
                recent.remove(old.port(), old);
            }
        }
        sets.compute(key, (same, before) -> rules.isEmpty() ? null : rules);
        for (Rule rule : rules) {
            tables.apply(rule.device()).assume(OWNER, rule);
            calledFor.add(rule.key());
            recent.put(rule.port(), rule);
        }
    }

    void set(Object key, List<Rule> rules) {
        List<Rule> before = of(key);
        if (before.equals(rules)) {
            return;
        }
        assume(key, rules);
        rules.forEach(rule -> tables.apply(rule.device()).add(OWNER, rule, Confirmation.unheard()));
        before.forEach(old -> obsolete.put(old, waits + 1));
        rules.forEach(obsolete::remove);
        retire.run();
    }

    /** A gate or another fence may take a fence's place, even on another switch, so it stays until those are there. */
    private void retire() {
        long wait = ++waits;
        if (obsolete.containsValue(wait)) {
            Confirmation replaced = new Confirmation(outcome -> removeAfter(wait), true);
            awaitDrops.accept(replaced);
            replaced.close();
        }
    }

    private void removeAfter(long wait) {
        for (Rule old :
                List.copyOf(Maps.filterValues(obsolete, its -> its == wait).keySet())) {
            obsolete.remove(old);
            if (!calledFor.contains(old.key())) {
                tables.apply(old.device()).remove(OWNER, old, Confirmation.unheard());
            }
        }
    }

    /** Has a confirmation wait for the shared rules of a port. */
    void await(ConnectPoint port, Confirmation confirmation) {
        SwitchTable table = tables.apply(port.deviceId());
        recent.get(port).removeIf(rule -> table.assume(OWNER, rule).confirmed);
        Iterables.concat(of(port), recent.get(port)).forEach(rule -> table.add(OWNER, rule, confirmation));
    }

    private List<Rule> of(Object key) {
        return sets.getOrDefault(key, List.of());
    }
}
