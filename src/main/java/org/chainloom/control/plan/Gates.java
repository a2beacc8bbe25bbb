package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.FunctionInstance;
import org.chainloom.network.Berth;
import org.chainloom.network.Network;
import org.chainloom.steer.Claim;
import org.chainloom.steer.Claims;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Rule;
import org.chainloom.steer.RuleCompiler;
import org.chainloom.steer.Scheme;
import org.chainloom.steer.Traffic;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** Where a chain's traffic enters the network, which is known before the chain has a place. */
public final class Gates {
    private final Chain chain;
    private final boolean[] routed;
    private final Map<HostId, ConnectPoint> hosts = new HashMap<>();
    private final Map<Integer, ConnectPoint> ports = new HashMap<>();

    /**
     * Locates a chain's ends.
     *
     * @param lastSeen where hosts were, for those that ONOS does not know now
     */
    public Gates(Chain chain, Network network, Map<HostId, ConnectPoint> lastSeen) {
        this.chain = chain;
        this.routed = routed(chain, network);
        for (int node = 0; node < chain.nodes().size(); node++) {
            Optional<End> end = chain.nodes().get(node).at();
            Optional<HostId> host = end.flatMap(End::host);
            Optional<ConnectPoint> port = end.flatMap(network::locate).or(() -> host.map(lastSeen::get));
            if (port.isPresent() && network.notAnEdge(port.get()).isEmpty()) {
                ports.put(node, port.get());
                host.ifPresent(id -> hosts.put(id, port.get()));
            }
        }
    }

    /** A chain's traffic on whichever instances it may get: a function counts as a router if any of its type is one. */
    static Traffic widestTraffic(Chain chain, Network network) {
        boolean[] routed = routed(chain, network);
        return new Traffic(chain, node -> routed[node]);
    }

    private static boolean[] routed(Chain chain, Network network) {
        boolean[] routed = new boolean[chain.nodes().size()];
        for (int i = 0; i < routed.length; i++) {
            ChainNode node = chain.nodes().get(i);
            routed[i] = node.type().map(network::sites).orElse(List.of()).stream()
                    .anyMatch(site -> site.instance().mode() == FunctionInstance.Mode.ROUTED);
        }
        return routed;
    }

    public Traffic traffic() {
        return new Traffic(chain, node -> routed[node]);
    }

    /** Whether the other, made for the same chain, makes the same claims. */
    public boolean isSame(Gates other) {
        return ports.equals(other.ports) && Arrays.equals(routed, other.routed);
    }

    public Map<HostId, ConnectPoint> hosts() {
        return Map.copyOf(hosts);
    }

    /** By the position of each end that is on an edge port. */
    public Map<Integer, ConnectPoint> ports() {
        return Map.copyOf(ports);
    }

    public List<Claim> claims() {
        Traffic traffic = traffic();
        List<Claim> claims = new ArrayList<>();
        ports.forEach((node, port) -> claims.addAll(Claims.at(traffic, node, Berth.end(port))));
        return claims;
    }

    /** The rules that drop what the chain does not carry: at its placement's priority, or else at the scheme's. */
    public List<Rule> rules(RuleCompiler compiler, Optional<Placement> placement, Scheme scheme) {
        return compiler.gates(
                chain, claims(), placement.map(Placement::scheme).orElse(scheme).basePriority());
    }
}
