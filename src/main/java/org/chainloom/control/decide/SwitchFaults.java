package org.chainloom.control.decide;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chainloom.api.Reason;
import org.chainloom.control.plan.SwitchFault;
import org.onosproject.net.DeviceId;

/** The switches that did not take one chain's rules. It keeps off them for a time, which doubles while they go on. */
final class SwitchFaults {
    private static final long FIRST_MILLIS = 5000;
    private static final long LONGEST_MILLIS = 30_000;

    static final SwitchFaults NONE = new SwitchFaults(Map.of(), FIRST_MILLIS, 0);

    private final Map<DeviceId, Reason> byDevice;
    private final long wait;
    private final long lastFault;

    private SwitchFaults(Map<DeviceId, Reason> byDevice, long wait, long lastFault) {
        this.byDevice = ImmutableMap.copyOf(byDevice);
        this.wait = wait;
        this.lastFault = lastFault;
    }

    Map<DeviceId, Reason> byDevice() {
        return byDevice;
    }

    /** When they are all tried again. */
    long until() {
        return lastFault + wait;
    }

    SwitchFaults plus(SwitchFault fault, long now) {
        Map<DeviceId, Reason> more = new LinkedHashMap<>(byDevice);
        more.put(fault.device(), fault.reason());
        return new SwitchFaults(more, wait, now);
    }

    SwitchFaults without(DeviceId device) {
        return new SwitchFaults(Maps.filterKeys(byDevice, other -> !other.equals(device)), wait, lastFault);
    }

    SwitchFaults expired() {
        return new SwitchFaults(Map.of(), Math.min(2 * wait, LONGEST_MILLIS), lastFault);
    }

    SwitchFaults afterSuccess() {
        return byDevice.isEmpty() ? NONE : this;
    }
}
