package org.chainloom.control.install;

import org.chainloom.steer.SwitchEntry;

/** An entry that ONOS holds for a switch, and what ONOS knows of it. */
public final class HeldEntry {
    /** Whether the switch has the entry. */
    public enum State {
        /** The switch has yet to list it, or has stopped. */
        PENDING,
        LISTED,
        /** The switch has not been heard to list it for long, so it may have fallen silent. */
        UNHEARD,
        /** It has failed, or is being removed; ONOS never repeats a removal that was lost. */
        ABANDONED
    }

    final SwitchEntry entry;
    final State state;

    public HeldEntry(SwitchEntry entry, State state) {
        this.entry = entry;
        this.state = state;
    }
}
