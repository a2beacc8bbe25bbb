package org.chainloom.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.Limits;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;

/** Seeded chains that use every field, as another app could build them through the Java API. */
final class RandomChains {
    private static final List<String> WORDS =
            List.of("firewall", "ids", "IDS", "from", "Zürich", "防火墙", "a b", "<i>\"x\"\\", "007", "1e3", "null");

    private final Random random;

    RandomChains(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
    }

    Chain chain() {
        List<ChainNode> functions = new ArrayList<>();
        for (int left = random.nextInt(5); left > 0; left--) {
            functions.add(function());
        }
        Chain.Builder chain = Chain.builder(word()).line(end(), functions, end(), amount());
        Chain line = chain.build();
        if (random.nextBoolean() && !functions.isEmpty()) {
            List<ChainNode> nodes = new ArrayList<>(line.nodes());
            List<ChainEdge> edges = new ArrayList<>(line.edges());
            nodes.add(ChainNode.end("branch", end()));
            edges.add(new ChainEdge(nodes.get(1).id(), "branch", amount(), Optional.of(match()), random.nextBoolean()));
            chain.graph(nodes, edges);
        }
        if (functions.size() > 1) {
            chain.apart(List.of(
                    List.of(line.nodes().get(2).id(), line.nodes().get(1).id())));
        }
        Match match = random.nextBoolean() ? match() : Match.ANY;
        if (match.equals(Match.ANY) && random.nextBoolean()) {
            functions.replaceAll(function ->
                    function.withSpread(random.nextInt(Limits.SPREAD + 1)).withOptional(random.nextBoolean()));
            chain.line(end(), functions, end(), amount());
        }
        chain.match(match).protect(random.nextBoolean());
        sometimes(() -> chain.profit(amount()));
        sometimes(() -> chain.priority(random.nextInt(1001)));
        sometimes(() -> chain.maxLatency(amount()));
        sometimes(() -> chain.avoid(List.of(word(), word())));
        sometimes(() -> chain.onFailure(Chain.OnFailure.BYPASS));
        sometimes(() -> chain.appId(word()));
        return chain.symmetric(random.nextBoolean())
                .police(random.nextBoolean())
                .build();
    }

    private ChainNode function() {
        String type = word();
        return new ChainNode(
                random.nextBoolean() ? type : word(),
                Optional.empty(),
                Optional.of(type),
                random.nextBoolean() ? OptionalDouble.of(amount()) : OptionalDouble.empty(),
                random.nextBoolean() ? Set.of(word()) : Set.of());
    }

    private Match match() {
        Match.Builder match = Match.builder();
        sometimes(() -> match.ethSrc(mac()));
        sometimes(() -> match.ethDst(mac()));
        sometimes(() -> match.vlan(1 + random.nextInt(4094)));
        if (random.nextInt(8) == 0) {
            return match.ethType(0x0600 + random.nextInt(0xfa00)).build();
        }
        IpAddress.Version family = random.nextBoolean() ? IpAddress.Version.INET : IpAddress.Version.INET6;
        sometimes(() -> match.ipSrc(prefix(family)));
        sometimes(() -> match.ipDst(prefix(family)));
        sometimes(() -> match.ipDsts(List.of(prefix(family), prefix(family))));
        sometimes(() -> match.dscp(random.nextInt(64)));
        if (random.nextBoolean()) {
            match.ipProto(List.of(Match.TCP, Match.UDP, Match.SCTP).get(random.nextInt(3)));
            sometimes(() -> match.srcPort(ports()));
            sometimes(() -> match.dstPort(ports()));
            if (random.nextInt(3) == 0) {
                match.srcPorts(List.of(PortRange.of(random.nextInt(65_536)), new PortRange(64, 127)));
            } else if (match.build().combinations() > Limits.COMBINATIONS) {
                match.srcPort(PortRange.of(0));
            }
        } else {
            sometimes(() -> match.ipProto(random.nextInt(256)));
        }
        return match.build();
    }

    private PortRange ports() {
        int first = random.nextInt(65_536);
        return new PortRange(first, random.nextBoolean() ? first : first + random.nextInt(65_536 - first));
    }

    private IpPrefix prefix(IpAddress.Version family) {
        byte[] bytes = new byte[IpAddress.byteLength(family)];
        random.nextBytes(bytes);
        return IpPrefix.valueOf(family, bytes, random.nextInt(8 * bytes.length + 1));
    }

    private End end() {
        if (random.nextBoolean()) {
            VlanId vlan = random.nextBoolean() ? VlanId.NONE : VlanId.vlanId((short) random.nextInt(4095));
            return End.of(HostId.hostId(mac(), vlan));
        }
        String device = List.of("of:000000000000000a", "device:leaf1", "netconf:10.0.0.1:830", "null:0000000000000001")
                .get(random.nextInt(4));
        return End.of(new ConnectPoint(DeviceId.deviceId(device), PortNumber.portNumber(random.nextInt(70_000))));
    }

    private MacAddress mac() {
        return MacAddress.valueOf(random.nextLong() >>> 16);
    }

    private double amount() {
        return random.nextBoolean() ? random.nextInt(1000) : Math.pow(10, 24 * random.nextDouble() - 12);
    }

    private String word() {
        return WORDS.get(random.nextInt(WORDS.size()));
    }

    private void sometimes(Runnable choice) {
        if (random.nextBoolean()) {
            choice.run();
        }
    }
}
