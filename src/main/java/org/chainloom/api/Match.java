package org.chainloom.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.UDP;

/**
 * A set of packets, given by their headers. A field that is absent matches anything.
 *
 * <p>The IP addresses and the ports may each be a list, of which a packet must meet one entry. A list is kept in order,
 * with entries that touch or overlap joined.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals index a private array, and are never stored.
public final class Match {
    public static final int IPV4 = 0x0800;
    public static final int IPV6 = 0x86dd;
    public static final int ICMP = 1;
    public static final int TCP = 6;
    public static final int UDP = 17;
    public static final int ICMP6 = 58;
    public static final int SCTP = 132;
    public static final Match ANY = builder().build();

    /** The header fields, named as in JSON. */
    private enum Header {
        ETH_SRC("ethSrc"),
        ETH_DST("ethDst"),
        VLAN("vlan"),
        ETH_TYPE("ethType"),
        IP_SRC("ipSrc"),
        IP_DST("ipDst"),
        IP_PROTO("ipProto"),
        DSCP("dscp"),
        SRC_PORT("srcPort"),
        DST_PORT("dstPort");

        private final String label;

        Header(String label) {
            this.label = label;
        }
    }

    /** By header; null where anything matches. Thousands of chains are compared pairwise, so this stays flat. */
    private final Object[] values;

    private Match(Object[] values) {
        this.values = values;
    }

    public static Builder builder() {
        return new Builder(new Object[Header.values().length]);
    }

    public Builder toBuilder() {
        return new Builder(values.clone());
    }

    private <T> Optional<T> value(Header header, Class<T> type) {
        return Optional.ofNullable(type.cast(HeaderList.span(values[header.ordinal()])));
    }

    private <T> List<T> entries(Header header, Class<T> type) {
        Object value = values[header.ordinal()];
        return value == null
                ? List.of()
                : HeaderList.entries(value).stream().map(type::cast).collect(Collectors.toUnmodifiableList());
    }

    public Optional<MacAddress> ethSrc() {
        return value(Header.ETH_SRC, MacAddress.class);
    }

    public Optional<MacAddress> ethDst() {
        return value(Header.ETH_DST, MacAddress.class);
    }

    /** The VLAN tag that the traffic already has. */
    public Optional<Integer> vlan() {
        return value(Header.VLAN, Integer.class);
    }

    /** As given, or as an IP prefix implies. Other IP fields alone match both IPv4 and IPv6. */
    public Optional<Integer> ethType() {
        return value(Header.ETH_TYPE, Integer.class);
    }

    /** Of a list, the narrowest prefix that holds all of {@link #ipSrcs()}. */
    public Optional<IpPrefix> ipSrc() {
        return value(Header.IP_SRC, IpPrefix.class);
    }

    /** Of a list, the narrowest prefix that holds all of {@link #ipDsts()}. */
    public Optional<IpPrefix> ipDst() {
        return value(Header.IP_DST, IpPrefix.class);
    }

    public Optional<Integer> ipProto() {
        return value(Header.IP_PROTO, Integer.class);
    }

    public Optional<Integer> dscp() {
        return value(Header.DSCP, Integer.class);
    }

    /** Of a list, the narrowest range that holds all of {@link #srcPorts()}. */
    public Optional<PortRange> srcPort() {
        return value(Header.SRC_PORT, PortRange.class);
    }

    /** Of a list, the narrowest range that holds all of {@link #dstPorts()}. */
    public Optional<PortRange> dstPort() {
        return value(Header.DST_PORT, PortRange.class);
    }

    /** Empty if any will do, as are the other lists. */
    public List<IpPrefix> ipSrcs() {
        return entries(Header.IP_SRC, IpPrefix.class);
    }

    public List<IpPrefix> ipDsts() {
        return entries(Header.IP_DST, IpPrefix.class);
    }

    public List<PortRange> srcPorts() {
        return entries(Header.SRC_PORT, PortRange.class);
    }

    public List<PortRange> dstPorts() {
        return entries(Header.DST_PORT, PortRange.class);
    }

    /** Whether a header has more than one entry. */
    public boolean hasLists() {
        for (Object value : values) {
            if (value instanceof HeaderList) {
                return true;
            }
        }
        return false;
    }

    /** The same packets as matches without lists, which do not overlap: one for each choice of entries. */
    public Stream<Match> parts() {
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof HeaderList) {
                int header = i;
                return HeaderList.entries(values[header]).stream().flatMap(entry -> {
                    Object[] chosen = values.clone();
                    chosen[header] = entry;
                    return new Match(chosen).parts();
                });
            }
        }
        return Stream.of(this);
    }

    /**
     * How many choices there are of a prefix and of a {@link PortRange#blocks block} of ports on each side. Each takes
     * a flow rule.
     */
    public long combinations() {
        double product = (double) Math.max(1, ipSrcs().size()) * Math.max(1, ipDsts().size());
        for (List<PortRange> side : List.of(srcPorts(), dstPorts())) {
            product *= Math.max(
                    1, side.stream().mapToInt(range -> range.blocks().size()).sum());
        }
        return (long) product;
    }

    /** Whether it gives the header of this name. */
    boolean has(String label) {
        return Arrays.stream(Header.values())
                .anyMatch(header -> header.label.equals(label) && values[header.ordinal()] != null);
    }

    /** Whether only IP packets can match. */
    public boolean needsIp() {
        return values[Header.IP_PROTO.ordinal()] != null || values[Header.DSCP.ordinal()] != null;
    }

    private boolean excludesIp() {
        return ethType().filter(type -> type != IPV4 && type != IPV6).isPresent();
    }

    /** Whether some packet matches both. */
    public boolean overlaps(Match other) {
        for (int i = values.length - 1; i >= 0; i--) {
            if (values[i] != null && other.values[i] != null && !meet(values[i], other.values[i])) {
                return false;
            }
        }
        return !(needsIp() && other.excludesIp()) && !(other.needsIp() && excludesIp());
    }

    /** Whether every packet that matches the other matches this. */
    public boolean contains(Match other) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null && (other.values[i] == null || !covers(values[i], other.values[i]))) {
                return false;
            }
        }
        return true;
    }

    /** The packets that match both, if there are any. */
    public Optional<Match> intersect(Match other) {
        if (!overlaps(other)) {
            return Optional.empty();
        }
        Object[] both = new Object[values.length];
        Arrays.setAll(both, i -> narrower(values[i], other.values[i]));
        return Optional.of(new Match(both));
    }

    /** The replies: sources and destinations change places. */
    public Match reversed() {
        Object[] swapped = values.clone();
        for (Header source : List.of(Header.ETH_SRC, Header.IP_SRC, Header.SRC_PORT)) {
            swapped[source.ordinal()] = values[source.ordinal() + 1];
            swapped[source.ordinal() + 1] = values[source.ordinal()];
        }
        return new Match(swapped);
    }

    /** The same packets after a router, which gives them new MAC addresses and its own choice of VLAN. */
    public Match routed() {
        Object[] kept = values.clone();
        Arrays.fill(kept, Header.ETH_SRC.ordinal(), Header.VLAN.ordinal() + 1, null);
        return new Match(kept);
    }

    static boolean meet(Object a, Object b) {
        if (a instanceof HeaderList || b instanceof HeaderList) {
            return !HeaderList.common(a, b).isEmpty();
        }
        return a instanceof PortRange ? ((PortRange) a).overlaps((PortRange) b) : covers(a, b) || covers(b, a);
    }

    private static boolean covers(Object a, Object b) {
        if (a instanceof HeaderList || b instanceof HeaderList) {
            return HeaderList.common(a, b).equals(HeaderList.entries(b));
        }
        if (a instanceof IpPrefix) {
            IpPrefix wide = (IpPrefix) a;
            IpPrefix narrow = (IpPrefix) b;
            return wide.prefixLength() == narrow.prefixLength() ? wide.equals(narrow) : wide.contains(narrow);
        }
        return a instanceof PortRange ? ((PortRange) a).contains((PortRange) b) : a.equals(b);
    }

    /** What two values that meet have in common. */
    static Object narrower(Object a, Object b) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        if (a instanceof HeaderList || b instanceof HeaderList) {
            return HeaderList.of(HeaderList.common(a, b));
        }
        if (a instanceof PortRange) {
            PortRange one = (PortRange) a;
            PortRange two = (PortRange) b;
            return new PortRange(Math.max(one.first(), two.first()), Math.min(one.last(), two.last()));
        }
        return covers(a, b) ? b : a;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Match && Arrays.equals(values, ((Match) other).values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        for (Header header : Header.values()) {
            Object value = values[header.ordinal()];
            if (value != null) {
                parts.add(header.label + "="
                        + (header == Header.ETH_TYPE ? String.format("0x%04x", (Integer) value) : value));
            }
        }
        return parts.isEmpty() ? "any" : String.join(" ", parts);
    }

    /** Collects the fields of a match; {@link #build()} checks that they go together. */
    public static final class Builder {
        private static final int MAX_VLAN = 4094;
        private static final int MIN_ETH_TYPE = 0x0600;
        private static final int MAX_ETH_TYPE = 0xffff;
        private static final int MAX_PROTOCOL = 255;
        private static final int MAX_DSCP = 63;

        private final Object[] values;

        private Builder(Object[] values) {
            this.values = values;
        }

        private Builder set(Header header, Object value) {
            values[header.ordinal()] = Objects.requireNonNull(value, header.label);
            return this;
        }

        private Builder setWithin(Header header, int value, int min, int max) {
            if (value < min || value > max) {
                throw new InvalidChainException(header.label, value, "give a number from " + min + " to " + max);
            }
            return set(header, value);
        }

        public Builder ethSrc(MacAddress mac) {
            return set(Header.ETH_SRC, mac);
        }

        public Builder ethDst(MacAddress mac) {
            return set(Header.ETH_DST, mac);
        }

        public Builder vlan(int id) {
            return setWithin(Header.VLAN, id, 1, MAX_VLAN);
        }

        public Builder ethType(int type) {
            return setWithin(Header.ETH_TYPE, type, MIN_ETH_TYPE, MAX_ETH_TYPE);
        }

        public Builder ipSrc(IpPrefix prefix) {
            return set(Header.IP_SRC, prefix);
        }

        public Builder ipDst(IpPrefix prefix) {
            return set(Header.IP_DST, prefix);
        }

        public Builder ipProto(int protocol) {
            return setWithin(Header.IP_PROTO, protocol, 0, MAX_PROTOCOL);
        }

        public Builder dscp(int codePoint) {
            return setWithin(Header.DSCP, codePoint, 0, MAX_DSCP);
        }

        public Builder srcPort(PortRange ports) {
            return set(Header.SRC_PORT, ports);
        }

        public Builder dstPort(PortRange ports) {
            return set(Header.DST_PORT, ports);
        }

        /** Any of these, which must not be none and must be of one version of IP. */
        public Builder ipSrcs(Collection<IpPrefix> prefixes) {
            return setPrefixes(Header.IP_SRC, prefixes);
        }

        /** As {@link #ipSrcs}. */
        public Builder ipDsts(Collection<IpPrefix> prefixes) {
            return setPrefixes(Header.IP_DST, prefixes);
        }

        /** Any of these, which must not be none. */
        public Builder srcPorts(Collection<PortRange> ranges) {
            return set(Header.SRC_PORT, HeaderList.ofPorts(checked(Header.SRC_PORT, ranges)));
        }

        /** As {@link #srcPorts}. */
        public Builder dstPorts(Collection<PortRange> ranges) {
            return set(Header.DST_PORT, HeaderList.ofPorts(checked(Header.DST_PORT, ranges)));
        }

        private Builder setPrefixes(Header header, Collection<IpPrefix> prefixes) {
            boolean ipv4 = checked(header, prefixes).iterator().next().isIp4();
            for (IpPrefix prefix : prefixes) {
                if (prefix.isIp4() != ipv4) {
                    throw new InvalidChainException(
                            header.label,
                            prefix,
                            "the list has both IPv4 and IPv6; give each a chain or an edge of its own");
                }
            }
            return set(header, HeaderList.ofPrefixes(prefixes));
        }

        private static <T> Collection<T> checked(Header header, Collection<T> entries) {
            if (entries.isEmpty()) {
                throw new InvalidChainException(
                        header.label, entries, "an empty list may mean none or any; give an entry, or leave it out");
            }

            return entries;
        }

        public Match build() {
            Match match = new Match(values.clone());
            match.ipSrc().ifPresent(prefix -> implyFamily(match, Header.IP_SRC, prefix));
            match.ipDst().ifPresent(prefix -> implyFamily(match, Header.IP_DST, prefix));
            if (match.needsIp() && match.excludesIp()) {
                throw new InvalidChainException(
                        "ethType",
                        String.format("0x%04x", match.ethType().orElseThrow()),
                        "ipProto and dscp need IPv4 or IPv6; remove ethType or them");
            }
            boolean hasPorts =
                    match.ipProto().filter(Set.of(TCP, UDP, SCTP)::contains).isPresent();
            for (Header header : List.of(Header.SRC_PORT, Header.DST_PORT)) {
                if (values[header.ordinal()] != null && !hasPorts) {
                    throw new InvalidChainException(
                            header.label, values[header.ordinal()], "a port needs ipProto tcp, udp or sctp; add it");
                }
            }
            return match;
        }

        private static void implyFamily(Match match, Header header, IpPrefix prefix) {
            int family = prefix.isIp4() ? IPV4 : IPV6;
            if (match.ethType().orElse(family) != family) {
                throw new InvalidChainException(
                        header.label,
                        match.values[header.ordinal()],
                        "the rest of the match is for another protocol; keep to IPv4 or to IPv6");
            }
            match.values[Header.ETH_TYPE.ordinal()] = family;
        }
    }
}
