package org.chainloom.control.onos;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the operator if ONOS is set to delete rules after a restart. Those properties are not ours to set. */
public final class RestartCheck {
    private static final Logger LOG = LoggerFactory.getLogger(RestartCheck.class);
    private static final String FLOW_MANAGER = "org.onosproject.net.flow.impl.FlowRuleManager";

    private RestartCheck() {}

    public static void run(ComponentConfigService properties) {
        List<String> unset = Stream.of("allowExtraneousRules", "importExtraneousRules")
                .filter(name -> !Optional.ofNullable(properties.getProperty(FLOW_MANAGER, name))
                        .map(ConfigProperty::value)
                        .map(Boolean::parseBoolean)
                        .orElse(false))
                .collect(Collectors.toList());
        if (!unset.isEmpty()) {
            LOG.warn(
                    "Chains' rules may not outlast a restart of every ONOS node; to keep them, set {} of {} to true",
                    String.join(" and ", unset),
                    FLOW_MANAGER);
        }
    }
}
