package org.chainloom.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.chainloom.api.Chain;
import org.chainloom.api.Hop;
import org.chainloom.model.Direction;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Offer;
import org.chainloom.model.Substrate;
import org.chainloom.model.SubstrateLink;
import org.chainloom.model.SubstrateNode;
import org.onosproject.net.ConnectPoint;

/** A network as a substrate for some chains, and the way back from a mapping to ports. */
public final class LiveSubstrate {
    static final double LINK_COST = 1;

    private final Network network;
    private final ToDoubleFunction<Resource> capacity;
    private final List<SubstrateNode> nodes = new ArrayList<>();
    private final List<SubstrateLink> links = new ArrayList<>();
    private final Map<Integer, Attachment> attachments = new HashMap<>();

    /** Every link is directed, so arcs are numbered as links are; those between switches come first. */
    private final List<Hop> hops = new ArrayList<>();

    /** By the substrate's resource index, what each resource takes its capacity from. */
    private final List<List<Resource>> resources = new ArrayList<>();

    private final Substrate substrate;

    /**
     * Builds the substrate.
     *
     * @param chains those whose ends it must hold; each end is an edge port that is up
     * @param capacity how much of each resource is on offer
     */
    public LiveSubstrate(Network network, Collection<Chain> chains, ToDoubleFunction<Resource> capacity) {
        this.network = network;
        this.capacity = capacity;
        network.devices().forEach(device -> nodes.add(new SubstrateNode(device.toString(), Map.of())));
        network.links().forEach(this::addLink);
        Set<ConnectPoint> ends = new LinkedHashSet<>();
        chains.forEach(chain ->
                chain.nodes().forEach(node -> node.at().flatMap(network::locate).ifPresent(ends::add)));
        ends.forEach(this::addEnd);
        network.instances().stream().filter(LiveInstance::usable).forEach(this::addInstance);
        network.instances().stream()
                .filter(LiveInstance::usable)
                .forEach(instance -> resources.add(List.of(Resource.function(instance.id()))));
        substrate = new Substrate(nodes, links);
    }

    private void addLink(Hop hop, LiveLink link) {
        List<Resource> ports = Resource.of(hop);
        double free = Math.min(capacity.applyAsDouble(ports.get(0)), capacity.applyAsDouble(ports.get(1)));
        hops.add(hop);
        resources.add(ports);
        links.add(new SubstrateLink(
                hop.toString(), device(hop.src()), device(hop.dst()), free, LINK_COST, link.latency(), true));
    }

    private void addEnd(ConnectPoint port) {
        String id = port.toString();
        attachments.put(nodes.size(), Attachment.end(port));
        nodes.add(new SubstrateNode(id, Map.of(), false, Set.of(device(port))));
        links.add(access("into " + id, id, device(port), Resource.inbound(port)));
        links.add(access("out of " + id, device(port), id, Resource.outbound(port)));
    }

    private void addInstance(LiveInstance instance) {
        Attachment attachment = instance.attachment().orElseThrow();
        Offer offer = new Offer(
                capacity.applyAsDouble(Resource.function(instance.id())),
                instance.declared().cost());
        attachments.put(nodes.size(), attachment);
        Set<String> devices = new LinkedHashSet<>(List.of(device(attachment.in()), device(attachment.out())));
        nodes.add(new SubstrateNode(instance.id(), Map.of(instance.type(), offer), false, devices));
        for (Direction direction : attachment.oneArmed() ? List.of(Direction.FORWARD) : List.of(Direction.values())) {
            ConnectPoint in = attachment.arrival(direction);
            ConnectPoint out = attachment.departure(direction);
            for (SubstrateLink link : List.of(
                    access(in + "-" + instance.id(), device(in), instance.id(), Resource.outbound(in)),
                    access(instance.id() + "-" + out, instance.id(), device(out), Resource.inbound(out)))) {
                links.add(attachment.oneArmed() ? link : link.onlyFor(direction));
            }
        }
    }

    private SubstrateLink access(String id, String from, String to, Resource resource) {
        resources.add(List.of(resource));
        return new SubstrateLink(id, from, to, capacity.applyAsDouble(resource), 0, 0, true);
    }

    private static String device(ConnectPoint port) {
        return port.deviceId().toString();
    }

    public Substrate substrate() {
        return substrate;
    }

    /** Loads on this substrate, from the load on each resource of the network. */
    public Loads loads(ToDoubleFunction<Resource> load) {
        Loads loads = new Loads(substrate);
        for (int resource = 0; resource < resources.size(); resource++) {
            loads.add(
                    resource,
                    resources.get(resource).stream().mapToDouble(load).max().orElseThrow());
        }
        return loads;
    }

    /** Reads a verified mapping of a chain's request. */
    public LiveMapping read(CarriedChain carried, Mapping mapping) {
        List<Attachment> stops = new ArrayList<>();
        for (int node = 0; node < carried.stops(); node++) {
            stops.add(attachments.get(mapping.host(node)));
        }
        List<List<Hop>> paths = new ArrayList<>();
        for (int edge = 0; edge < mapping.request().edges().size(); edge++) {
            List<Hop> path = new ArrayList<>();
            for (int arc : mapping.path(edge)) {
                if (arc < hops.size()) {
                    path.add(hops.get(arc));
                }
            }
            paths.add(path);
        }
        return LiveMapping.on(network, carried, stops, paths);
    }
}
