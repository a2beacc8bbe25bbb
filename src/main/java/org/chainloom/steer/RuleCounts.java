package org.chainloom.steer;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.MapMaker;
import com.google.common.collect.Multiset;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chainloom.api.Reason;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * How many rules chains have on each switch; one that several share counts once. Whether fragments are in dispute can
 * change with any chain, so each kind of fragment is counted as if it were. Not thread-safe.
 */
public final class RuleCounts {
    private final RuleCompiler compiler;
    private final Tally<DeviceId, Object> rules;
    private final Map<DeviceId, Integer> counts;

    /** The rules that a network's functions have, for as long as it is in use. */
    private final Map<Network, Multiset<DeviceId>> fenced;

    public RuleCounts(RuleCompiler compiler) {
        this(compiler, new Tally<>(), new HashMap<>(), new MapMaker().weakKeys().makeMap());
    }

    private RuleCounts(
            RuleCompiler compiler,
            Tally<DeviceId, Object> rules,
            Map<DeviceId, Integer> counts,
            Map<Network, Multiset<DeviceId>> fenced) {
        this.fenced = fenced;
        this.compiler = compiler;
        this.rules = rules;
        this.counts = counts;
    }

    /** Counts that start as these and change on their own. They are good until these change. */
    public RuleCounts draft() {
        return new RuleCounts(compiler, rules.draft(), new HashMap<>(counts), fenced);
    }

    /** Adds a chain's gates, or with -1 takes them away. */
    public void add(Gates gates, int times) {
        compiler.gates(gates).forEach(rule -> add(rule.device(), rule.key(), times));
    }

    /** Adds a placement, or with -1 takes it away, and returns the switches that it has rules on. */
    public Set<DeviceId> add(Placement placement, int times) {
        Set<DeviceId> devices = new LinkedHashSet<>();
        for (Rule rule : compiler.recompile(placement)) {
            devices.add(rule.device());
            add(rule.device(), rule.key(), times);
            if (rule.role() == Rule.Role.TRANSIT) {
                // The port's fence against unknown tags.
                add(rule.device(), rule.port(), times);
            }
        }
        for (ConnectPoint port : Fences.openPorts(placement)) {
            Fences.DISCOVERY.forEach(type -> add(port.deviceId(), List.of(port, type), times));
        }
        placement.fragments().stream()
                .map(FragmentClaim::kind)
                .filter(kind -> !kind.plain)
                .forEach(kind -> add(kind.port.deviceId(), List.of(kind.port, kind.seen, kind.floor), times));
        return devices;
    }

    private void add(DeviceId device, Object rule, int times) {
        int before = rules.count(device, rule);
        rules.add(device, rule, times);
        counts.merge(device, Integer.signum(before + times) - Integer.signum(before), Integer::sum);
    }

    /**
     * Those of some switches that hold more than their limit, with the rules of their functions, and why not to use
     * each.
     */
    public Map<DeviceId, Reason> overLimit(Collection<DeviceId> devices, Network network, Scheme scheme) {
        if (!fenced.containsKey(network)) {
            SharedRules idle = new SharedRules(compiler);
            idle.put(network, scheme);
            Multiset<DeviceId> all = HashMultiset.create();
            idle.takeChanges().values().forEach(some -> some.forEach(rule -> all.add(rule.device())));
            fenced.put(network, all);
        }
        Multiset<DeviceId> fences = fenced.get(network);
        Map<DeviceId, Reason> full = new LinkedHashMap<>();
        for (DeviceId device : devices) {
            int limit = network.ruleLimits().of(device);
            if (counts.getOrDefault(device, 0) + fences.count(device) > limit) {
                full.put(
                        device,
                        new Reason(
                                Reason.Code.TABLE_FULL,
                                device,
                                "device " + device + " has no room for its rules within the limit of " + limit));
            }
        }
        return full;
    }
}
