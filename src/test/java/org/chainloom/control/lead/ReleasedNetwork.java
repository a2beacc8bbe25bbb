package org.chainloom.control.lead;

import java.util.stream.Collectors;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.onosproject.net.flow.FlowRule;

/** The network on which the files in stored/1.0.0 were made, and the form in which they give a rule. */
final class ReleasedNetwork {
    private ReleasedNetwork() {}

    static Networks create() {
        return Networks.ladder()
                .link("s4/27", "s7/24")
                .inline("tap1", "tap", "s4/6")
                .inline("mon1", "monitor", "s3/5")
                .inline("wan1", "wanopt", "s2/5", "s5/5")
                .inline("dpi1", "dpi", "s7/3", "s7/4")
                .inline("lb1", "lb", "s2/6", "s2/7")
                .inline("cache1", "cache", "s4/9", "s4/10")
                .plug("h7/100", "s1/7")
                .plug("h8/100", "s6/8")
                .plug("h9", "s5/6")
                .ports("s1/10", "s1/11", "s1/12", "s6/10", "s6/11", "s6/12")
                .declare(Shorthand.function(
                        "'id':'proxy1', 'type':'proxy', 'capacity':100, 'host':'h9', 'mode':'routed'"))
                .declare(Shorthand.function("'id':'nat1', 'type':'nat', 'capacity':100, 'mode':'routed', 'in':'s5/7',"
                        + " 'out':'s5/8', 'mac':'02:00:00:00:01:04', 'outMac':'02:00:00:00:02:04'"));
    }

    static String text(FlowRule rule) {
        return rule.deviceId() + " " + rule.priority() + " "
                + rule.selector().criteria().stream()
                        .map(Object::toString)
                        .sorted()
                        .collect(Collectors.toList())
                + " table " + rule.table() + (rule.isPermanent() ? "" : " for " + rule.timeout() + " s") + " "
                + rule.treatment().allInstructions();
    }
}
