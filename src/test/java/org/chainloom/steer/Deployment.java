package org.chainloom.steer;

import java.time.Duration;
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
import org.chainloom.api.Trace;
import org.chainloom.control.install.Fault;
import org.chainloom.control.install.Rollout;
import org.chainloom.control.install.RuleTable;
import org.chainloom.control.plan.Ledger;
import org.chainloom.control.plan.PlacementRequest;
import org.chainloom.control.plan.Placer;
import org.chainloom.control.plan.Properties;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.plan.Solver;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.network.Network;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.FlowRule;

/** Chains planned, compiled and rolled out onto a {@link Fabric} by the controller's own parts. */
final class Deployment {
    static final RuleCompiler COMPILER = new RuleCompiler(new DefaultApplicationId(7, "org.chainloom"));

    private static final Duration AMPLE = Duration.ofMinutes(5);

    final Fabric fabric;
    final Ledger ledger = new Ledger();
    final Map<String, Placement> placements = new LinkedHashMap<>();
    final Network network;

    private final Map<String, Rollout> rollouts = new HashMap<>();
    private final Map<String, Gates> gates = new HashMap<>();
    private final SharedRules shared = new SharedRules(COMPILER);
    private final Map<ConnectPoint, List<Rule>> sharedRules = new HashMap<>();
    private final RuleTable table;
    private Settings settings;

    Deployment(Network network, Encapsulation encapsulation, Random random) {
        this.network = network;
        this.fabric = new Fabric(random);
        this.table = new RuleTable(fabric, fabric, () -> AMPLE, (owner, fault) -> {
            throw new AssertionError(fault.cause());
        });
        use(encapsulation, "all");
    }

    void use(Encapsulation encapsulation, String tagRange) {
        settings = Properties.read(Map.of("algorithm", "greedy", "encapsulation", encapsulation, "tagRange", tagRange));
        shared.put(Network.builder().build(), settings.scheme());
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
        List<String> reasons = new ArrayList<>();
        ledger.overlap(chain.name(), ends.claims()).ifPresent(reasons::add);
        Placer placer = new Placer(ledger, new Solver(Embedders::of), COMPILER, () -> offered, () -> settings, Set::of);
        PlacementRequest request =
                new PlacementRequest(chain, Optional.ofNullable(placements.get(chain.name())), Map.of());
        placer.place(reasons.isEmpty() ? List.of(request) : List.of(), AMPLE, round -> {}, new Placer.Verdicts() {
            @Override
            public void placed(PlacementRequest placed, Placement placement, List<Rule> rules) {
                roll(placement, rules, ends);
            }

            @Override
            public void rejected(PlacementRequest rejected, String reason) {
                reasons.add(reason);
            }
        });
        return reasons.stream().findFirst();
    }

    private void roll(Placement planned, List<Rule> unflipped, Gates ends) {
        String name = planned.chain().name();
        Rollout rollout = rollouts.computeIfAbsent(name, first -> new Rollout(name, table, fabric));
        Placement placement = planned.flipping(rollout.overwrites(unflipped));
        Placement before = placements.put(name, placement);
        gates.put(name, ends);
        ledger.holdGates(name, ends.claims());
        share(
                name,
                new Footprint(Optional.of(ends), Optional.of(placement), before == null ? List.of() : List.of(before)));
        rollout.start(
                rollout.halt(),
                rules(name),
                before != null && !Handover.isSafe(before, placement),
                AMPLE,
                whenDrained(() -> {
                    ledger.hold(name, List.of(placement), List.of(placement));
                    share(name, new Footprint(Optional.of(ends), Optional.of(placement), List.of()));
                }));
    }

    private void share(String name, Footprint footprint) {
        shared.put(name, footprint);
        Map<ConnectPoint, List<Rule>> changes = shared.takeChanges();
        sharedRules.putAll(changes);
        table.share(changes);
    }

    /** All that the switches should hold. Of rules that several chains offer, the first chain's counts. */
    Collection<FlowRule> planned() {
        Map<FlowRule, FlowRule> all = new HashMap<>();
        sharedRules.values().forEach(rules -> rules.forEach(rule -> all.put(rule.flow(), rule.flow())));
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
        placements.remove(name);
        gates.remove(name);
        Rollout rollout = rollouts.remove(name);
        rollout.start(rollout.halt(), List.of(), false, AMPLE, whenDrained(() -> {
            ledger.release(name);
            share(name, Footprint.NONE);
        }));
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

    private static Rollout.Listener whenDrained(Runnable then) {
        return new Rollout.Listener() {
            @Override
            public void switched() {}

            @Override
            public void drained() {
                then.run();
            }

            @Override
            public void failed(Fault fault) {
                throw new AssertionError(fault.cause());
            }
        };
    }
}
