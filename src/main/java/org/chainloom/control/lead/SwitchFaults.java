package org.chainloom.control.lead;

import java.util.HashMap;
import java.util.Map;
import org.chainloom.control.install.Fault;
import org.onosproject.net.DeviceId;

/** The switches that did not take one chain's rules. It keeps off them for a time, which doubles while they go on. */
final class SwitchFaults {
    private static final long FIRST_MILLIS = 5000;
    private static final long LONGEST_MILLIS = 30_000;

    private final Map<DeviceId, String> causes = new HashMap<>(0);
    private long wait = FIRST_MILLIS;
    private long lastFault;

    void add(Fault fault, long now) {
        causes.put(fault.device(), fault.cause());
        lastFault = now;
    }

    Map<DeviceId, String> causes() {
        return causes;
    }

    void clear(DeviceId device) {
        causes.remove(device);
    }

    /** Clears them all if the time is up, and says whether it did. */
    boolean expire(long now) {
        if (causes.isEmpty() || now < lastFault + wait) {
            return false;
        }
        causes.clear();
        wait = Math.min(2 * wait, LONGEST_MILLIS);
        return true;
    }

    /** The chain has been installed. */
    void succeeded() {
        wait = causes.isEmpty() ? FIRST_MILLIS : wait;
    }
}
