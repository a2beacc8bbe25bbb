package org.chainloom.control.lead;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.control.store.Submission;
import org.chainloom.network.Shorthand;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** What one version of a chain asks for, worked out from its definition alone. */
final class ChainVersion {
    static final Map<HostId, List<ConnectPoint>> PLUGS = Datagram.HOSTS.keySet().stream()
            .collect(Collectors.toMap(
                    Shorthand::host, host -> List.copyOf(Lists.transform(Datagram.HOSTS.get(host), Shorthand::port))));

    final Chain chain;
    final String revision;

    /** The datagrams that are its traffic, by their place in {@link Datagram#ALL}. */
    final BitSet traffic = new BitSet();

    private final End from;
    private final End to;
    /** The types of function to pass, with and without each optional one. */
    private final Set<List<String>> ways = new HashSet<>(Set.of(List.of()));

    /** The chain must be a line. */
    ChainVersion(Submission submission) {
        chain = submission.chain();
        revision = submission.revision();
        from = chain.nodes().get(0).at().orElseThrow();
        to = Iterables.getLast(chain.nodes()).at().orElseThrow();
        for (ChainNode node : chain.nodes().subList(1, chain.nodes().size() - 1)) {
            List<List<String>> before = List.copyOf(ways);
            ways.removeIf(way -> !node.optional());
            before.forEach(way -> ways.add(ImmutableList.<String>builder()
                    .addAll(way)
                    .add(node.type().orElseThrow())
                    .build()));
        }
        for (int i = 0; i < Datagram.ALL.size(); i++) {
            traffic.set(i, covers(Datagram.ALL.get(i)));
        }
    }

    private boolean covers(Datagram datagram) {
        return (chain.symmetric() || !datagram.reply)
                && mayBeAt(sender(datagram), datagram.port)
                && from.host()
                        .map(host -> host.mac().equals(datagram.request.ethSrc().orElseThrow()))
                        .orElse(true)
                && chain.match().contains(datagram.request);
    }

    private static boolean mayBeAt(End end, ConnectPoint port) {
        return end.port()
                .map(port::equals)
                .orElseGet(() -> PLUGS.get(end.host().orElseThrow()).contains(port));
    }

    End sender(Datagram datagram) {
        return datagram.reply ? to : from;
    }

    boolean dropsOnFailure() {
        return chain.onFailure() == Chain.OnFailure.DROP;
    }

    /** Whether a datagram of its traffic may come to this. */
    boolean allows(Datagram datagram, DataPlane.Arrival arrival) {
        boolean passed = ways.contains(datagram.reply ? Lists.reverse(arrival.functions) : arrival.functions);
        switch (arrival.fate) {
            case DELIVERED:
                return passed && mayBeAt(datagram.reply ? from : to, arrival.port);
            case LET_GO:
                return arrival.hops > 0 && (passed || !dropsOnFailure());
            default:
                return false;
        }
    }
}
