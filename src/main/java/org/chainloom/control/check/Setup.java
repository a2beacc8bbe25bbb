package org.chainloom.control.check;

import java.util.List;
import java.util.Map;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.flow.FlowRule;

/** What ONOS can tell of how it has been set up. */
public interface Setup {
    /** Every link that ONOS has found, also those that chains do not use. */
    Iterable<Link> links();

    /** Whether a property of another component is true. */
    boolean isOn(String component, String property);

    boolean answersArp();

    boolean hasMeters(DeviceId device);

    /** The rules on a device of applications other than Chainloom, by application. */
    Map<String, List<FlowRule>> foreignRules(DeviceId device);
}
