package org.chainloom.control.serve;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.MatchCheck;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;

/** Refuses new chains that {@link MatchCheck} finds fault with, given the functions that are declared now. */
final class MatchGuard {
    private MatchGuard() {}

    /** Few chains need the network, so it is read only on demand. */
    static void check(List<Chain> chains, Supplier<Network> network) {
        Supplier<Network> once = Suppliers.memoize(network::get);
        for (Chain chain : chains) {
            List<InvalidChainException> faults = MatchCheck.faults(chain, node -> mayRoute(node, once.get()));
            if (!faults.isEmpty()) {
                InvalidChainException fault = faults.get(0);
                throw chains.size() == 1
                        ? fault
                        : new InvalidChainException(
                                fault.field(), fault.value(), "in chain \"" + chain.name() + "\", " + fault.remedy());
            }
        }
    }

    /** A type without instances may yet be declared as routed. */
    private static boolean mayRoute(ChainNode function, Network network) {
        List<LiveInstance> instances = network.instances(function.type().orElseThrow());
        return instances.isEmpty()
                || instances.stream().anyMatch(instance -> instance.declared().mode() == FunctionInstance.Mode.ROUTED);
    }
}
