package org.chainloom.steer;

import static org.chainloom.network.Shorthand.host;
import static org.chainloom.network.Shorthand.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.InvalidChainException;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onosproject.net.HostId;

/** Chains of every form for a random network, and packets for them. Few header values, so that matches often meet. */
final class RandomChains {
    private static final int TENANTS = 6;
    private static final List<Match> KINDS = matches(
            "'ipProto':'udp'",
            "'ipProto':'udp', 'dstPort':'79-84'",
            "'ipProto':'udp', 'dstPort':80",
            "'ipProto':'tcp', 'dstPort':80",
            "'ipProto':'tcp', 'srcPort':'1000-1002'",
            "'ipProto':'udp', 'dstPort':[78, 80, '84-85']",
            "'ipProto':'tcp', 'srcPort':[80, 1002], 'dstPort':[80, 1001]",
            "'dscp':46",
            "'ipProto':'udp', 'dscp':46");
    private static final Match HIDDEN = match("'ipSrc':'172.0.0.0/8'");

    private final Random random;
    private final Network network;

    RandomChains(Random random, Network network) {
        this.random = random;
        this.network = network;
    }

    private static List<Match> matches(String... fields) {
        return Stream.of(fields).map(one -> match(one)).collect(Collectors.toList());
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    Chain chain(String name) {
        List<End> ends = List.of(end(), end(), end(), end());
        return chain(name, ends, traffic(), oneIn(3), 100 + random.nextInt(3));
    }

    /** Another version of a chain, which shares enough with it for packets to belong to both. */
    Chain change(Chain chain) {
        List<End> ends = new ArrayList<>(List.of(end(), end(), end(), end()));
        if (!oneIn(5)) {
            ends.set(0, chain.nodes().get(0).at().orElseThrow());
        }
        if (!oneIn(5)) {
            ends.set(2, chain.nodes().get(chain.nodes().size() - 1).at().orElseThrow());
        }
        Match match = oneIn(4) ? chain.match().intersect(any(KINDS)).orElse(Match.ANY) : chain.match();
        return chain(chain.name(), ends, match, chain.symmetric() != oneIn(6), 100 + random.nextInt(3));
    }

    private Chain chain(String name, List<End> ends, Match match, boolean symmetric, int priority) {
        boolean line = oneIn(2);
        while (true) {
            Chain.Builder chain =
                    Chain.builder(name).match(match).symmetric(symmetric).priority(priority);
            try {
                return (line ? line(chain, ends) : graph(chain, ends, match)).build();
            } catch (InvalidChainException undecided) {
                line = oneIn(50);
            }
        }
    }

    private End end() {
        HostId host = host("h" + (1 + random.nextInt(Networks.HOSTS)));
        return oneIn(2) ? End.of(host) : End.of(network.hosts().get(host));
    }

    private Match traffic() {
        int managed = random.nextInt(TENANTS);
        Match.Builder match = (oneIn(2) ? any(KINDS) : Match.ANY).toBuilder();
        if (oneIn(5)) {
            match.ipDst(IpPrefix.valueOf("fd00:" + managed + "::/32"));
        } else if (!oneIn(8)) {
            match.ipDst(IpPrefix.valueOf("192.168." + managed + ".0/24"));
        }
        if (oneIn(4) && match.build().ipDst().isPresent()) {
            IpPrefix first = match.build().ipDst().get();
            match.ipDsts(List.of(
                    first,
                    IpPrefix.valueOf(first.isIp4() ? "192.169." + managed + ".0/24" : "fd02:" + managed + "::/32")));
        }
        if (oneIn(2) && match.build().ethType().equals(Optional.of(Match.IPV4))) {
            match.ipSrc(IpPrefix.valueOf("10." + managed + ".0.0/16"));
        }
        return (oneIn(8) ? match.vlan(7) : match).build();
    }

    private Chain.Builder line(Chain.Builder chain, List<End> ends) {
        List<ChainNode> through = new ArrayList<>();
        for (int count = random.nextInt(5); count > 0; count--) {
            through.add(ChainNode.function(any(Networks.TYPES)));
        }
        return chain.line(ends.get(0), through, ends.get(2), 1 + random.nextInt(20));
    }

    /** Sources, then functions, then destinations; every edge leads to a later node. */
    private Chain.Builder graph(Chain.Builder chain, List<End> ends, Match match) {
        List<ChainNode> nodes = new ArrayList<>(List.of(ChainNode.end("in", ends.get(0))));
        if (oneIn(5)) {
            nodes.add(ChainNode.end("in2", ends.get(1)));
        }
        int sources = nodes.size();
        for (int count = 1 + random.nextInt(4), nat = random.nextInt(8); count > 0; count--) {
            nodes.add(ChainNode.function(count == nat ? "nat" : any(Networks.TYPES))
                    .withId("f" + nodes.size()));
        }
        int senders = nodes.size();
        if (oneIn(4)) {
            nodes.add(ChainNode.end("out2", ends.get(3)));
        }
        nodes.add(ChainNode.end("out", ends.get(2)));
        Match managed = match.ipDst()
                .map(any -> Match.builder().ipDsts(match.ipDsts()).build())
                .orElse(Match.ANY);
        List<ChainEdge> edges = new ArrayList<>();
        for (int from = 0; from < senders; from++) {
            int first = Math.max(sources, from + 1);
            for (int count = any(List.of(1, 1, 2, 2, 3)), i = 0; i < count; i++) {
                ChainNode to = nodes.get(first + (oneIn(2) ? 0 : random.nextInt(nodes.size() - first)));
                edges.add(edge(nodes.get(from), to, i > 0 || oneIn(5), managed, false));
            }
        }
        for (int tap = oneIn(2) ? random.nextInt(3) : 0; tap > 0; tap--) {
            ChainNode sink = oneIn(4)
                    ? ChainNode.end("tap" + tap, end())
                    : ChainNode.function("tap").withId("tap" + tap);
            edges.add(edge(nodes.get(random.nextInt(senders)), sink, oneIn(2), managed, true));
            nodes.add(senders, sink);
        }
        return chain.graph(nodes, edges);
    }

    private ChainEdge edge(ChainNode from, ChainNode to, boolean selective, Match managed, boolean copy) {
        Optional<Match> match = selective ? any(KINDS).intersect(oneIn(6) ? Match.ANY : managed) : Optional.empty();
        if (from.type().equals(Optional.of("nat"))) {
            match = match.orElse(managed).intersect(HIDDEN).or(() -> Optional.of(HIDDEN));
        }
        return new ChainEdge(from.id(), to.id(), 1 + random.nextInt(20), match, copy);
    }

    /** A packet of a chain from one of its ends, with every header set. */
    Match packet(Chain chain, int end) {
        Match packet = packet(chain.match());
        return chain.nodes()
                .get(end)
                .at()
                .flatMap(End::host)
                .map(host -> packet.toBuilder().ethSrc(host.mac()).build())
                .orElse(packet);
    }

    Match packet(Match match) {
        Match within = any(match.parts().collect(Collectors.toList()));
        boolean v4 = within.ethType().map(type -> type == Match.IPV4).orElse(!oneIn(4));
        int managed = random.nextInt(TENANTS);
        Match.Builder packet = Match.builder()
                .ethSrc(MacAddress.valueOf(1L + random.nextInt(Networks.HOSTS)))
                .ethDst(MacAddress.valueOf(1L + random.nextInt(Networks.HOSTS)))
                .ipSrc(address(within.ipSrc(), v4 ? "10." + managed + ".0.0" : "fd01::"))
                .ipDst(address(within.ipDst(), v4 ? "192.168." + managed + ".0" : "fd00:" + managed + "::"))
                .ipProto(within.ipProto().orElse(any(List.of(Match.TCP, Match.UDP, Match.UDP))))
                .dscp(within.dscp().orElse(any(List.of(0, 46))))
                .srcPort(port(within.srcPort(), 80, 999, 1000, 1002, 1003))
                .dstPort(port(within.dstPort(), 78, 79, 80, 80, 80, 84, 85, 1001));
        within.vlan().or(() -> oneIn(8) ? Optional.of(7) : Optional.empty()).ifPresent(packet::vlan);
        return packet.build();
    }

    private IpPrefix address(Optional<IpPrefix> within, String otherwise) {
        IpAddress base = within.map(IpPrefix::address).orElse(IpAddress.valueOf(otherwise));
        byte[] octets = base.toOctets();
        octets[octets.length - 1] = (byte) random.nextInt(256);
        return IpPrefix.valueOf(base.version(), octets, octets.length * Byte.SIZE);
    }

    private PortRange port(Optional<PortRange> within, Integer... otherwise) {
        return PortRange.of(within.map(range -> range.first() + random.nextInt(range.last() - range.first() + 1))
                .orElseGet(() -> any(List.of(otherwise))));
    }
}
