package org.chainloom.control.install;

import org.onosproject.net.DeviceId;

/** A switch did not take a change of rules. */
public final class Fault {
    private final DeviceId device;
    private final String cause;

    public Fault(DeviceId device, String cause) {
        this.device = device;
        this.cause = cause;
    }

    public DeviceId device() {
        return device;
    }

    /** As a clause that names the device. */
    public String cause() {
        return cause;
    }
}
