package org.chainloom.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.collect.BiMap;
import com.google.common.collect.ImmutableBiMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Limits;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.onlab.packet.IpPrefix;

/** Reads and writes a {@link Match}. */
public final class MatchJson {
    /** The keys of a match. */
    public static final List<String> KEYS =
            List.of("ethSrc", "ethDst", "vlan", "ethType", "ipSrc", "ipDst", "ipProto", "dscp", "srcPort", "dstPort");

    /** The keys that take a list. */
    public static final List<String> LIST_KEYS = List.of("ipSrc", "ipDst", "srcPort", "dstPort");

    static final Code ETH_TYPE = new Code(
            0x0600, 0xffff, Map.of("ipv4", Match.IPV4, "ipv6", Match.IPV6, "arp", 0x0806), Map.of("ip", Match.IPV4));
    static final Code PROTOCOL = new Code(
            0,
            255,
            Map.of(
                    "icmp",
                    Match.ICMP,
                    "igmp",
                    2,
                    "tcp",
                    Match.TCP,
                    "udp",
                    Match.UDP,
                    "gre",
                    47,
                    "esp",
                    50,
                    "ah",
                    51,
                    "icmp6",
                    Match.ICMP6,
                    "ospf",
                    89,
                    "sctp",
                    Match.SCTP),
            Map.of("icmpv6", Match.ICMP6, "ipv6-icmp", Match.ICMP6));
    private static final Code DSCP = new Code(0, 63, Map.of(), codePoints());
    private static final Pattern RANGE =
            Pattern.compile("(\\d{1,5})(?:\\.0+|\\h*(?:[-:\u2013]|\\.\\.)\\h*(\\d{1,5}))?");
    private static final Pattern THOUSANDS = Pattern.compile("\\d,0\\d\\d(?!\\d)");
    private static final int MAX_VLAN = 4094;

    private MatchJson() {}

    /** The class selectors, assured forwarding and expedited forwarding. */
    private static Map<String, Integer> codePoints() {
        Map<String, Integer> names = new HashMap<>(Map.of("ef", 46));
        IntStream.rangeClosed(0, 7).forEach(group -> names.put("cs" + group, 8 * group));
        for (int group = 1; group <= 4; group++) {
            for (int drop = 1; drop <= 3; drop++) {
                names.put("af" + group + drop, 8 * group + 2 * drop);
            }
        }
        return names;
    }

    public static Match read(Field object) {
        Fields fields = object.fields(KEYS.toArray(String[]::new));
        KEYS.forEach(key -> refuseNull(fields, key));
        return Faults.within(object, () -> read(fields));
    }

    private static Match read(Fields fields) {
        Match.Builder match = Match.builder();
        fields.optional("ethSrc").map(Addresses::mac).ifPresent(match::ethSrc);
        fields.optional("ethDst").map(Addresses::mac).ifPresent(match::ethDst);
        fields.optional("vlan").map(vlan -> vlan.integer(1, MAX_VLAN)).ifPresent(match::vlan);
        fields.optional("ethType").map(ETH_TYPE::read).ifPresent(match::ethType);
        fields.optional("ipSrc").map(MatchJson::prefixes).ifPresent(match::ipSrcs);
        fields.optional("ipDst").map(MatchJson::prefixes).ifPresent(match::ipDsts);
        fields.optional("ipProto").map(PROTOCOL::read).ifPresent(match::ipProto);
        fields.optional("dscp").map(DSCP::read).ifPresent(match::dscp);
        fields.optional("srcPort").map(MatchJson::ports).ifPresent(match::srcPorts);
        fields.optional("dstPort").map(MatchJson::ports).ifPresent(match::dstPorts);
        return match.build();
    }

    /** The match under the key {@code match}, which may be left out. */
    static Optional<Match> readIn(Fields owner) {
        refuseNull(owner, "match");
        return owner.optional("match").map(MatchJson::read);
    }

    /** Elsewhere null stands for a field that is left out. Here a script's unset variable would widen the match. */
    public static void refuseNull(Fields fields, String key) {
        fields.given(key).filter(Field::isNull).ifPresent(field -> {
            throw field.invalid("would match anything", "give a value, or leave " + key + " out if that is meant");
        });
    }

    private static List<Field> entries(Field header) {
        if (header.isObject()) {
            throw header.invalid("is neither a value nor a list", "give one value, or several between [ and ]");
        }
        return header.commaItems(Limits.LIST);
    }

    private static List<IpPrefix> prefixes(Field header) {
        return entries(header).stream().map(Addresses::prefix).collect(Collectors.toList());
    }

    private static List<PortRange> ports(Field header) {
        List<Field> entries = entries(header);
        for (Field item : header.items()) {
            if (THOUSANDS.matcher(item.text()).find()) {
                throw item.invalid(
                        "is ambiguous: the comma may mark thousands or part two ports",
                        "write one port as 8080, and several as [80, 443]");
            }
        }
        return entries.stream().map(MatchJson::range).collect(Collectors.toList());
    }

    private static PortRange range(Field field) {
        Matcher ends = RANGE.matcher(field.text());
        if (ends.matches()) {
            int first = Integer.parseInt(ends.group(1));
            int last = ends.group(2) == null ? first : Integer.parseInt(ends.group(2));
            if (first <= last && last <= PortRange.MAX_PORT) {
                return new PortRange(first, last);
            }
        }
        throw field.invalid(
                "is not a port or a range of ports",
                "give 0 to 65535, a range with the lower first, or a list with commas: \"80,8000-8080\"");
    }

    public static ObjectNode write(Match match) {
        ObjectNode json = Trees.object();
        match.ethSrc().ifPresent(mac -> json.put("ethSrc", mac.toString()));
        match.ethDst().ifPresent(mac -> json.put("ethDst", mac.toString()));
        match.vlan().ifPresent(vlan -> json.put("vlan", vlan));
        if (match.ipSrc().isEmpty() && match.ipDst().isEmpty()) {
            match.ethType()
                    .ifPresent(type ->
                            json.put("ethType", ETH_TYPE.name(type).orElseGet(() -> String.format("0x%04x", type))));
        }
        match.ipSrc().ifPresent(any -> json.set("ipSrc", oneOrList(match.ipSrcs(), MatchJson::write)));
        match.ipDst().ifPresent(any -> json.set("ipDst", oneOrList(match.ipDsts(), MatchJson::write)));
        match.ipProto()
                .ifPresent(protocol -> PROTOCOL.name(protocol)
                        .ifPresentOrElse(name -> json.put("ipProto", name), () -> json.put("ipProto", protocol)));
        match.dscp().ifPresent(dscp -> json.put("dscp", dscp));
        match.srcPort().ifPresent(any -> json.set("srcPort", oneOrList(match.srcPorts(), MatchJson::write)));
        match.dstPort().ifPresent(any -> json.set("dstPort", oneOrList(match.dstPorts(), MatchJson::write)));
        return json;
    }

    private static <T> JsonNode oneOrList(List<T> entries, Function<T, JsonNode> writer) {
        return entries.size() == 1 ? writer.apply(entries.get(0)) : Trees.list(entries, writer);
    }

    private static JsonNode write(IpPrefix prefix) {
        return TextNode.valueOf(prefix.toString());
    }

    private static JsonNode write(PortRange ports) {
        return ports.first() == ports.last() ? Trees.number(ports.first()) : TextNode.valueOf(ports.toString());
    }

    /** A header's value, given as a decimal or hexadecimal number or by name. */
    static final class Code {
        private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]\\p{XDigit}{1,6}");
        private static final Pattern DECIMAL = Pattern.compile("(0|[1-9]\\d{0,6})(\\.0+)?");

        private final int min;
        private final int max;
        private final BiMap<String, Integer> written;
        private final Map<String, Integer> accepted = new TreeMap<>();

        Code(int min, int max, Map<String, Integer> names, Map<String, Integer> synonyms) {
            this.min = min;
            this.max = max;
            written = ImmutableBiMap.copyOf(names);
            accepted.putAll(names);
            accepted.putAll(synonyms);
        }

        int read(Field field) {
            String text = field.text();
            if (Character.isLetter(text.charAt(0))) {
                return accepted.get(field.keyword(List.copyOf(accepted.keySet())));
            }
            if (HEXADECIMAL.matcher(text).matches() || DECIMAL.matcher(text).matches()) {
                int value = Integer.decode(text.replaceFirst("\\..*", ""));
                if (value >= min && value <= max) {
                    return value;
                }
            }
            throw field.invalid(
                    "is not a value of this header",
                    "give a name, or a number from " + min + " to " + max + "; hexadecimal starts with 0x");
        }

        /** Of a name or number as it is written. */
        int valueOf(String text) {
            return written.containsKey(text) ? written.get(text) : Integer.decode(text);
        }

        Optional<String> name(int value) {
            return Optional.ofNullable(written.inverse().get(value));
        }
    }
}
