package org.chainloom.network;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.api.End;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.Hop;
import org.chainloom.api.Reason;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;

/** The network at one moment: what is up, what it can carry, and where hosts and functions are. */
public final class Network {
    private static final Comparator<Hop> HOP_ORDER = Comparator.comparing(
                    (Hop hop) -> hop.src().deviceId().toString())
            .thenComparingLong(hop -> hop.src().port().toLong())
            .thenComparing(hop -> hop.dst().toString());

    private final Builder facts;
    private final Map<String, LiveInstance> instances = new LinkedHashMap<>();
    private final Map<String, List<LiveInstance>> instancesByType = new HashMap<>();
    private final Map<ConnectPoint, String> functionPorts = new HashMap<>();
    private final Map<Hop, LiveLink> links = new LinkedHashMap<>();
    private final Map<Resource, Double> linkCapacity = new HashMap<>();
    private final ListMultimap<DeviceId, Hop> leaving = ArrayListMultimap.create();
    private final Set<ConnectPoint> linkPorts = new HashSet<>();
    private final Set<Integer> vlans = new HashSet<>();

    private Network(Builder facts) {
        this.facts = facts;

        facts.functions.forEach(this::addInstance);
        List<Hop> hops = new ArrayList<>(facts.links.keySet());
        hops.sort(HOP_ORDER);
        hops.forEach(this::addLink);
        // A chain's tagged packet that reaches ONOS teaches it a host in that VLAN, where the packet came in.
        facts.hosts.forEach((host, ports) -> {
            if (ports.stream().anyMatch(port -> !linkPorts.contains(port) && !facts.cutOff.contains(port))) {
                vlans.add((int) host.vlanId().toShort());
            }
        });
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from this network, for asking what if. */
    public Builder toBuilder() {
        return facts.copy();
    }

    private void addInstance(FunctionInstance function) {
        Optional<Attachment> attachment =
                reportedAt(function.in()).stream().findFirst().map(in -> attachment(function, in));
        Optional<String> fault = attachment.isPresent()
                ? fault(function.id(), attachment.get())
                : Optional.of("its host " + function.in() + " is not known to ONOS");
        LiveInstance instance = new LiveInstance(function, attachment, fault);
        instances.put(instance.id(), instance);
        instancesByType
                .computeIfAbsent(instance.type(), type -> new ArrayList<>())
                .add(instance);
    }

    private static Attachment attachment(FunctionInstance function, ConnectPoint in) {
        Optional<MacAddress> mac = function.mode() == FunctionInstance.Mode.ROUTED
                ? function.mac().or(() -> function.in().host().map(HostId::mac))
                : Optional.empty();
        return new Attachment(
                Optional.of(function.id()),
                in,
                function.out().orElse(in),
                mac,
                mac.map(first -> function.outMac().orElse(first)));
    }

    private Optional<String> fault(String id, Attachment attachment) {
        for (ConnectPoint port : List.of(attachment.in(), attachment.out())) {
            String owner = functionPorts.computeIfAbsent(port, free -> id);
            if (!owner.equals(id)) {
                return Optional.of("it is on port " + port + ", as is function " + owner);
            }
        }
        // Every device id has a scheme, which spares ordinary ids the search.
        if (id.contains(":") && facts.devices.stream().anyMatch(device -> (id + "/").startsWith(device + "/"))) {
            return Optional.of("its id is that of a device or port");
        }
        return Optional.ofNullable(facts.functionFaults.get(id))
                .or(() -> portFault(attachment.in()))
                .or(() -> portFault(attachment.out()));
    }

    private void addLink(Hop hop) {
        // Link discovery passes through a bump in the wire, and so reports it as a link.
        if (functionPorts.containsKey(hop.src()) || functionPorts.containsKey(hop.dst())) {
            return;
        }
        linkPorts.add(hop.src());
        linkPorts.add(hop.dst());
        boolean loop = hop.src().deviceId().equals(hop.dst().deviceId());
        if (!loop && !facts.inactive.contains(hop) && isUp(hop.src()) && isUp(hop.dst())) {
            LiveLink link = facts.links.get(hop);
            // Loads and tags are kept by port, so a port on a shared medium serves one neighbour.
            if (!linkCapacity.containsKey(Resource.outbound(hop.src()))
                    && !linkCapacity.containsKey(Resource.inbound(hop.dst()))) {
                links.put(hop, link);
                leaving.put(hop.src().deviceId(), hop);
                linkCapacity.put(Resource.outbound(hop.src()), link.capacity());
                linkCapacity.put(Resource.inbound(hop.dst()), link.capacity());
            }
        }
    }

    /** The available devices, by id. */
    public Set<DeviceId> devices() {
        return Collections.unmodifiableSet(facts.devices);
    }

    /** The links that are up between available switches. */
    public Map<Hop, LiveLink> links() {
        return Collections.unmodifiableMap(links);
    }

    /** Where ONOS has last reported each host. */
    public Map<HostId, ConnectPoint> hosts() {
        return Collections.unmodifiableMap(Maps.transformValues(facts.hosts, ports -> ports.get(0)));
    }

    /**
     * The ports that lead to switches which ONOS has lost. Those may go on tagging packets by the rules that they had.
     */
    public Set<ConnectPoint> towardsLostSwitches() {
        return Collections.unmodifiableSet(facts.cutOff);
    }

    /** The switches that can be reached from one, over links that are up and not avoided. */
    public Set<DeviceId> reachableFrom(DeviceId start, Predicate<Hop> avoided) {
        Set<DeviceId> reached = new HashSet<>(Set.of(start));
        for (Deque<DeviceId> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
            leaving(open.remove()).stream()
                    .filter(avoided.negate())
                    .map(hop -> hop.dst().deviceId())
                    .filter(reached::add)
                    .forEach(open::add);
        }
        return reached;
    }

    /** The links that are up from a switch. */
    public List<Hop> leaving(DeviceId device) {
        return Collections.unmodifiableList(leaving.get(device));
    }

    public RuleLimits ruleLimits() {
        return facts.ruleLimits;
    }

    public boolean hasTaggedHosts() {
        return vlans.stream().anyMatch(vlan -> vlan > 0);
    }

    public boolean hasHostIn(int vlan) {
        return vlans.contains(vlan);
    }

    /** Every declared function instance, usable or not. */
    public Collection<LiveInstance> instances() {
        return Collections.unmodifiableCollection(instances.values());
    }

    public List<LiveInstance> instances(String type) {
        return Collections.unmodifiableList(instancesByType.getOrDefault(LiveInstance.typeKey(type), List.of()));
    }

    public Optional<LiveInstance> instance(String id) {
        return Optional.ofNullable(instances.get(id));
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(facts.warnings);
    }

    /** The port of an end, or every port that ONOS reports its host on, the latest first. */
    public List<ConnectPoint> reportedAt(End end) {
        return end.port()
                .map(List::of)
                .orElseGet(() -> facts.hosts.getOrDefault(end.host().orElseThrow(), List.of()));
    }

    /**
     * The ports by which a chain may take an end's traffic, the likeliest first. ONOS forgets a host when its switch
     * reconnects and hears nothing that a gate drops, so a host that is on no edge port counts as where it was last
     * seen.
     */
    public List<ConnectPoint> locations(End end) {
        List<ConnectPoint> reported = reportedAt(end);
        if (reported.size() == 1 && isEdge(reported.get(0))) {
            return reported;
        }
        List<ConnectPoint> edges = reported.stream()
                .filter(this::isEdge)
                .sorted(Comparator.comparing(port -> !isUp(port)))
                .collect(Collectors.toList());
        return edges.isEmpty()
                ? end.host().map(facts.lastSeen::get).map(List::of).orElse(reported)
                : edges;
    }

    public Optional<ConnectPoint> locate(End end) {
        return locations(end).stream().findFirst();
    }

    public boolean isFunctionPort(ConnectPoint port) {
        return functionPorts.containsKey(port);
    }

    public boolean isEdge(ConnectPoint port) {
        return !isFunctionPort(port) && !linkPorts.contains(port);
    }

    public boolean isUp(ConnectPoint port) {
        return facts.devices.contains(port.deviceId()) && facts.ports.containsKey(port);
    }

    /** Whether a switch has said that this port is down, as opposed to not having been heard from. */
    public boolean isReportedDown(ConnectPoint port) {
        return facts.devices.contains(port.deviceId()) && facts.downPorts.contains(port);
    }

    /** Why a port carries no traffic, as a clause. */
    public Optional<String> portFault(ConnectPoint port) {
        if (!facts.devices.contains(port.deviceId())) {
            return Optional.of("device " + port.deviceId() + " is not available");
        }
        if (!facts.ports.containsKey(port)) {
            return Optional.of("port " + port + (facts.downPorts.contains(port) ? " is down" : " does not exist"));
        }
        return Optional.empty();
    }

    /** Why a chain cannot start or end on a port now. */
    public Optional<Reason> endFault(ConnectPoint port) {
        return portFault(port)
                .map(clause -> new Reason(Reason.Code.END_DOWN, port, clause))
                .or(() -> notAnEdge(port).map(clause -> new Reason(Reason.Code.NOT_AN_EDGE, port, clause)));
    }

    /** Why no chain may start or end on a port: other chains' traffic crosses it. */
    Optional<String> notAnEdge(ConnectPoint port) {
        if (functionPorts.containsKey(port)) {
            return Optional.of("port " + port + " belongs to function " + functionPorts.get(port));
        }
        return linkPorts.contains(port) ? Optional.of("port " + port + " leads to another switch") : Optional.empty();
    }

    /** 0 for what is down or unknown. */
    public double capacity(Resource resource) {
        if (resource.instance().isPresent()) {
            return instance(resource.instance().get())
                    .map(instance -> instance.declared().capacity())
                    .orElse(0.0);
        }
        Double ofLink = linkCapacity.get(resource);
        return ofLink != null
                ? ofLink
                : facts.ports.getOrDefault(resource.port().orElseThrow(), 0.0);
    }

    /** What other applications have reserved. ONOS keeps one pool for a port, so it counts in both directions. */
    public double reserved(Resource resource) {
        return facts.reserved.isEmpty()
                ? 0
                : resource.port().map(facts.reserved::get).orElse(0.0);
    }

    /** What chains may take in all. */
    public double available(Resource resource) {
        return Math.max(0, capacity(resource) - reserved(resource));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Network && facts.all().equals(((Network) other).facts.all());
    }

    @Override
    public int hashCode() {
        return facts.devices.hashCode();
    }

    /** Collects what ONOS knows. */
    public static final class Builder {
        private final Set<DeviceId> devices = new TreeSet<>(Comparator.comparing(DeviceId::toString));
        private final Map<ConnectPoint, Double> ports = new HashMap<>();
        private final Set<ConnectPoint> downPorts = new HashSet<>();
        private final Map<Hop, LiveLink> links = new HashMap<>();
        private final Set<Hop> inactive = new HashSet<>();
        private final Set<ConnectPoint> cutOff = new LinkedHashSet<>();
        private final Map<HostId, List<ConnectPoint>> hosts = new HashMap<>();
        private final Map<HostId, ConnectPoint> lastSeen = new HashMap<>();
        private final List<FunctionInstance> functions = new ArrayList<>();
        private final Map<String, String> functionFaults = new HashMap<>();
        private final Map<ConnectPoint, Double> reserved = new HashMap<>();
        private final List<String> warnings = new ArrayList<>();

        private RuleLimits ruleLimits = RuleLimits.NONE;

        private Builder() {}

        private List<Object> all() {
            return List.of(
                    devices,
                    ports,
                    downPorts,
                    links,
                    inactive,
                    cutOff,
                    hosts,
                    lastSeen,
                    functions,
                    functionFaults,
                    reserved,
                    warnings,
                    ruleLimits);
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.devices.addAll(devices);
            copy.ports.putAll(ports);
            copy.downPorts.addAll(downPorts);
            copy.links.putAll(links);
            copy.inactive.addAll(inactive);
            copy.cutOff.addAll(cutOff);
            copy.hosts.putAll(hosts);
            copy.lastSeen.putAll(lastSeen);
            copy.functions.addAll(functions);
            copy.functionFaults.putAll(functionFaults);
            copy.reserved.putAll(reserved);
            copy.warnings.addAll(warnings);
            copy.ruleLimits = ruleLimits;
            return copy;
        }

        public Builder device(DeviceId device) {
            devices.add(device);
            return this;
        }

        public Builder deviceDown(DeviceId device) {
            devices.remove(device);
            return this;
        }

        /** A port that is up, and its capacity in Mbit/s. */
        public Builder port(ConnectPoint port, double capacity) {
            downPorts.remove(port);
            ports.put(port, capacity);
            return this;
        }

        public Builder portDown(ConnectPoint port) {
            ports.remove(port);
            downPorts.add(port);
            return this;
        }

        public Builder link(Hop hop, LiveLink link) {
            links.put(hop, link);
            inactive.remove(hop);
            return this;
        }

        public Builder towardsLostSwitch(ConnectPoint port) {
            cutOff.add(port);
            return this;
        }

        public Builder linkDown(Hop hop) {
            inactive.add(hop);
            return this;
        }

        public Builder host(HostId host, ConnectPoint location) {
            return host(host, List.of(location));
        }

        /** Every port that a host is reported on, the latest first; with none, it is not known. */
        public Builder host(HostId host, List<ConnectPoint> locations) {
            hosts.compute(host, (same, before) -> locations.isEmpty() ? null : List.copyOf(locations));
            return this;
        }

        /** Where hosts were before, for those that are on no edge port now. */
        public Builder lastSeen(Map<HostId, ConnectPoint> ports) {
            lastSeen.putAll(ports);
            return this;
        }

        public Builder function(FunctionInstance function) {
            functions.add(function);
            return this;
        }

        /** Takes an instance out of use, for a cause given as a clause. */
        public Builder functionDown(String id, String cause) {
            functionFaults.put(id, cause);
            return this;
        }

        /** What other applications hold of each port, in Mbit/s. */
        public Builder reserved(Map<ConnectPoint, Double> byPort) {
            reserved.clear();
            reserved.putAll(byPort);
            return this;
        }

        public Builder ruleLimits(RuleLimits limits) {
            ruleLimits = limits;
            return this;
        }

        public Builder warning(String message) {
            warnings.add(message);
            return this;
        }

        public Network build() {
            return new Network(copy());
        }
    }
}
