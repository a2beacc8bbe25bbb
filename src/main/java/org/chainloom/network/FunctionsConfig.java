package org.chainloom.network;

import java.util.List;
import org.chainloom.api.FunctionInstance;
import org.chainloom.codec.FunctionsJson;
import org.chainloom.text.Json;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.basics.SubjectFactories;

/** The function instances in network config, under {@code apps}, {@code org.chainloom}, {@code functions}. */
public final class FunctionsConfig extends Config<ApplicationId> {
    /** What registers this config with ONOS. */
    public static ConfigFactory<ApplicationId, FunctionsConfig> factory() {
        return new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, FunctionsConfig.class, "functions", true) {
            @Override
            public FunctionsConfig createConfig() {
                return new FunctionsConfig();
            }
        };
    }

    public List<FunctionInstance> functions() {
        return FunctionsJson.read(Json.of(node));
    }

    /** Throws instead of answering no, because ONOS passes the exception's message on to the operator. */
    @Override
    public boolean isValid() {
        functions();
        return true;
    }
}
