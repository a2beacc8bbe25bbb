package org.chainloom.steer;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.End;
import org.chainloom.api.Match;
import org.chainloom.codec.ChainJson;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onosproject.net.ConnectPoint;

/**
 * Plans random chains on random networks, and compares the way of packets through the rules with what the chains ask
 * for. {@code -Dsteering.seeds=N} tries more networks.
 */
class SteeringPropertiesTest {
    private static final int SEEDS = Integer.getInteger("steering.seeds", 30);

    /** What the seeds reached, so that a generator which stops making hard cases fails the test. */
    private final Multiset<String> seen = HashMultiset.create();

    private void forEachScene(Encapsulation encapsulation, Consumer<Scene> property, String... needed) {
        for (int seed = 0; seed < SEEDS; seed++) {
            property.accept(new Scene(2 * seed + encapsulation.ordinal(), encapsulation));
        }

        assertThat(needed)
                .allSatisfy(kind -> assertThat(seen.count(kind)).as(kind).isGreaterThanOrEqualTo(5));
    }

    @ParameterizedTest
    @EnumSource
    void packetsPassTheirOwnFunctionsInOrderAndLeaveByTheirOwnExit(Encapsulation encapsulation) {
        forEachScene(
                encapsulation,
                scene -> {
                    scene.fill(12);
                    scene.deployment.placements.values().forEach(scene::checkCarried);
                    scene.checkOthersAreLeftAlone();
                },
                "reply",
                "reply in a graph",
                "copy",
                "nat",
                "outranked",
                "no edge",
                "stranger");
    }

    @ParameterizedTest
    @EnumSource
    void aMoveLosesNoPacketAtAnyStep(Encapsulation encapsulation) {
        forEachScene(encapsulation, scene -> scene.fill(3).forEach(scene::move), "moved", "moved to other instances");
    }

    @ParameterizedTest
    @EnumSource
    void whileAChainChangesEachPacketFollowsOneVersionOrIsDropped(Encapsulation encapsulation) {
        forEachScene(encapsulation, scene -> scene.fill(3).forEach(scene::change), "changed", "changed with a pause");
    }

    @ParameterizedTest
    @EnumSource
    void nothingTakesAWrongWayWhileAChainComesOrGoesAndNothingIsLeft(Encapsulation encapsulation) {
        forEachScene(encapsulation, scene -> scene.comeAndGo(3), "came and went");
    }

    /** One network and its chains. */
    private final class Scene {
        private final int seed;
        private final Random random;
        private final Network network;
        private final RandomChains chains;
        private final Deployment deployment;

        Scene(int seed, Encapsulation encapsulation) {
            this.seed = seed;
            this.random = new Random(seed * 1_000_003L);
            this.network = Networks.random(random).build();
            this.chains = new RandomChains(random, network);
            this.deployment = new Deployment(network, encapsulation, random);
            // Few tags, so that they repeat from link to link and are soon used again.
            deployment.use(encapsulation, "16-31");
        }

        List<Chain> fill(int tries) {
            for (int i = 0; i < tries; i++) {
                start(chains.chain("c" + i), network);
                deployment.fabric.settle();
            }
            return deployment.placements.values().stream().map(Placement::chain).collect(Collectors.toList());
        }

        private boolean start(Chain chain, Network offered) {
            Optional<String> reason = deployment.start(chain, offered);

            reason.ifPresent(words -> assertThat(words).as("seed %d", seed).doesNotContain("Exception"));
            return reason.isEmpty();
        }

        private Supplier<String> about(Probe probe, Placement... versions) {
            return () -> "seed " + seed + ", packet " + probe.packet + " at " + probe.port + ", chains "
                    + Lists.transform(
                            List.of(versions),
                            version -> "\n" + ChainJson.write(version.chain())
                                    + Lists.transform(
                                            version.mapping().attachments(),
                                            attachment -> attachment.instance().orElse("" + attachment.in())));
        }

        /** Packets of a chain that no other chain takes, and the replies to them. */
        private List<Probe> probes(Placement placement, int count) {
            List<Probe> probes = new ArrayList<>();
            List<Integer> sources = sources(placement.chain());
            for (int i = 0; i < count; i++) {
                int end = sources.get(random.nextInt(sources.size()));
                probes.addAll(probes(placement.mapping(), end, chains.packet(placement.chain(), end)));
            }
            if (probes.removeIf(probe -> deployment.outranked(placement.chain(), probe.port, probe.packet))) {
                seen.add("outranked");
            }
            return probes;
        }

        private List<Probe> probes(LiveMapping mapping, int end, Match packet) {
            ConnectPoint port = mapping.attachments().get(end).in();
            List<Way> ways = Way.asked(mapping, network, end, packet);
            List<Probe> probes = new ArrayList<>(List.of(new Probe(port, packet, ways, false)));
            for (Way way : ways) {
                if (mapping.chain().symmetric() && way.reply.isPresent()) {
                    Way back = new Way(Lists.reverse(way.instances), port.toString(), Optional.empty());
                    probes.add(new Probe(Shorthand.port(way.exit), way.reply.get(), List.of(back), true));
                }
            }
            return probes;
        }

        void checkCarried(Placement placement) {
            boolean graph = placement.chain().edges().size()
                    >= placement.chain().nodes().size();
            for (Probe probe : probes(placement, 25)) {
                List<String> ways = Way.words(Way.of(deployment.follow(probe.port, probe.packet)));
                assertThat(ways).as(about(probe, placement)).isEqualTo(Way.words(probe.asked));
                seen.add(probe.reply ? "reply" + (graph ? " in a graph" : "") : ways.size() > 1 ? "copy" : "plain");
                seen.add(
                        ways.equals(List.of(Way.DROPPED))
                                ? "no edge"
                                : ways.get(0).contains("nat") ? "nat" : "plain");
            }
        }

        void checkOthersAreLeftAlone() {
            for (int i = 0; i < 60; i++) {
                Match packet = chains.packet(Match.ANY);
                ConnectPoint port = network.hosts().get(Shorthand.host("h" + (1 + i % Networks.HOSTS)));
                if (deployment.placements.values().stream().noneMatch(one -> mayTake(one, port, packet))) {
                    assertThat(Way.words(Way.of(deployment.follow(port, packet))))
                            .as("seed %d, packet %s at %s", seed, packet, port)
                            .containsExactly(Way.UNSTEERED);
                    seen.add("stranger");
                }
            }
        }

        private boolean mayTake(Placement placement, ConnectPoint port, Match packet) {
            return entry(placement, port, packet).isPresent()
                    || placement.chain().symmetric()
                            && placement.mapping().attachments().stream()
                                    .anyMatch(attachment -> attachment.in().equals(port));
        }

        /** The end by which a packet enters a chain, if it does. */
        private Optional<Integer> entry(Placement placement, ConnectPoint port, Match packet) {
            Chain chain = placement.chain();
            return sources(chain).stream()
                    .filter(end ->
                            placement.mapping().attachments().get(end).in().equals(port))
                    .filter(end -> chain.match().contains(packet))
                    .filter(end -> chain.nodes().get(end).at().flatMap(End::host).stream()
                            .allMatch(host -> packet.ethSrc().equals(Optional.of(host.mac()))))
                    .findFirst();
        }

        private List<Integer> sources(Chain chain) {
            return IntStream.range(0, chain.nodes().size())
                    .filter(node -> chain.nodes().get(node).at().isPresent())
                    .filter(node -> chain.edges().stream().anyMatch(edge -> chain.indexOf(edge.from()) == node))
                    .boxed()
                    .collect(Collectors.toList());
        }

        /** By the types of their functions, the ways of a packet that is still travelling as rules change. */
        private List<String> race(Probe probe) {
            Tracer tracer = new Tracer(
                    network,
                    device -> {
                        if (random.nextInt(12) == 0) {
                            deployment.fabric.change();
                        }
                        return deployment.fabric.rules(device);
                    },
                    new Appliances(network));
            return types(Way.of(tracer.follow(probe.port, probe.packet, false)));
        }

        private List<String> types(List<Way> ways) {
            return Way.words(ways, id -> network.instance(id).orElseThrow().type());
        }

        private void atEveryStep(List<Probe> probes, Consumer<Probe> check) {
            do {
                for (int i = 0; i < Math.min(3, probes.size()); i++) {
                    check.accept(probes.get(random.nextInt(probes.size())));
                }
            } while (deployment.fabric.advance());
        }

        void move(Chain chain) {
            Placement old = deployment.placements.get(chain.name());
            Network.Builder offered = network.toBuilder();
            network.links().keySet().stream()
                    .filter(hop -> random.nextInt(4) == 0)
                    .forEach(offered::linkDown);
            network.instances().stream()
                    .filter(instance -> random.nextInt(4) == 0)
                    .forEach(instance -> offered.functionDown(instance.id(), "it is drained"));
            if (!start(chain, offered.build())) {
                return;
            }
            Placement next = deployment.placements.get(chain.name());
            assertThat(Handover.isSafe(old, next) || swapsInstances(old, next))
                    .as("seed %d", seed)
                    .isTrue();
            // A router in place of an inline function changes the packets, and so the matches behind it.
            if (Handover.isSafe(old, next) && routers(old).equals(routers(next))) {
                List<Probe> probes = probes(old, 10);
                atEveryStep(
                        probes,
                        probe -> assertThat(race(probe))
                                .as(about(probe, old, next))
                                .isEqualTo(types(probe.asked)));
                seen.add(
                        old.mapping().attachments().equals(next.mapping().attachments())
                                ? "moved"
                                : "moved to other instances");
            }
            checkSettled(next);
        }

        private List<Boolean> routers(Placement placement) {
            return Lists.transform(placement.mapping().attachments(), attachment -> attachment.routed());
        }

        private boolean swapsInstances(Placement old, Placement next) {
            return IntStream.range(0, old.mapping().attachments().size()).anyMatch(node -> {
                int now = next.mapping()
                        .attachments()
                        .indexOf(old.mapping().attachments().get(node));
                return now >= 0 && now != node;
            });
        }

        void change(Chain chain) {
            Placement old = deployment.placements.get(chain.name());
            List<Probe> probes = probes(old, 8);
            if (!start(chains.change(chain), network)) {
                return;
            }
            Placement next = deployment.placements.get(chain.name());
            probes.addAll(probes(next, 8));
            probes.removeIf(probe -> probe.reply
                    || deployment.outranked(old.chain(), probe.port, probe.packet)
                    || deployment.outranked(next.chain(), probe.port, probe.packet)
                    || deployment.placements.values().stream()
                            .anyMatch(other -> other != next && mayTake(other, probe.port, probe.packet)));
            boolean safe = Handover.isSafe(old, next);
            atEveryStep(probes, probe -> checkEitherVersion(probe, old, next, safe));
            seen.add(safe ? "changed" : "changed with a pause");
            checkSettled(next);
        }

        private void checkEitherVersion(Probe probe, Placement old, Placement next, boolean safe) {
            Set<String> allowed = new HashSet<>();
            int versions = 0;
            for (Placement version : List.of(old, next)) {
                Optional<Integer> end = entry(version, probe.port, probe.packet);
                if (end.isPresent()) {
                    allowed.addAll(types(Way.asked(version.mapping(), network, end.get(), probe.packet)));
                    versions++;
                } else if (mayTake(version, probe.port, probe.packet)) {
                    return;
                } else {
                    allowed.add(Way.UNSTEERED);
                }
            }
            boolean lossless = safe
                    && !routers(old).contains(true)
                    && !routers(next).contains(true)
                    && versions == 2
                    && allowed.stream().noneMatch(way -> way.endsWith(Way.DROPPED));
            List<String> ways = race(probe);
            ways.removeIf(way -> !lossless && way.endsWith(Way.DROPPED));
            assertThat(ways).as(about(probe, old, next)).isSubsetOf(allowed);
        }

        private void checkSettled(Placement placement) {
            deployment.fabric.settle();
            checkCarried(placement);
            Set<String> planned = deployment.planned().stream().map(Words::of).collect(Collectors.toSet());
            assertThat(Set.copyOf(Lists.transform(deployment.fabric.rules(), Words::of)))
                    .as("seed %d", seed)
                    .isEqualTo(planned);
        }

        void comeAndGo(int tries) {
            for (int i = 0; i < tries; i++) {
                Chain chain = chains.chain("c" + i);
                if (start(chain, network)) {
                    Placement placement = deployment.placements.get(chain.name());
                    List<Probe> probes = probes(placement, 10);
                    Consumer<Probe> rightOrNotAtAll = probe -> {
                        List<String> ways = race(probe);
                        ways.removeAll(List.of(Way.UNSTEERED, Way.DROPPED));
                        assertThat(ways).as(about(probe, placement)).isSubsetOf(types(probe.asked));
                    };
                    atEveryStep(probes, rightOrNotAtAll);
                    deployment.startRemoving(chain.name());
                    atEveryStep(probes, rightOrNotAtAll);
                    assertThat(deployment.fabric.rules()).as("seed %d", seed).isEmpty();
                    assertThat(deployment.ledger.tags().size())
                            .as("seed %d", seed)
                            .isZero();
                    seen.add("came and went");
                }
            }
        }
    }

    /** A packet, where it enters, and the ways that its chain asks for. */
    private static final class Probe {
        private final ConnectPoint port;
        private final Match packet;
        private final List<Way> asked;
        private final boolean reply;

        Probe(ConnectPoint port, Match packet, List<Way> asked, boolean reply) {
            this.port = port;
            this.packet = packet;
            this.asked = asked;
            this.reply = reply;
        }
    }
}
