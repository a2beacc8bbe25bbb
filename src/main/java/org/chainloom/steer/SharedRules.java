package org.chainloom.steer;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chainloom.network.Network;
import org.onosproject.net.ConnectPoint;

/**
 * The rules that belong to no one chain: fences, and those that drop disputed fragments. They are a function of all
 * chains' footprints and the declared functions, whatever the order in which those came; this keeps the result, and
 * works out again only the ports that a change touches. Not thread-safe.
 */
public final class SharedRules {
    private final RuleCompiler compiler;
    private final FragmentDisputes fragments = new FragmentDisputes();
    private final ProbeRules probes = new ProbeRules();
    private final Map<String, Footprint> footprints = new HashMap<>();
    private final Map<ConnectPoint, Multiset<Fences.Use>> uses = new LinkedHashMap<>();
    private final Set<ConnectPoint> changed = new LinkedHashSet<>();
    private final Set<FragmentDisputes.Disputed> disputes = new LinkedHashSet<>();
    private Network network = Network.builder().build();
    private Set<Encapsulation> ownable = Set.of();
    private Set<Encapsulation> owned = Set.of();

    public SharedRules(RuleCompiler compiler) {
        this.compiler = compiler;
    }

    public void put(String chain, Footprint footprint) {
        Footprint before = footprints.getOrDefault(chain, Footprint.NONE);
        if (!before.equals(footprint)) {
            footprints.compute(chain, (same, old) -> footprint.equals(Footprint.NONE) ? null : footprint);
            footprint.placements().forEach(placement -> Fences.forEachUse(placement, this::add));
            before.placements().forEach(placement -> Fences.forEachUse(placement, this::remove));
            fragments.put(chain, footprint, disputes::add);
            fenceTags();
        }
    }

    public void put(Network now, Scheme scheme) {
        Fences.forEachUse(now, this::add);
        Fences.forEachUse(network, this::remove);
        network = now;
        changed.addAll(probes.put(now));
        ownable = scheme.ownsAllTags(now) ? Set.of(scheme.encapsulation()) : Set.of();
        fenceTags();
    }

    private void fenceTags() {
        Set<Encapsulation> next = footprints.isEmpty() ? Set.of() : ownable;
        if (!next.equals(owned)) {
            owned = next;
            changed.addAll(uses.keySet());
        }
    }

    private void add(ConnectPoint port, Fences.Use use) {
        if (uses.computeIfAbsent(port, first -> EnumMultiset.create(Fences.Use.class))
                        .add(use, 1)
                == 0) {
            changed.add(port);
        }
    }

    private void remove(ConnectPoint port, Fences.Use use) {
        if (uses.get(port).remove(use, 1) == 1) {
            changed.add(port);
            uses.remove(port, ImmutableMultiset.of());
        }
    }

    /**
     * The sets of rules that may have changed since this was last called, each whole, under a key of its own. That of a
     * port's fences is the port.
     */
    public Map<Object, List<Rule>> takeChanges() {
        Map<Object, List<Rule>> changes = new LinkedHashMap<>();
        disputes.forEach(some -> changes.put(some, fragments.rules(some, compiler)));
        disputes.clear();
        for (ConnectPoint port : changed) {
            Set<Fences.Use> its =
                    uses.getOrDefault(port, ImmutableMultiset.of()).elementSet();
            List<Rule> rules = Fences.rules(port, its, owned, compiler);
            rules.addAll(probes.rules(port, compiler));

            changes.put(port, rules);
        }
        changed.clear();
        return changes;
    }
}
