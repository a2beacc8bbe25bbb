package org.chainloom.control.serve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.chainloom.api.ChainNode;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.End;
import org.chainloom.api.Stop;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.control.store.MatchWarnings;
import org.chainloom.network.Network;
import org.chainloom.steer.Footprint;
import org.chainloom.steer.FragmentDisputes;
import org.chainloom.steer.Placement;
import org.onosproject.net.ConnectPoint;

/**
 * Adds to a status what follows from other chains and from the network. That is worked out when it is asked for, since
 * one new chain can change it for thousands.
 */
final class Warnings implements ChainStore.Listener {
    private final ChainStore store;
    private final Set<String> changed = ConcurrentHashMap.newKeySet();
    private final FragmentDisputes fragments = new FragmentDisputes();

    Warnings(ChainStore store) {
        this.store = store;
        store.addListener(this);
        changed.addAll(store.records().keys());
    }

    @Override
    public void recordChanged(String name) {
        changed.add(name);
    }

    synchronized ChainStatus add(ChainStatus status, Network network) {
        // A set that was once large is slow to go through, even when it is empty.
        for (String name : changed.isEmpty() ? List.<String>of() : List.copyOf(changed)) {
            changed.remove(name);
            fragments.put(
                    name, store.records().get(name).map(ChainRecord::footprint).orElse(Footprint.NONE));
        }
        Optional<Placement> placement = store.records().get(status.name()).flatMap(ChainRecord::placement);
        List<String> warnings = new ArrayList<>(MatchWarnings.of(status.chain(), placement));
        if (status.route().isEmpty()) {
            return status.withWarnings(warnings);
        }
        fragments.warning(status.name()).ifPresent(warnings::add);
        for (Stop stop : status.route().get().stops()) {
            ChainNode node = status.chain().nodes().get(status.chain().indexOf(stop.node()));
            node.at().flatMap(end -> doubt(end, stop.in(), network)).ifPresent(warnings::add);
        }
        return status.withWarnings(warnings);
    }

    private static Optional<String> doubt(End end, ConnectPoint port, Network network) {
        List<ConnectPoint> edges =
                network.reportedAt(end).stream().filter(network::isEdge).collect(Collectors.toList());
        if (edges.isEmpty() && end.host().isPresent()) {
            return Optional.of("ONOS does not know where host " + end + " is, so the chain uses port " + port
                    + ", where it was last seen");
        }
        return edges.stream()
                .filter(other -> edges.contains(port) && !other.equals(port))
                .findFirst()
                .map(other -> "host " + end + " is also on port " + other + "; the chain uses port " + port
                        + ", and carries nothing from the other");
    }
}
