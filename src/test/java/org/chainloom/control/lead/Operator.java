package org.chainloom.control.lead;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.chainloom.codec.ChainJson;
import org.chainloom.control.store.SubmissionWriter;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.RuleLayout;
import org.onlab.packet.IpPrefix;

/** Adds, changes and removes chains, drains, optimises and sets properties, all at random. */
final class Operator {
    static final int TAGS = 12;

    private static final List<List<String>> THROUGH = List.of(
            List.of(),
            List.of("firewall"),
            List.of("firewall"),
            List.of("ids"),
            List.of("firewall", "ids"),
            List.of("ids", "firewall"));
    private static final List<End> SENDERS = ends("h1", "s1/1", "h3");
    private static final List<End> RECEIVERS = ends("h2", "s6/1", "h4");
    private static final List<String> DRAINABLE =
            List.of("fw1", "fw2", "ids1", "ids2", Shorthand.expand("s3"), Shorthand.expand("s4"));

    /** The last version of each chain that has been acknowledged, and not removed. */
    final Map<String, Chain> wanted = new TreeMap<>();

    private final Simulation sim;
    private final Dice dice;
    private final SubmissionWriter writer;
    private final List<String> names;
    private final List<String> servers;
    private final int widest;
    private boolean outdated;
    private int versions;

    Operator(Simulation sim, Dice dice) {
        this.sim = sim;
        this.dice = dice;
        writer = new SubmissionWriter(sim.store);
        names = List.of("a", "b", "c", "d", "e", "f", "g", "h").subList(0, 2 + dice.random.nextInt(7));
        servers = Datagram.SERVERS.subList(0, 1 + dice.random.nextInt(Datagram.SERVERS.size()));
        widest = dice.any(List.of(50, 250, 450));
    }

    private static List<End> ends(String host, String port, String other) {
        return List.of(End.of(Shorthand.host(host)), End.of(Shorthand.port(port)), End.of(Shorthand.host(other)));
    }

    /** Some come several times, to be chosen more often. */
    List<Runnable> acts() {
        return List.of(
                () -> put(List.of(dice.any(names))),
                () -> put(List.of(dice.any(names))),
                () -> put(List.of(dice.any(names))),
                this::putBatch,
                () -> remove(dice.any(names)),
                this::drain,
                this::optimize,
                () -> set("encapsulation", dice.any(List.of("vlan", "mpls"))),
                () -> set("tagRange", dice.any(List.of("all", "100-" + (99 + TAGS), "105-107"))),
                () -> set("rulePriority", dice.any(List.of("5000", "5016", "2000", "9000"))));
    }

    /** Starts on the first release, and upgrades at some time. */
    void startOutdated(long millis) {
        outdated = true;
        sim.layOut(RuleLayout.V1);
        sim.clock.after(millis, () -> {
            dice.fault("the controller is upgraded", RuleLayout.CURRENT);
            outdated = false;
            sim.leader.abort("the simulation has upgraded it");
            sim.layOut(RuleLayout.CURRENT);
        });
    }

    void putBatch() {
        put(names.stream()
                .filter(name -> dice.oneIn(wanted.containsKey(name) ? 8 : 2))
                .collect(Collectors.toList()));
    }

    /** As the chain service does, but by the virtual clock. */
    private void put(List<String> batch) {
        List<Chain> chains = batch.stream().map(this::version).collect(Collectors.toList());
        for (Chain chain : chains) {
            dice.note(chain.name().hashCode(), () -> "PUT " + ChainJson.write(chain));
        }
        sim.store.changes().make(draft -> {
            chains.forEach(chain -> writer.write(draft, chain, sim.clock.now(), chains.size()));
            return chains;
        });
        chains.forEach(chain -> wanted.put(chain.name(), chain));
    }

    /** A change keeps most of what the chain had, so that packets belong to both versions. */
    private Chain version(String name) {
        Optional<Chain> before = Optional.ofNullable(wanted.get(name));
        List<ChainNode> through = dice.any(THROUGH).stream()
                .map(type -> ChainNode.function(type)
                        .withSpread(!outdated && dice.oneIn(8) ? dice.any(List.of(2, ChainNode.AUTO)) : 1)
                        .withOptional(!outdated && dice.oneIn(8)))
                .collect(Collectors.toList());
        return Chain.builder(name)
                .line(
                        mostly(before, chain -> chain.nodes().get(0).at().orElseThrow(), dice.any(SENDERS)),
                        through,
                        mostly(
                                before,
                                chain -> Iterables.getLast(chain.nodes()).at().orElseThrow(),
                                dice.any(RECEIVERS)),
                        10 + dice.random.nextInt(widest))
                .match(mostly(before, Chain::match, match()))
                .symmetric(mostly(before, Chain::symmetric, dice.oneIn(3)))
                .priority(mostly(before, Chain::priority, dice.any(List.of(99, 100, 100, 101, 200))))
                .police(mostly(before, Chain::police, dice.oneIn(4)))
                .protect(mostly(before, Chain::protect, !outdated && dice.oneIn(5)))
                .onFailure(dice.oneIn(16) ? Chain.OnFailure.BYPASS : Chain.OnFailure.DROP)
                .profit(1 + dice.random.nextInt(9) + ++versions / 1024.0)
                .build();
    }

    private <T> T mostly(Optional<Chain> before, Function<Chain, T> part, T otherwise) {
        return before.filter(chain -> !dice.oneIn(6)).map(part).orElse(otherwise);
    }

    private Match match() {
        Match.Builder match = Match.builder().ipProto(Match.UDP);
        if (!dice.oneIn(12)) {
            match.ipDst(IpPrefix.valueOf(dice.any(servers)));
        }
        if (!dice.oneIn(3)) {
            match.dstPort(PortRange.of(Datagram.SERVICES.get(dice.random.nextInt(2))));
        }
        if (!outdated && dice.oneIn(6)) {
            // No two of these join, and between the ports lies the one that no chain names.
            match.dstPorts(List.of(
                    PortRange.of(dice.any(Datagram.SERVICES.subList(0, 2))),
                    PortRange.of(dice.any(List.of(123, 2000)))));
        }
        if (!outdated && dice.oneIn(8)) {
            match.ipDsts(List.of(IpPrefix.valueOf(Datagram.SERVERS.get(0)), IpPrefix.valueOf(Datagram.SERVERS.get(2))));
        }
        return match.build();
    }

    void remove(String name) {
        dice.note(name.hashCode(), () -> "REMOVE " + name);
        wanted.remove(name);
        sim.chains.withdraw(name);
    }

    private void drain() {
        String id = dice.any(DRAINABLE);
        boolean drains = sim.chains.drained().isEmpty();
        dice.note(id.hashCode(), () -> drains ? "DRAIN " + id : "UNDRAIN");
        sim.store.editDrained(ids -> drains ? ids.add(id) : ids.removeIf(any -> true));
    }

    private void optimize() {
        dice.note(0, () -> "OPTIMIZE");
        sim.dryRun().optimize(3, false, steps -> {
            sim.leader.controller.take(steps, taken -> {});
            return steps;
        });
    }

    void set(String property, String value) {
        dice.note(value.hashCode(), () -> "SET " + property + " " + value);
        sim.set(property, value);
    }
}
