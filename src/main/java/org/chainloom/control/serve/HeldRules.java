package org.chainloom.control.serve;

import java.util.List;
import org.chainloom.steer.GroupEntry;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;

/** What ONOS holds for the switches, of every application. */
public interface HeldRules {
    List<FlowEntry> rules(DeviceId device);

    List<GroupEntry> groups(DeviceId device);
}
