package org.chainloom.control.plan;

import org.chainloom.api.Reason;
import org.onosproject.net.DeviceId;

/** A switch did not take a change, or has lost what it held. */
public final class SwitchFault {
    private final DeviceId device;
    private final Reason reason;

    /** The clause says what the switch did, such as "refused a rule". */
    public SwitchFault(DeviceId device, Reason.Code code, String clause) {
        this.device = device;
        this.reason = new Reason(code, device, "device " + device + " " + clause);
    }

    public DeviceId device() {
        return device;
    }

    public Reason reason() {
        return reason;
    }
}
