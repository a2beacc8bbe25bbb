package org.chainloom.control.plan;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.Hop;
import org.chainloom.api.Reason;
import org.chainloom.network.Buckets;
import org.chainloom.network.CarriedChain;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.onosproject.net.DeviceId;

/** The ways in which a mapping gives its chain less than it asks for. */
public final class Shortfalls {
    private static final int MAX_NAMED = 4;

    private Shortfalls() {}

    /** Whether a function is on fewer instances than the chain asks for, or is skipped. */
    static boolean lacksInstances(CarriedChain carried) {
        return !of(carried).isEmpty();
    }

    public static List<Reason> of(LiveMapping mapping, Network network) {
        List<Reason> found = of(mapping.carried());
        List<Hop> bare = mapping.unprotected();
        if (!bare.isEmpty()) {
            String links = Joiner.on(", ").join(Iterables.limit(bare, MAX_NAMED))
                    + (bare.size() > MAX_NAMED ? " and " + (bare.size() - MAX_NAMED) + " more" : "");
            boolean anyWay = bare.stream()
                    .anyMatch(link -> network.reachableFrom(link.src().deviceId(), other -> other.equals(link))
                            .contains(link.dst().deviceId()));
            found.add(
                    anyWay
                            ? new Reason(
                                    Reason.Code.NO_BACKUP_ROOM,
                                    bare.get(0),
                                    "it is not protected on link " + links
                                            + ", for lack of room on the ways that it may take")
                            : new Reason(
                                    Reason.Code.UNPROTECTED,
                                    bare.get(0),
                                    "it is not protected on link " + links + ", which has no way round"));
        }
        return found;
    }

    private static List<Reason> of(CarriedChain carried) {

        List<Reason> found = new ArrayList<>();
        carried.skipped()
                .forEach(id -> found.add(new Reason(
                        Reason.Code.FUNCTION_SKIPPED,
                        id,
                        "the optional function " + id + " is skipped until an instance can serve it")));
        if (carried.scale() < 1) {
            found.add(new Reason(
                    Reason.Code.BANDWIDTH_REDUCED,
                    "the instances that are left hold only " + Math.round(Math.floor(100 * carried.scale()))
                            + "% of its bandwidth, so only that is reserved; all its connections are carried"));
        }
        for (ChainNode node : carried.chain().nodes()) {
            int serving = carried.shares()
                    .getOrDefault(node.id(), List.of(Buckets.ALL))
                    .size();
            if (serving < node.spread()) {
                found.add(new Reason(
                        Reason.Code.TOO_FEW_INSTANCES,
                        node.id(),
                        node.id() + " is on " + serving + " of the " + node.spread() + " instances that it asks for"));
            }
        }
        return found;
    }

    /** A mistyped id avoids nothing, which its owner should hear. */
    public static Optional<Reason> unknownId(Chain chain, Network network) {
        return chain.avoid().stream()
                .filter(id -> network.instances().stream().noneMatch(instance -> instance.namedBy(id))
                        && network.devices().stream().map(DeviceId::toString).noneMatch(id::equalsIgnoreCase))
                .findFirst()
                .map(id -> new Reason(
                        Reason.Code.UNKNOWN_ID,
                        id,
                        "it avoids \"" + id + "\", which is no function and no available device"));
    }

    /** Whether a chain that has this caveat gets what it lacks as soon as that can be had. */
    public static boolean isMadeUp(Reason caveat) {
        return caveat.code() == Reason.Code.FUNCTION_SKIPPED
                || caveat.code() == Reason.Code.BANDWIDTH_REDUCED
                || caveat.code() == Reason.Code.NO_BACKUP_ROOM;
    }
}
