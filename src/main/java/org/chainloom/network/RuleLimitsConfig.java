package org.chainloom.network;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Json;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.basics.SubjectFactories;

/** The limits on rules in network config, under {@code apps}, {@code org.chainloom}, {@code ruleLimits}. */
public final class RuleLimitsConfig extends Config<ApplicationId> {
    private static final String KEY = "ruleLimits";
    private static final String DEFAULT = "default";

    /** What registers this config with ONOS. */
    public static ConfigFactory<ApplicationId, RuleLimitsConfig> factory() {
        return new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, RuleLimitsConfig.class, KEY) {
            @Override
            public RuleLimitsConfig createConfig() {
                return new RuleLimitsConfig();
            }
        };
    }

    public RuleLimits limits() {
        return read(Json.of(Trees.object().set(KEY, node)).fields(KEY).required(KEY));
    }

    static RuleLimits read(Field json) {
        Map<DeviceId, Integer> byDevice = new LinkedHashMap<>();
        OptionalInt others = OptionalInt.empty();
        for (Map.Entry<String, Field> entry : json.entries().entrySet()) {
            Field given = entry.getValue();
            int limit = given.integer(0, Integer.MAX_VALUE);
            String id = Addresses.inFull(entry.getKey().strip());
            if (id.equalsIgnoreCase(DEFAULT)) {
                others = OptionalInt.of(limit);
            } else if (!id.matches("[a-zA-Z]+:[\\w.:-]+")) {
                throw given.key()
                        .invalid("names no device", "give a device id, such as of:0000000000000002, or default");
            } else if (byDevice.put(DeviceId.deviceId(id), limit) != null) {
                throw given.key().invalid("names a device twice", "remove one of the two");
            }
        }
        return new RuleLimits(byDevice, others);
    }

    /** Throws instead of answering no, because ONOS passes the exception's message on to the operator. */
    @Override
    public boolean isValid() {
        limits();
        return true;
    }
}
