package org.chainloom.control.install;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Keeps the rules that belong to no one chain on the switches. */
final class SharedEntries {
    /** No chain has this name. */
    static final String OWNER = "";

    private final Function<DeviceId, SwitchTable> tables;
    private final Map<ConnectPoint, List<Rule>> byPort = new HashMap<>();

    SharedEntries(Function<DeviceId, SwitchTable> tables) {
        this.tables = tables;
    }

    /** Takes over those of a port that an earlier leader should have installed. */
    void assume(ConnectPoint port, List<Rule> rules) {
        byPort.compute(port, (same, before) -> rules.isEmpty() ? null : rules);
        rules.forEach(rule -> tables.apply(port.deviceId()).assume(OWNER, rule));
    }

    /** One fence may take the place of another, so the old rules go only when the switch has answered for the new. */
    void set(ConnectPoint port, List<Rule> rules) {
        List<Rule> before = on(port);
        if (before.equals(rules)) {
            return;
        }
        assume(port, rules);
        Confirmation added = new Confirmation(
                outcome -> Sets.difference(ImmutableSet.copyOf(before), ImmutableSet.copyOf(on(port)))
                        .forEach(old -> tables.apply(port.deviceId()).remove(OWNER, old, Confirmation.unheard())),
                true);
        await(port, added);
        added.close();
    }

    /** Has a confirmation wait for the shared rules of a port. */
    void await(ConnectPoint port, Confirmation confirmation) {
        on(port).forEach(rule -> tables.apply(port.deviceId()).add(OWNER, rule, confirmation));
    }

    private List<Rule> on(ConnectPoint port) {
        return byPort.getOrDefault(port, List.of());
    }
}
