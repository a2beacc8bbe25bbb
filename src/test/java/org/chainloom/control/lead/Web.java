package org.chainloom.control.lead;

import org.chainloom.api.Chain;
import org.chainloom.network.Shorthand;

/** Chains from h1 to h2, each for a UDP port of its own unless they share a name. */
final class Web {
    private Web() {}

    static Chain chain(String name, double bandwidth, String more) {
        return Shorthand.chain(
                name,
                "'from':'h1', 'to':'h2', 'bandwidth':%s, 'match':{'ipProto':'udp', 'dstPort':%d}%s",
                bandwidth,
                1 + Math.floorMod(name.hashCode(), 60_000),
                more.isEmpty() ? "" : ", " + more);
    }

    static Chain firewalled(String name, double bandwidth) {
        return chain(name, bandwidth, "'through':['firewall']");
    }

    static Chain pinned(String name, double bandwidth, String instance) {
        return chain(name, bandwidth, "'through':[{'type':'firewall', 'allowed':['" + instance + "']}]");
    }

    static Chain worth(String name, double bandwidth, int profit) {
        return chain(name, bandwidth, "'through':['firewall'], 'profit':" + profit);
    }
}
