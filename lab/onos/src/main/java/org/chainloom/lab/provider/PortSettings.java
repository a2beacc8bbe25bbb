package org.chainloom.lab.provider;

import java.util.List;
import java.util.function.Supplier;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.basics.BasicFeatureConfig;
import org.onosproject.net.config.basics.HostLearningConfig;
import org.onosproject.net.config.basics.SubjectFactories;

/** The config by which an operator turns discovery off for a port: {@code linkDiscovery} and {@code hostLearning}. */
public final class PortSettings {
    private final NetworkConfigRegistry config;

    PortSettings(NetworkConfigRegistry config, Lifetime lifetime) {
        this.config = config;
        for (ConfigFactory<ConnectPoint, ?> factory : List.of(
                factory("linkDiscovery", Probing.class, Probing::new),
                factory("hostLearning", HostLearningConfig.class, HostLearningConfig::new))) {
            config.registerConfigFactory(factory);
            lifetime.atEnd(() -> config.unregisterConfigFactory(factory));
        }
    }

    private static <C extends Config<ConnectPoint>> ConfigFactory<ConnectPoint, C> factory(
            String key, Class<C> type, Supplier<C> blank) {
        return new ConfigFactory<>(SubjectFactories.CONNECT_POINT_SUBJECT_FACTORY, type, key) {
            @Override
            public C createConfig() {
                return blank.get();
            }
        };
    }

    /** Tells whether probes go out of a port. Those that come in by it are heeded in any case. */
    boolean sendsProbes(ConnectPoint port) {
        Probing setting = config.getConfig(port, Probing.class);
        return setting == null || setting.enabled();
    }

    boolean learnsHosts(ConnectPoint port) {
        HostLearningConfig setting = config.getConfig(port, HostLearningConfig.class);
        return setting == null || setting.hostLearningEnabled();
    }

    /** A port's {@code linkDiscovery}. */
    public static final class Probing extends BasicFeatureConfig<ConnectPoint> {
        Probing() {
            super(true);
        }
    }
}
