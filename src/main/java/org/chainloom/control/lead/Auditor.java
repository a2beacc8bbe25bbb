package org.chainloom.control.lead;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.chainloom.control.install.RuleTable;
import org.onosproject.net.DeviceId;

/** Has every switch's rules compared with the plan in turn, and first those of switches that something happened to. */
final class Auditor {
    /** How long it takes to get round all switches. */
    private static final long CYCLE_MILLIS = 15_000;
    /** ONOS learns of a new switch's rules only from a later poll, so looks start this often and then thin out. */
    private static final long FIRST_MILLIS = 1000;

    private final Term term;
    private final StableNetwork outlook;
    private final RuleTable table;
    private final Predicate<String> exempt;
    private final Set<DeviceId> urgent = new LinkedHashSet<>();
    private final Set<DeviceId> due = new LinkedHashSet<>();
    private final Map<DeviceId, Long> lastAudit = new HashMap<>();
    private final Map<DeviceId, Long> pauses = new HashMap<>();
    private boolean reading;

    Auditor(Term term, StableNetwork outlook, RuleTable table, ManagedChains managedChains) {
        this.term = term;
        this.outlook = outlook;
        this.table = table;
        this.exempt = name -> managedChains
                .get(name)
                .filter(managed -> managed.is(ManagedChain.Mark.UNCERTAIN))
                .isPresent();
    }

    /** A switch has connected, perhaps with an empty table, perhaps with rules that have since been withdrawn. */
    void connected(DeviceId device) {
        table.refill(device, exempt);
        hurry(device);
    }

    void remastered(DeviceId device) {
        table.resend(device);
        hurry(device);
    }

    private void hurry(DeviceId device) {
        urgent.add(device);
        next();
    }

    void step() {
        long now = term.loop().now();
        lastAudit.keySet().retainAll(outlook.network().devices());
        pauses.keySet().retainAll(lastAudit.keySet());
        outlook.network().devices().stream()
                .filter(device -> !lastAudit.containsKey(device) || now >= lastAudit.get(device) + pause(device))
                .forEach(due::add);
        next();
    }

    private long pause(DeviceId device) {
        return table.isDoubted(device) ? FIRST_MILLIS : pauses.get(device);
    }

    private void next() {
        if (reading || (urgent.isEmpty() && due.isEmpty())) {
            return;
        }
        DeviceId device = (urgent.isEmpty() ? due : urgent).iterator().next();
        urgent.remove(device);
        due.remove(device);
        lastAudit.put(device, term.loop().now());
        pauses.merge(device, FIRST_MILLIS, (last, first) -> Math.min(2 * last, CYCLE_MILLIS));
        reading = true;
        table.audit(device, term.reader(), exempt, term::isLeading, () -> {
            reading = false;
            next();
        });
    }
}
