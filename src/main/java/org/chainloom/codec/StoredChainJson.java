package org.chainloom.codec;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.ChainNode;
import org.chainloom.api.End;
import org.chainloom.api.Match;
import org.chainloom.api.PortRange;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;

/**
 * Reads what {@link ChainJson#write} wrote, in this release or an earlier one. Such a chain has been acknowledged, so
 * nothing here judges it: the readers of user input may grow stricter and lose none. The API's builders, which this
 * does use, never grow stricter.
 */
public final class StoredChainJson {
    private StoredChainJson() {}

    public static Chain read(Field object) {
        return Faults.within(object, () -> chain(object));
    }

    private static Chain chain(Field object) {
        Fields fields = object.fields(ChainJson.KEYS.toArray(String[]::new));
        Chain.Builder chain = Chain.builder(fields.required("name").verbatim());
        if (fields.has("nodes")) {
            chain.graph(
                    each(fields.items("nodes"), StoredChainJson::node),
                    each(fields.items("edges"), StoredChainJson::edge));
        } else {
            chain.line(
                    end(fields.required("from")),
                    each(fields.items("through"), StoredChainJson::node),
                    end(fields.required("to")),
                    fields.required("bandwidth").signedNumber());
        }
        fields.given("match").map(StoredChainJson::match).ifPresent(chain::match);
        fields.optional("profit").map(Field::signedNumber).ifPresent(chain::profit);
        fields.optional("priority").map(StoredChainJson::whole).ifPresent(chain::priority);
        fields.optional("maxLatency").map(Field::signedNumber).ifPresent(chain::maxLatency);
        fields.optional("onFailure").ifPresent(policy -> chain.onFailure(policy.keyword(Chain.OnFailure.class)));
        fields.optional("appId").map(Field::verbatim).ifPresent(chain::appId);
        return chain.symmetric(fields.flag("symmetric"))
                .police(fields.flag("police"))
                .protect(fields.flag("protect"))
                .avoid(each(fields.items("avoid"), StoredChainJson::id))
                .apart(each(fields.items("apart"), group -> each(group.items(), Field::verbatim)))
                .build();
    }

    private static ChainNode node(Field node) {
        if (!node.isObject()) {
            return ChainNode.function(node.verbatim());
        }
        Fields fields = node.fields("id", "at", "type", "demand", "allowed", "spread", "optional");
        return new ChainNode(
                        fields.required(fields.has("id") ? "id" : "type").verbatim(),
                        fields.optional("at").map(StoredChainJson::end),
                        fields.optional("type").map(Field::verbatim),
                        fields.optional("demand").stream()
                                .mapToDouble(Field::signedNumber)
                                .findFirst(),
                        new LinkedHashSet<>(each(fields.items("allowed"), StoredChainJson::id)))
                .withSpread(
                        fields.optional("spread").map(StoredChainJson::spread).orElse(1))
                .withOptional(fields.flag("optional"));
    }

    private static int spread(Field field) {
        return field.verbatim().equals("auto") ? ChainNode.AUTO : whole(field);
    }

    private static ChainEdge edge(Field edge) {
        Fields fields = edge.fields("from", "to", "bandwidth", "match", "copy");
        return new ChainEdge(
                fields.required("from").verbatim(),
                fields.required("to").verbatim(),
                fields.required("bandwidth").signedNumber(),
                fields.given("match").map(StoredChainJson::match),
                fields.flag("copy"));
    }

    public static Match match(Field object) {
        Fields fields = object.fields(MatchJson.KEYS.toArray(String[]::new));
        Match.Builder match = Match.builder();
        header(fields, "ethSrc", text -> match.ethSrc(MacAddress.valueOf(text)));
        header(fields, "ethDst", text -> match.ethDst(MacAddress.valueOf(text)));
        header(fields, "vlan", text -> match.vlan(Integer.parseInt(text)));
        header(fields, "ethType", text -> match.ethType(MatchJson.ETH_TYPE.valueOf(text)));
        list(fields, "ipSrc", StoredChainJson::prefix, match::ipSrcs);
        list(fields, "ipDst", StoredChainJson::prefix, match::ipDsts);
        header(fields, "ipProto", text -> match.ipProto(MatchJson.PROTOCOL.valueOf(text)));
        header(fields, "dscp", text -> match.dscp(Integer.parseInt(text)));
        list(fields, "srcPort", StoredChainJson::ports, match::srcPorts);
        list(fields, "dstPort", StoredChainJson::ports, match::dstPorts);
        return Faults.within(object, match::build);
    }

    private static void header(Fields match, String key, Function<String, Match.Builder> setter) {
        match.given(key).ifPresent(field -> parse(field, setter));
    }

    private static <T> void list(
            Fields match, String key, Function<String, T> parser, Function<List<T>, Match.Builder> setter) {
        match.given(key)
                .ifPresent(field ->
                        Faults.within(field, () -> setter.apply(each(field.items(), item -> parse(item, parser)))));
    }

    /** A backup is a file like any other, and may have been damaged or edited. */
    private static <T> T parse(Field field, Function<String, T> parser) {
        String text = field.verbatim();
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw field.invalid("is not as Chainloom writes it", "use a copy that has not been changed");
        }
    }

    private static IpPrefix prefix(String text) {
        int slash = text.indexOf('/');
        return IpPrefix.valueOf(
                Addresses.address(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
    }

    private static PortRange ports(String text) {
        String[] ends = text.split("-", 2);
        return new PortRange(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]));
    }

    private static End end(Field field) {
        return field.verbatim().matches("(\\p{XDigit}{2}:){5}\\p{XDigit}{2}/\\w+")
                ? End.of(host(field))
                : End.of(port(field));
    }

    public static HostId host(Field field) {
        return parse(field, HostId::hostId);
    }

    public static ConnectPoint port(Field field) {
        return parse(field, text -> {
            int slash = text.lastIndexOf('/');
            return new ConnectPoint(
                    DeviceId.deviceId(Addresses.inFull(text.substring(0, slash))),
                    PortNumber.portNumber(Long.parseLong(text.substring(slash + 1))));
        });
    }

    /** A chain from the Java API may have been stored with {@code of:2}, which has always meant that device. */
    private static String id(Field field) {
        return Addresses.inFull(field.verbatim());
    }

    private static int whole(Field number) {
        return parse(number, Integer::valueOf);
    }

    private static <T> List<T> each(List<Field> items, Function<Field, T> reader) {
        return items.stream().map(reader).collect(Collectors.toList());
    }
}
