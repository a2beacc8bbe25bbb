package org.chainloom.steer;

import java.util.stream.Collectors;
import org.onosproject.net.flow.FlowRule;

/** Rules as text that tests can compare. */
final class Words {
    private Words() {}

    static String of(FlowRule rule) {
        return rule.deviceId() + " " + rule.priority() + " " + selector(rule) + " -> " + actions(rule);
    }

    static String selector(FlowRule rule) {
        return rule.selector().criteria().stream()
                .map(Object::toString)
                .sorted()
                .collect(Collectors.joining(" "));
    }

    static String actions(FlowRule rule) {
        return rule.treatment().allInstructions().stream().map(Object::toString).collect(Collectors.joining(" "));
    }
}
