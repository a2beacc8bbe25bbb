package org.chainloom.steer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.chainloom.api.Chain;
import org.chainloom.api.Match;
import org.chainloom.api.Reason;
import org.chainloom.api.Trace;
import org.chainloom.control.install.Installer;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.Properties;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.plan.Solver;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.network.Network;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.FlowRule;

/** Chains planned, compiled and rolled out onto a {@link Fabric} by the controller's own parts. */
final class Deployment {
    static final RuleCompiler COMPILER = new RuleCompiler(new DefaultApplicationId(7, "org.chainloom"));

    final Fabric fabric;
    final Ledger ledger = new Ledger();
    final Map<String, Placement> placements = new LinkedHashMap<>();
    final Network network;

    private final Map<String, Gates> gates = new HashMap<>();
    private final Installer installer;
    private Settings settings;

    Deployment(Network network, Encapsulation encapsulation, Random random) {
        this.network = network;
        this.fabric = new Fabric(random);
        this.installer = new Installer(fabric, COMPILER, fabric, fabric, () -> true, new Reports());
        use(encapsulation, "all");
        // With no function declared, the fences are those of the chains alone.
        installer.adopt(Map.of(), name -> true);
    }

    void use(Encapsulation encapsulation, String tagRange) {
        settings = Properties.read(Map.of(
                "algorithm", "greedy", "encapsulation", encapsulation, "tagRange", tagRange, "timeLimit", "300s"));
        installer.follow(new Conditions(Network.builder().build(), settings, Set.of()));
    }

    /** Installs or changes a chain, which must fit. */
    Placement install(Chain chain) {
        start(chain, network).ifPresent(reason -> {
            throw new AssertionError(chain + " was refused: " + reason);
        });
        fabric.settle();
        return placements.get(chain.name());
    }

    /**
     * Plans a chain and starts its rollout, or says why not.
     *
     * @param offered the part of the network that it may use
     */
    Optional<String> start(Chain chain, Network offered) {
        Gates ends =
                Gates.of(chain, network, Gates.none(chain), settings.scheme().basePriority());
        List<Reason> reasons = new ArrayList<>();
        ledger.overlap(chain.name(), ends.claims()).ifPresent(reasons::add);
        Placer placer = new Placer(() -> ledger, COMPILER, new Conditions(offered, settings, Set.of()));
        Placer.Verdicts verdicts = new Placer.Verdicts() {
            @Override
            public void placed(PlacementRequest placed, Placement placement) {
                roll(placement, ends);
            }

            @Override
            public void rejected(PlacementRequest rejected, Reason reason) {
                reasons.add(reason);
            }
        };
        List<PlacementRequest> open = List.of(new PlacementRequest(
                chain, Optional.ofNullable(placements.get(chain.name())), Map.of(), PlacementRequest.Need.ALL));
        while (reasons.isEmpty() && !open.isEmpty()) {
            open = placer.accept(placer.prepare(open).solve(new Solver(Embedders::of)), name -> false, verdicts);
        }
        return reasons.stream().findFirst().map(Reason::sentence);
    }

    private void roll(Placement planned, Gates ends) {
        String name = planned.chain().name();
        Optional<Placement> before = Optional.ofNullable(placements.get(name));
        Placement placement = before.map(old -> COMPILER.beside(old, planned)).orElse(planned);
        placements.put(name, placement);
        gates.put(name, ends);
        ledger.set(name, holding(name).stillReserving(ledger.holding(name)));
        roll(
                name,
                new Footprint(
                        Optional.of(ends),
                        Optional.of(placement),
                        before.map(List::of).orElse(List.of())));
    }

    private void roll(String name, Footprint footprint) {
        installer.halt(name);
        installer.install(name, 1, footprint);
    }

    private Holding holding(String name) {
        return placements.containsKey(name)
                ? Holding.NOTHING.entitledTo(gates.get(name)).placed(placements.get(name))
                : Holding.NOTHING;
    }

    /** All that the switches should hold. Of rules that several chains offer, the first chain's counts. */
    Collection<FlowRule> planned() {
        Map<FlowRule, FlowRule> all = new HashMap<>();
        SharedRules shared = new SharedRules(COMPILER);
        shared.put(Network.builder().build(), settings.scheme());
        placements.forEach((name, placement) ->
                shared.put(name, new Footprint(Optional.of(gates.get(name)), Optional.of(placement), List.of())));
        shared.takeChanges().values().forEach(rules -> rules.forEach(rule -> all.put(rule.flow(), rule.flow())));
        new TreeSet<>(placements.keySet())
                .forEach(name -> rules(name).forEach(rule -> all.putIfAbsent(rule.flow(), rule.flow())));
        return all.values();
    }

    /** All that a chain should have on the switches. */
    List<Rule> rules(String name) {
        Placement placement = placements.get(name);
        List<Rule> rules = new ArrayList<>(COMPILER.gates(gates.get(name)));
        try {
            rules.addAll(COMPILER.compile(placement));
        } catch (Refusal refusal) {
            throw new AssertionError(refusal);
        }
        return rules;
    }

    void startRemoving(String name) {
        gates.remove(name);
        roll(name, new Footprint(Optional.empty(), Optional.empty(), List.of(placements.remove(name))));
    }

    /** Whether a chain of a higher priority takes this packet from the given one. */
    boolean outranked(Chain chain, ConnectPoint port, Match packet) {
        return gates.entrySet().stream()
                .filter(other -> !other.getKey().equals(chain.name()))
                .flatMap(other -> other.getValue().claims().stream())
                .anyMatch(claim -> claim.port().equals(port)
                        && claim.priority().orElseThrow() > chain.priority()
                        && claim.match().contains(packet));
    }

    List<Trace> follow(ConnectPoint port, Match packet) {
        return new Tracer(network, fabric::rules, new Appliances(network)).follow(port, packet, false);
    }

    private final class Reports implements Installer.Listener {
        @Override
        public void switched(String chain, long generation) {}

        @Override
        public void cleared(String chain, long generation) {
            ledger.set(chain, holding(chain));
        }

        @Override
        public void failed(String chain, SwitchFault fault) {
            throw new AssertionError(fault.reason());
        }

        @Override
        public void metered(String chain, ConnectPoint port, Optional<Policer> meter) {}
    }
}
