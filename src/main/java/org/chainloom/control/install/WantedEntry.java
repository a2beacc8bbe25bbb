package org.chainloom.control.install;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.chainloom.steer.Rule;
import org.chainloom.steer.SwitchEntry;

/** What a switch should hold under one key. It stays for as long as any owner wants it. */
final class WantedEntry {
    /** Chains may each offer to carry the same fragments. Any of them will do, so the first by name does. */
    final NavigableMap<String, SwitchEntry> offers = new TreeMap<>();

    /** The owners whose offers are only taken over from an earlier leader. What they lead to may not be there. */
    Set<String> unsure = Set.of();

    SwitchEntry entry;

    /** Whether the switch has answered for it, or ONOS has seen it there. */
    boolean confirmed;

    /** Whether ONOS has seen it there since it was last sent. */
    boolean listed;

    /** How many audits in a row have not found it listed. */
    int unlistedAudits;

    WantedEntry(SwitchEntry first) {
        entry = first;
    }

    /**
     * Whether two leaders have each given its tag or number a meaning. Only one of them has installed it, so it is left
     * as it is until the chains of the one or the other have let go.
     */
    boolean isContested() {
        return !(entry instanceof Rule && ((Rule) entry).classifies())
                && offers.values().stream().anyMatch(offer -> !offer.equals(entry));
    }

    boolean isOnlyShared() {
        return offers.lastKey().equals(SharedEntries.OWNER);
    }

    void doubt(String owner, boolean doubted) {
        if (doubted != unsure.contains(owner)) {
            unsure = (doubted ? Sets.union(unsure, Set.of(owner)) : Sets.difference(unsure, Set.of(owner)))
                    .immutableCopy();
        }
    }

    /** Takes an offer back. If only unsure ones remain, they go too, since none of them may take its place. */
    boolean withdraw(String owner) {
        SwitchEntry offer = offers.remove(owner);
        doubt(owner, false);
        if (offer != null && unsure.containsAll(offers.keySet())) {
            offers.clear();
        }
        return offer != null;
    }

    /** Follows the offers, of which there must be one, and says whether that changes what the switch should hold. */
    boolean choose() {
        SwitchEntry first = unsure.isEmpty()
                ? offers.firstEntry().getValue()
                : Iterables.getFirst(
                        Maps.filterKeys(offers, owner -> !unsure.contains(owner))
                                .values(),
                        entry);
        boolean changed = !first.equals(entry);
        entry = first;
        confirmed &= !changed;
        return changed;
    }
}
