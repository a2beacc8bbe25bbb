package org.chainloom.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;

/** The live network as Chainloom plans on it. */
public final class SubstrateView {
    private final List<DeviceId> devices;
    private final List<LinkView> links;
    private final List<PortView> ports;
    private final List<FunctionView> functions;
    private final Map<HostId, ConnectPoint> hosts;
    private final Set<String> drained;
    private final Optional<PlanSummary> lastPlan;
    private final List<String> warnings;

    public SubstrateView(
            List<DeviceId> devices,
            List<LinkView> links,
            List<PortView> ports,
            List<FunctionView> functions,
            Map<HostId, ConnectPoint> hosts,
            Set<String> drained,
            Optional<PlanSummary> lastPlan,
            List<String> warnings) {
        this.devices = List.copyOf(devices);
        this.links = List.copyOf(links);
        this.ports = List.copyOf(ports);
        this.functions = List.copyOf(functions);
        this.hosts = Collections.unmodifiableMap(new LinkedHashMap<>(hosts));
        this.drained = Collections.unmodifiableSet(new LinkedHashSet<>(drained));
        this.lastPlan = lastPlan;
        this.warnings = List.copyOf(warnings);
    }

    /** Those that are available. */
    public List<DeviceId> devices() {
        return devices;
    }

    public List<LinkView> links() {
        return links;
    }

    public List<PortView> ports() {
        return ports;
    }

    public List<FunctionView> functions() {
        return functions;
    }

    public Map<HostId, ConnectPoint> hosts() {
        return hosts;
    }

    /** Ids of the devices and function instances under maintenance. */
    public Set<String> drained() {
        return drained;
    }

    public Optional<PlanSummary> lastPlan() {
        return lastPlan;
    }

    /** What an operator should put right, such as unreadable function config. */
    public List<String> warnings() {
        return warnings;
    }
}
