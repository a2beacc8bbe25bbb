package org.chainloom.lab.provider;

import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.basics.SubjectFactories;

/** Whether the stand-in for reactive forwarding is on: {@code apps/org.chainloom.lab/forwarding}. */
public final class ForwardingConfig extends Config<ApplicationId> {
    static final ConfigFactory<ApplicationId, ForwardingConfig> FACTORY =
            new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, ForwardingConfig.class, "forwarding") {
                @Override
                public ForwardingConfig createConfig() {
                    return new ForwardingConfig();
                }
            };

    boolean isOn() {
        return get("on", false);
    }
}
