package org.chainloom.control.install;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.steer.SwitchEntry;

/** One comparison of what ONOS holds for a switch with what is wanted there. */
final class TableAudit {
    /** With meters a switch is audited every 2 s, and a poll may skip it for 30 s. */
    private static final int PATIENT_AUDITS = 25;

    private final Map<SwitchEntry.Key, HeldEntry> unclaimed = new LinkedHashMap<>();
    private final Set<SwitchEntry.Key> unsettled;
    private final List<SwitchEntry> missing = new ArrayList<>();
    private final Deque<SwitchEntry> unheard = new ArrayDeque<>();
    private final Set<String> meterless = new LinkedHashSet<>();

    /** The unsettled keys are those that changed while ONOS was being read. */
    TableAudit(List<HeldEntry> held, Set<SwitchEntry.Key> unsettled) {
        this.unsettled = unsettled;
        held.stream()
                .filter(one -> !unsettled.contains(one.entry.key()))
                .forEach(one -> unclaimed.put(one.entry.key(), one));
    }

    /** Looks for a wanted entry, and notes on it what ONOS has seen. */
    void check(WantedEntry want, boolean exempt) {
        HeldEntry.State state = Optional.ofNullable(unclaimed.remove(want.entry.key()))
                .filter(found -> found.entry.equals(want.entry))
                .map(found -> found.state)
                .orElse(HeldEntry.State.ABANDONED);
        if (exempt || unsettled.contains(want.entry.key())) {
            return;
        }
        want.unlistedAudits = state == HeldEntry.State.LISTED ? 0 : want.unlistedAudits + 1;
        // The stock provider passes on no error about a meter, so only the rules that go unlisted tell of its loss.
        boolean dropped = (want.listed && state == HeldEntry.State.PENDING) || want.unlistedAudits > PATIENT_AUDITS;
        if (dropped && want.entry.needs().stream().anyMatch(need -> need.kind() == SwitchEntry.Kind.METER)) {
            meterless.add(want.offers.firstKey());
        }
        if (state == HeldEntry.State.LISTED) {
            want.confirmed = true;
            want.listed = true;
        } else if (want.entry.kind() == SwitchEntry.Kind.METER) {
            // Only ONOS can number a meter, so this one cannot be put back.
            meterless.addAll(want.offers.keySet());
        } else if (state == HeldEntry.State.UNHEARD && want.isOnlyShared()) {
            unheard.addLast(want.entry);
        } else if (state == HeldEntry.State.UNHEARD) {
            unheard.addFirst(want.entry);
        } else if (state == HeldEntry.State.ABANDONED || want.listed) {
            missing.add(want.entry);
        }
    }

    List<SwitchEntry> missing() {
        return missing;
    }

    /** Those of chains first. */
    Collection<SwitchEntry> unheard() {
        return unheard;
    }

    /** The owners of the meters that are lost. */
    Set<String> meterless() {
        return meterless;
    }

    /** What nobody wants, once all that is wanted has been checked. */
    List<SwitchEntry> strays() {
        return unclaimed.values().stream().map(held -> held.entry).collect(Collectors.toList());
    }
}
