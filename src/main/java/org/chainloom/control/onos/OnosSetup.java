package org.chainloom.control.onos;

import com.google.common.collect.Streams;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.ChainService;
import org.chainloom.control.check.Setup;
import org.chainloom.steer.Rule;
import org.onlab.osgi.ServiceDirectory;
import org.onosproject.app.ApplicationService;
import org.onosproject.app.ApplicationState;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.net.neighbour.NeighbourResolutionService;

/** Asks ONOS how it is set up. Services are looked up when asked for, so that no chain waits for one of them. */
public final class OnosSetup implements Setup {
    private static final String FWD = "org.onosproject.fwd";

    private final ServiceDirectory services;

    public OnosSetup(ServiceDirectory services) {
        this.services = services;
    }

    @Override
    public Iterable<Link> links() {
        return services.get(LinkService.class).getLinks();
    }

    @Override
    public boolean isOn(String component, String property) {
        return Optional.ofNullable(services.get(ComponentConfigService.class).getProperty(component, property))
                .map(ConfigProperty::value)
                .map(Boolean::parseBoolean)
                .orElse(false);
    }

    /** Reactive forwarding answers nothing itself, but floods a request to the host that does. */
    @Override
    public boolean answersArp() {
        ApplicationService applications = services.get(ApplicationService.class);
        ApplicationId fwd = applications.getId(FWD);
        return (fwd != null && applications.getState(fwd) == ApplicationState.ACTIVE)
                || !services.get(NeighbourResolutionService.class)
                        .getHandlerRegistrations()
                        .isEmpty();
    }

    /** Only the store knows what the switch said. Its method is public in ONOS 2.5, and takes another key in 2.7. */
    @Override
    public boolean hasMeters(DeviceId device) {
        MeterStore store = services.get(MeterStore.class);
        try {
            Method most = method(store.getClass(), "getMaxMeters");
            Method key = method(most.getParameterTypes()[0], "key");
            Object table = key.getParameterCount() == 1
                    ? key.invoke(null, device)
                    : key.invoke(
                            null,
                            device,
                            method(key.getParameterTypes()[1], "globalScope").invoke(null));
            return (Long) most.invoke(store, table) > 0;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this ONOS keeps the switches' meter features in an unknown way", e);
        }
    }

    private static Method method(Class<?> type, String name) throws NoSuchMethodException {
        Method method = Arrays.stream(type.getDeclaredMethods())
                .filter(found -> found.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(name));
        method.setAccessible(true);
        return method;
    }

    @Override
    public Map<String, List<FlowRule>> foreignRules(DeviceId device) {
        CoreService core = services.get(CoreService.class);
        return Streams.stream(services.get(FlowRuleService.class).getFlowEntries(device))
                .filter(Rule::isMeantToStay)
                .collect(Collectors.groupingBy(FlowRule::appId, Collectors.<FlowRule>toList()))
                .entrySet()
                .stream()
                .map(app -> Map.entry(name(core, app.getKey()), app.getValue()))
                .filter(app -> !app.getKey().equals(ChainService.APP_NAME))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static String name(CoreService core, short id) {
        ApplicationId app = core.getAppId(id);
        return app == null ? "application " + id : app.name();
    }
}
