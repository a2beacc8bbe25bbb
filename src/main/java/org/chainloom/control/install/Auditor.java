package org.chainloom.control.install;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.onosproject.net.DeviceId;

/**
 * Has every switch's entries compared with what is wanted in turn, and first those of switches that something happened
 * to.
 */
final class Auditor {
    /** How long it takes to get round all switches. */
    private static final long CYCLE_MILLIS = 15_000;

    /**
     * A switch that loses a meter drops the chain's traffic, and tells of it only by the rules that it stops listing.
     */
    private static final long METERED_MILLIS = 2000;

    /** ONOS learns of a new switch's rules only from a later poll, so looks start this often and then thin out. */
    private static final long FIRST_MILLIS = 1000;

    private final Switches switches;
    private final Loop loop;
    private final Executor reader;
    private final Function<DeviceId, SwitchTable> tables;
    private final BiConsumer<SwitchTable, Optional<List<HeldEntry>>> judge;
    private final Set<DeviceId> urgent = new LinkedHashSet<>();
    private final Set<DeviceId> due = new LinkedHashSet<>();
    private final Map<DeviceId, Long> nextAudit = new HashMap<>();
    private final Map<DeviceId, Long> pauses = new HashMap<>();
    private boolean reading;

    /**
     * Starts with every switch due.
     *
     * @param judge ends a table's audit with what ONOS held, if that could be read
     */
    Auditor(
            Switches switches,
            Loop loop,
            Executor reader,
            Function<DeviceId, SwitchTable> tables,
            BiConsumer<SwitchTable, Optional<List<HeldEntry>>> judge) {
        this.switches = switches;
        this.loop = loop;
        this.reader = reader;
        this.tables = tables;
        this.judge = judge;
    }

    void hurry(DeviceId device) {
        urgent.add(device);
        next();
    }

    void tick(Set<DeviceId> devices) {
        nextAudit.keySet().retainAll(devices);
        pauses.keySet().retainAll(devices);
        for (DeviceId device : devices) {
            long early = tables.apply(device).isDoubted() ? pauses.getOrDefault(device, 0L) - FIRST_MILLIS : 0;
            if (!nextAudit.containsKey(device) || loop.now() >= nextAudit.get(device) - early) {
                due.add(device);
            }
        }
        next();
    }

    /** A switch is about to get a meter. */
    void watch(DeviceId device) {
        nextAudit.computeIfPresent(device, (same, time) -> Math.min(time, loop.now() + METERED_MILLIS));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Success and failure both go to the loop.
    private void next() {
        if (reading || (urgent.isEmpty() && due.isEmpty())) {
            return;
        }
        DeviceId device = (urgent.isEmpty() ? due : urgent).iterator().next();
        urgent.remove(device);
        due.remove(device);
        SwitchTable table = tables.apply(device);
        long longest = table.hasMeters() ? METERED_MILLIS : CYCLE_MILLIS;
        nextAudit.put(
                device, loop.now() + pauses.merge(device, FIRST_MILLIS, (last, first) -> Math.min(2 * last, longest)));
        reading = true;
        table.beginAudit();
        CompletableFuture.supplyAsync(() -> switches.held(device), reader)
                .whenComplete((held, failure) -> loop.execute(() -> {
                    judge.accept(table, Optional.ofNullable(held));
                    reading = false;
                    next();
                }));
    }
}
