package org.chainloom.control.lead;

import java.util.Map;
import java.util.OptionalLong;
import org.onosproject.net.DeviceId;

/** Chainloom's meters, each named by its switch and its number there. */
public interface Meters {
    /** Asks for a meter that drops above a rate, and returns its number; empty if the switch has none to give. */
    OptionalLong create(DeviceId device, long kbps);

    /** Every meter that is not being removed, and whether its switch has confirmed it. */
    Map<Map.Entry<DeviceId, Long>, Boolean> all();

    void remove(DeviceId device, long number);
}
