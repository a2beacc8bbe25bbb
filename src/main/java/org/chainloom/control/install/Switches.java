package org.chainloom.control.install;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.DeviceId;

/** The switches' rules, groups and meters, as far as Chainloom deals with them. */
public interface Switches {
    /** Whether anything can be sent to a switch now. */
    boolean isReachable(DeviceId device);

    /**
     * Sends one batch, of entries of one kind, to one switch.
     *
     * @param refused hears, on any thread and perhaps never, which entries the switch did not take; none on success
     */
    void apply(List<SwitchEntry> add, List<SwitchEntry> remove, Consumer<Set<SwitchEntry.Key>> refused);

    /** What ONOS holds of Chainloom's for a switch. This may have to wait for another node. */
    List<HeldEntry> held(DeviceId device);

    /**
     * Has ONOS number a meter that drops above a rate, which is then added like any entry. This may have to wait.
     *
     * @return empty if the switch has none to give
     */
    OptionalLong newMeter(DeviceId device, long kbps);
}
