package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.List;
import org.chainloom.api.ChainNode;
import org.chainloom.api.Reason;
import org.chainloom.network.Buckets;
import org.chainloom.network.CarriedChain;
import org.chainloom.network.LiveMapping;

/** The ways in which a mapping gives its chain less than it asks for. */
public final class Shortfalls {
    private Shortfalls() {}

    public static List<Reason> of(LiveMapping mapping) {
        CarriedChain carried = mapping.carried();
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

    /** Whether a chain that has this caveat gets what it lacks as soon as that can be had. */
    public static boolean isMadeUp(Reason caveat) {
        return caveat.code() == Reason.Code.FUNCTION_SKIPPED || caveat.code() == Reason.Code.BANDWIDTH_REDUCED;
    }
}
