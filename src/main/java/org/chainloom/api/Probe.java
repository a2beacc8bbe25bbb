package org.chainloom.api;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.onlab.packet.IpAddress;

/** How a function is tested: a packet is sent through it again and again, and expected back. */
public final class Probe {
    public static final Duration MIN_INTERVAL = Duration.ofMillis(20);
    public static final Duration MAX_INTERVAL = Duration.ofMinutes(1);
    public static final int MAX_MISSES = 100;

    /** DHCP, RIP and VXLAN. ONOS parses what comes on these, and would log an error for every probe. */
    private static final Set<Integer> PARSED_PORTS = Set.of(67, 68, 520, 521, 546, 547, 4789);

    /** What {@code "probe": true} means. */
    public static final Probe DEFAULT = new Probe(Duration.ofMillis(100), 3, Match.ANY);

    private final Duration interval;
    private final int misses;
    private final Match packet;

    /**
     * Checks the values.
     *
     * @param packet the headers that differ from the default's: one UDP or TCP packet, without MAC addresses or DSCP
     */
    public Probe(Duration interval, int misses, Match packet) {
        if (interval.compareTo(MIN_INTERVAL) < 0 || interval.compareTo(MAX_INTERVAL) > 0) {
            throw new InvalidChainException("interval", interval, "give 20 ms to 60 s");
        }
        if (misses < 1 || misses > MAX_MISSES) {
            throw new InvalidChainException("misses", misses, "give a whole number from 1 to " + MAX_MISSES);
        }
        check(packet);
        this.interval = interval;
        this.misses = misses;
        this.packet = packet;
    }

    private static void check(Match packet) {
        for (String header : List.of("ethSrc", "ethDst", "dscp")) {
            require(!packet.has(header), packet, "a probe is known by its " + header + "; remove it");
        }
        require(!packet.hasLists(), packet, "a probe is one packet; give one value in place of a list");
        int family = packet.ethType().orElse(Match.IPV4);
        int protocol = packet.ipProto().orElse(Match.UDP);
        require(family == Match.IPV4 || family == Match.IPV6, packet, "give ipv4 or ipv6 as ethType");
        require(protocol == Match.UDP || protocol == Match.TCP, packet, "give udp or tcp as ipProto");
        Stream.concat(packet.ipSrc().stream(), packet.ipDst().stream()).forEach(prefix -> {
            IpAddress address = prefix.address();
            require(prefix.equals(address.toIpPrefix()), packet, "give one address in place of " + prefix);
            require(
                    !address.isMulticast() && !address.isZero(),
                    packet,
                    "give a unicast address in place of " + address);
        });
        Stream.concat(packet.srcPort().stream(), packet.dstPort().stream()).forEach(ports -> {
            require(
                    ports.first() == ports.last() && ports.first() > 0,
                    packet,
                    "give one port from 1 to 65535 in place of " + ports);
            require(
                    protocol == Match.TCP || !PARSED_PORTS.contains(ports.first()),
                    packet,
                    "ONOS reads UDP port " + ports + " as a protocol that a probe is not; give another");
        });
    }

    private static void require(boolean holds, Match packet, String remedy) {
        if (!holds) {
            throw new InvalidChainException("packet", packet, remedy);
        }
    }

    /** The time between probes, while they come back. */
    public Duration interval() {
        return interval;
    }

    /** For how many intervals the function must pass none, to be taken out of use. */
    public int misses() {
        return misses;
    }

    public Match packet() {
        return packet;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Probe)) {
            return false;
        }
        Probe that = (Probe) other;
        return interval.equals(that.interval) && misses == that.misses && packet.equals(that.packet);
    }

    @Override
    public int hashCode() {
        return Objects.hash(interval, misses, packet);
    }
}
