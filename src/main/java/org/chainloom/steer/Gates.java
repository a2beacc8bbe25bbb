package org.chainloom.steer;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.FunctionInstance;
import org.chainloom.network.Attachment;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/**
 * Where a chain's traffic is dropped unless something carries it. This needs no plan: only the chain, and the ports on
 * which its ends have been seen.
 */
public final class Gates {
    /** A host that is seen on more ports than this, all of them up, loses its gate on the earliest. */
    public static final int MAX_PORTS = 32;

    private final Chain chain;
    private final int basePriority;
    private final Set<Integer> routed;
    private final List<List<ConnectPoint>> ports;
    private final Supplier<List<Claim>> claims = Suppliers.memoize(() -> claims(1));

    /**
     * Holds the parts as they are.
     *
     * @param routed the positions of the functions that may be routers, which widens the match of replies
     * @param ports for each node of the chain, where it is and then where else it may be; none for a function
     */
    public Gates(Chain chain, int basePriority, Set<Integer> routed, List<List<ConnectPoint>> ports) {
        this.chain = chain;
        this.basePriority = basePriority;
        this.routed = Set.copyOf(routed);
        this.ports = ports.stream().map(List::copyOf).collect(Collectors.toUnmodifiableList());
    }

    /** For a chain whose ends have not been looked for. */
    public static Gates none(Chain chain) {
        return new Gates(
                chain,
                Priorities.DEFAULT_BASE,
                Set.of(),
                Collections.nCopies(chain.nodes().size(), List.of()));
    }

    /** A chain's gates in a network, which keep those that it or an earlier version had for the same ends. */
    public static Gates of(Chain chain, Network network, Gates before, int basePriority) {
        List<List<ConnectPoint>> ports = new ArrayList<>();
        for (ChainNode node : chain.nodes()) {
            ports.add(node.at()
                    .map(end -> follow(end, before.portsOf(end), network))
                    .orElse(List.of()));
        }
        Gates gates = new Gates(chain, basePriority, routed(chain, network), ports);
        return gates.equals(before) ? before : gates;
    }

    /**
     * A report of a host may be forged, or an echo, so it only adds a gate. One goes when its port is down and the host
     * is elsewhere. What comes out of a function is no end's traffic, and is fenced.
     */
    private static List<ConnectPoint> follow(End end, List<ConnectPoint> before, Network network) {
        // A chain is placed where another has last seen its host, so it needs a gate there.
        List<ConnectPoint> reported = ImmutableSet.copyOf(
                        Iterables.concat(network.reportedAt(end), network.locations(end)))
                .asList();
        if (reported.equals(before)) {
            return before;
        }
        Set<ConnectPoint> ports = new LinkedHashSet<>();
        Stream.concat(before.stream().limit(1).filter(reported::contains), reported.stream())
                .filter(port -> network.isEdge(port) && network.isUp(port))
                .forEach(ports::add);
        boolean elsewhere = !ports.isEmpty();
        before.stream()
                .filter(port -> !(elsewhere && network.isReportedDown(port)))
                .forEach(ports::add);
        reported.stream().filter(port -> !network.isFunctionPort(port)).forEach(ports::add);
        return ports.stream().limit(MAX_PORTS).collect(Collectors.toList());
    }

    private List<ConnectPoint> portsOf(End end) {
        for (int node = 0; node < ports.size(); node++) {
            if (chain.nodes().get(node).at().equals(Optional.of(end))) {
                return ports.get(node);
            }
        }
        return List.of();
    }

    /** A chain's traffic on whichever instances it may get: a function counts as a router if any of its type is one. */
    public static Traffic widestTraffic(Chain chain, Network network) {
        return new Traffic(chain, routed(chain, network)::contains);
    }

    private static Set<Integer> routed(Chain chain, Network network) {
        Set<Integer> routed = new HashSet<>();
        for (int node = 0; node < chain.nodes().size(); node++) {
            if (chain.nodes().get(node).type().map(network::instances).orElse(List.of()).stream()
                    .anyMatch(instance -> instance.declared().mode() == FunctionInstance.Mode.ROUTED)) {
                routed.add(node);
            }
        }
        return routed;
    }

    public Chain chain() {
        return chain;
    }

    public int basePriority() {
        return basePriority;
    }

    public Set<Integer> routed() {
        return routed;
    }

    /** Where the node at a position is or was last seen, and then where else it may be. */
    public List<ConnectPoint> ports(int node) {
        return ports.get(node);
    }

    public Traffic traffic() {
        return new Traffic(chain, routed::contains);
    }

    /** Where each host at an end is, or was last seen. */
    public Map<HostId, ConnectPoint> lastSeen() {
        Map<HostId, ConnectPoint> hosts = new LinkedHashMap<>();
        for (int node = 0; node < ports.size(); node++) {
            Optional<HostId> host = chain.nodes().get(node).at().flatMap(End::host);
            if (host.isPresent() && !ports.get(node).isEmpty()) {
                hosts.put(host.get(), ports.get(node).get(0));
            }
        }
        return hosts;
    }

    /** A network in which each host of some chains that ONOS reports on no edge port is where it was last seen. */
    public static Network withLostHosts(Network network, Iterable<Gates> all) {
        Map<HostId, ConnectPoint> hosts = new HashMap<>();
        all.forEach(gates -> hosts.putAll(gates.lastSeen()));
        hosts.keySet()
                .removeIf(host -> network.reportedAt(End.of(host)).stream().anyMatch(network::isEdge));
        return hosts.isEmpty() ? network : network.toBuilder().lastSeen(hosts).build();
    }

    /** The traffic that the chain wants for itself: that of each end, where the end is. */
    public List<Claim> claims() {
        return claims.get();
    }

    /** The traffic that is dropped: that of each end, wherever it may be. */
    List<Claim> guarded() {
        return chain.onFailure() == Chain.OnFailure.DROP ? everywhere() : List.of();
    }

    private List<Claim> everywhere() {
        return ports.stream().allMatch(some -> some.size() < 2) ? claims() : claims(MAX_PORTS);
    }

    private List<Claim> claims(int portsPerEnd) {
        Traffic traffic = traffic();
        List<Claim> claims = new ArrayList<>();
        for (int node = 0; node < ports.size(); node++) {
            for (ConnectPoint port : Iterables.limit(ports.get(node), portsPerEnd)) {
                claims.addAll(Claims.at(traffic, node, Attachment.end(port)));
            }
        }
        return claims;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Gates)) {
            return false;
        }
        Gates that = (Gates) other;
        return basePriority == that.basePriority
                && ports.equals(that.ports)
                && routed.equals(that.routed)
                && chain.equals(that.chain);
    }

    @Override
    public int hashCode() {
        return Objects.hash(chain.name(), basePriority, routed, ports);
    }
}
