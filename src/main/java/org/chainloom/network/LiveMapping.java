package org.chainloom.network;

import com.google.common.base.Supplier;
import com.google.common.base.Suppliers;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.Hop;
import org.chainloom.api.Reason;
import org.chainloom.model.Direction;
import org.chainloom.model.Verifier;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Where a chain runs, in ports: an attachment for each of its stops, and the hops of each of its segments. */
public final class LiveMapping {
    private final CarriedChain carried;
    private final Chain chain;
    private final List<ChainSegment> segments;
    private final List<Attachment> attachments;
    private final List<List<Hop>> hops;
    private final double latency;
    private final BackupPaths backups;
    private final Supplier<Map<Resource, Double>> load = Suppliers.memoize(this::sumLoad);

    public LiveMapping(CarriedChain carried, List<Attachment> attachments, List<List<Hop>> hops, double latency) {
        this(carried, attachments, hops, latency, BackupPaths.NONE);
    }

    public LiveMapping(
            CarriedChain carried,
            List<Attachment> attachments,
            List<List<Hop>> hops,
            double latency,
            BackupPaths backups) {
        this.backups = backups;
        this.carried = carried;
        this.chain = carried.asked();
        this.segments = carried.segments();
        this.attachments = List.copyOf(attachments);
        this.hops = hops.stream().map(List::copyOf).collect(Collectors.toUnmodifiableList());
        this.latency = latency;
        if (attachments.size() != carried.stops() || hops.size() != segments.size()) {
            throw new IllegalArgumentException(
                    "chain " + chain + " needs an attachment for each stop and a path for each segment");
        }
    }

    /** With the latency that it has in a network, which must have all its hops. */
    static LiveMapping on(Network network, CarriedChain carried, List<Attachment> attachments, List<List<Hop>> hops) {
        return new LiveMapping(
                carried, attachments, hops, new LiveMapping(carried, attachments, hops, 0).latencyIn(network));
    }

    public CarriedChain carried() {
        return carried;
    }

    /** As it was asked for. */
    public Chain chain() {
        return chain;
    }

    public List<ChainSegment> segments() {
        return segments;
    }

    public List<Attachment> attachments() {
        return attachments;
    }

    public List<Hop> hops(int segment) {
        return hops.get(segment);
    }

    /** The port on which a segment's traffic reaches its first switch. */
    public ConnectPoint entry(int segment) {
        return attachments
                .get(segments.get(segment).from())
                .departure(segments.get(segment).direction());
    }

    /** The port by which a segment's traffic leaves its last switch. */
    public ConnectPoint exit(int segment) {
        return attachments
                .get(segments.get(segment).to())
                .arrival(segments.get(segment).direction());
    }

    /** In milliseconds, as it was when this was planned. */
    public double latency() {
        return latency;
    }

    public BackupPaths backups() {
        return backups;
    }

    public LiveMapping unbacked() {
        return backups.equals(BackupPaths.NONE) ? this : new LiveMapping(carried, attachments, hops, latency);
    }

    /** This, with a way round each of its links, by segment and hop. The network must have all their links. */
    public LiveMapping backedBy(List<List<List<Hop>>> ways, Network network) {
        LiveMapping backed = new LiveMapping(carried, attachments, hops, latency, new BackupPaths(ways, 0));
        double worst = hops.stream()
                .flatMap(List::stream)
                .map(BackupPaths::cable)
                .distinct()
                .mapToDouble(cable -> on(network, carried, attachments, backed.pathsWithout(cable)).latency)
                .max()
                .orElse(latency);
        return new LiveMapping(carried, attachments, hops, latency, new BackupPaths(ways, Math.max(latency, worst)));
    }

    private List<List<Hop>> pathsWithout(Set<ConnectPoint> cable) {
        List<List<Hop>> paths = new ArrayList<>(hops);
        for (int segment = 0; segment < paths.size(); segment++) {
            int hop = Lists.transform(hops(segment), BackupPaths::cable).indexOf(cable);
            if (hop >= 0 && !backups.way(segment, hop).isEmpty()) {
                paths.set(
                        segment,
                        ImmutableList.copyOf(
                                Iterables.concat(hops(segment).subList(0, hop), backups.way(segment, hop))));
            }
        }
        return paths;
    }

    /** The links of a chain that asks for protection, and has no way round them. */
    public List<Hop> unprotected() {
        Set<Hop> links = new LinkedHashSet<>();
        for (int segment = 0; chain.protect() && segment < hops.size(); segment++) {
            for (int hop = 0; hop < hops(segment).size(); hop++) {
                if (backups.way(segment, hop).isEmpty()) {
                    links.add(hops(segment).get(hop));
                }
            }
        }
        return List.copyOf(links);
    }

    /** By resource and by the cable that fails, what the chain then takes beyond its {@link #load}. */
    public Table<Resource, Set<ConnectPoint>, Double> backupLoad() {
        Table<Resource, Set<ConnectPoint>, Double> extra = HashBasedTable.create();
        for (int segment = 0; chain.protect() && segment < hops.size(); segment++) {
            List<Hop> path = hops(segment);
            for (int hop = 0; hop < path.size(); hop++) {
                for (Hop link : backups.way(segment, hop)) {
                    // Beyond the failure, the segment leaves its own path free.
                    for (Resource port :
                            path.subList(hop, path.size()).contains(link) ? List.<Resource>of() : Resource.of(link)) {
                        extra.row(port)
                                .merge(
                                        BackupPaths.cable(path.get(hop)),
                                        segments.get(segment).bandwidth(),
                                        Double::sum);
                    }
                }
            }
        }
        return extra;
    }

    /** What the chain takes of each resource. */
    public Map<Resource, Double> load() {
        return load.get();
    }

    private Map<Resource, Double> sumLoad() {
        Map<Resource, Double> sum = new HashMap<>();
        for (int node = 0; node < attachments.size(); node++) {
            double demand = carried.demand(node);
            attachments.get(node).instance().ifPresent(id -> sum.merge(Resource.function(id), demand, Double::sum));
        }
        for (int segment = 0; segment < segments.size(); segment++) {
            double bandwidth = segments.get(segment).bandwidth();
            sum.merge(Resource.inbound(entry(segment)), bandwidth, Double::sum);
            sum.merge(Resource.outbound(exit(segment)), bandwidth, Double::sum);
            for (Hop hop : hops(segment)) {
                sum.merge(Resource.outbound(hop.src()), bandwidth, Double::sum);
                sum.merge(Resource.inbound(hop.dst()), bandwidth, Double::sum);
            }
        }
        return Collections.unmodifiableMap(sum);
    }

    /** As the planner counts it: each Mbit/s costs 1 on each link, and each function its own cost. */
    public double cost(Network network) {
        double cost = 0;
        for (int segment = 0; segment < segments.size(); segment++) {
            cost += segments.get(segment).bandwidth() * hops(segment).size() * LiveSubstrate.LINK_COST;
        }
        for (int node = 0; node < attachments.size(); node++) {
            Optional<LiveInstance> instance = attachments.get(node).instance().flatMap(network::instance);
            cost += instance.isPresent() ? instance.get().declared().cost() * carried.demand(node) : 0;
        }
        return cost;
    }

    public boolean crosses(DeviceId device) {
        return attachments.stream().anyMatch(attachment -> attachment.touches(device))
                || Stream.concat(hops.stream().flatMap(List::stream), backups.hops())
                        .anyMatch(hop -> hop.src().deviceId().equals(device));
    }

    /** The instances that serve the node with this id, with the buckets of each; none if there is no such function. */
    public Map<String, Integer> instancesOf(String nodeId) {
        Map<String, Integer> found = new LinkedHashMap<>();
        for (int stop = 0; stop < attachments.size(); stop++) {
            if (carried.node(stop).id().equals(nodeId)
                    && attachments.get(stop).instance().isPresent()) {
                found.put(attachments.get(stop).instance().get(), carried.buckets(stop));
            }
        }
        return found;
    }

    /** Where the end with this id is. */
    public ConnectPoint portOf(String endId) {
        return attachments
                .get(carried.stopsOf(carried.chain().indexOf(endId)).get(0))
                .in();
    }

    /** Why the network can no longer carry this, capacity aside. */
    public Optional<Reason> damage(Network network) {
        for (int node = 0; node < attachments.size(); node++) {
            Optional<Reason> damage = damage(network, carried.node(node), attachments.get(node));
            if (damage.isPresent()) {
                return damage;
            }
        }
        for (List<Hop> path : hops) {
            for (Hop hop : path) {
                if (!network.links().containsKey(hop)) {
                    return Optional.of(new Reason(Reason.Code.LINK_DOWN, hop, "link " + hop + " is down"));
                }
            }
        }
        double limit = chain.maxLatency().orElse(Double.POSITIVE_INFINITY);
        return chain.maxLatency().isPresent() && latencyIn(network) > limit * (1 + Verifier.TOLERANCE)
                ? Optional.of(new Reason(Reason.Code.TOO_SLOW, "its links have become slower than maxLatency allows"))
                : Optional.empty();
    }

    private static Optional<Reason> damage(Network network, ChainNode node, Attachment attachment) {
        if (node.at().isEmpty()) {
            String id = attachment.instance().orElseThrow();
            return loss(network, id, node, attachment)
                    .map(how -> new Reason(Reason.Code.INSTANCE_LOST, id, "function " + id + " " + how));
        }
        End end = node.at().get();
        return network.locations(end).contains(attachment.in())
                ? network.endFault(attachment.in())
                : Optional.of(
                        new Reason(Reason.Code.HOST_MOVED, end, "host " + end + " is no longer at " + attachment.in()));
    }

    private static Optional<String> loss(Network network, String id, ChainNode node, Attachment attachment) {
        Optional<LiveInstance> instance = network.instance(id)
                .filter(found ->
                        found.type().equals(LiveInstance.typeKey(node.type().get())));
        if (instance.isEmpty()) {
            return Optional.of("is no longer declared");
        }
        if (!instance.get().usable()) {
            return instance.get().fault().map(fault -> "is out of use because " + fault);
        }
        return instance.get().attachment().equals(Optional.of(attachment))
                ? Optional.empty()
                : Optional.of("has moved");
    }

    private double latencyIn(Network network) {
        double slowest = 0;
        for (Direction direction : Direction.values()) {
            Map<Integer, Double> known = new HashMap<>();
            for (int node = 0; node < attachments.size(); node++) {
                slowest = Math.max(slowest, latencyFrom(node, direction, network, known));
            }
        }
        return slowest;
    }

    private double latencyFrom(int node, Direction direction, Network network, Map<Integer, Double> known) {
        if (!known.containsKey(node)) {
            double slowest = 0;
            for (int i = 0; i < segments.size(); i++) {
                ChainSegment segment = segments.get(i);
                if (segment.from() == node && segment.direction() == direction && !segment.copy()) {
                    double here = hops(i).stream()
                            .mapToDouble(hop -> network.links().get(hop).latency())
                            .sum();
                    boolean goesOn = attachments.get(segment.to()).instance().isPresent();
                    slowest = Math.max(
                            slowest, here + (goesOn ? latencyFrom(segment.to(), direction, network, known) : 0));
                }
            }
            known.put(node, slowest);
        }
        return known.get(node);
    }

    /** Whether the other runs through the same attachments and hops. */
    public boolean sameWay(LiveMapping other) {
        return attachments.equals(other.attachments) && hops.equals(other.hops) && carried.hasSameStops(other.carried);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof LiveMapping)) {
            return false;
        }
        LiveMapping that = (LiveMapping) other;
        return sameWay(that)
                && carried.equals(that.carried)
                && backups.equals(that.backups)
                && Double.compare(latency, that.latency) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(chain.name(), attachments, hops);
    }
}
