package org.chainloom.control.install;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;

/** The flow tables, as far as Chainloom deals with them. */
public interface Switches {
    /** Whether rules can be sent to a switch now. */
    boolean isReachable(DeviceId device);

    /**
     * Sends one batch to one switch.
     *
     * @param refused hears, on any thread and perhaps never, which rules the switch did not take; none on success
     */
    void apply(Collection<FlowRule> add, Collection<FlowRule> remove, Consumer<Set<FlowRule>> refused);

    /** The entries that ONOS holds for a switch, of every application. */
    List<FlowEntry> entries(DeviceId device);

    boolean isOurs(FlowRule rule);

    /** Whether ONOS means an entry to stay. */
    static boolean isHeld(FlowEntry entry) {
        return entry.state() != FlowEntry.FlowEntryState.PENDING_REMOVE
                && entry.state() != FlowEntry.FlowEntryState.REMOVED;
    }
}
