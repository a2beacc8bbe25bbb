package org.chainloom.control.install;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Keeps the rules that belong to no one chain on the switches. */
final class SharedEntries {
    /** No chain has this name. */
    static final String OWNER = "";

    private final Function<DeviceId, SwitchTable> tables;
    private final Consumer<Confirmation> awaitDrops;
    private final Runnable retire;
    private final Map<ConnectPoint, List<Rule>> byPort = new HashMap<>();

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

    /** Takes over those of a port that an earlier leader should have installed. */
    void assume(ConnectPoint port, List<Rule> rules) {
        byPort.compute(port, (same, before) -> rules.isEmpty() ? null : rules);
        rules.forEach(rule -> tables.apply(port.deviceId()).assume(OWNER, rule));
    }

    void set(ConnectPoint port, List<Rule> rules) {
        List<Rule> before = on(port);
        if (before.equals(rules)) {
            return;
        }
        assume(port, rules);
        await(port, Confirmation.unheard());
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
            tables.apply(old.device()).remove(OWNER, old, Confirmation.unheard());
        }
    }

    /** Has a confirmation wait for the shared rules of a port. */
    void await(ConnectPoint port, Confirmation confirmation) {
        on(port).forEach(rule -> tables.apply(port.deviceId()).add(OWNER, rule, confirmation));
    }

    private List<Rule> on(ConnectPoint port) {
        return byPort.getOrDefault(port, List.of());
    }
}
