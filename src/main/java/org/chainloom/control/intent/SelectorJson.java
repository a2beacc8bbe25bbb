package org.chainloom.control.intent;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.Map;
import org.chainloom.api.Match;
import org.chainloom.codec.MatchJson;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;

/** Reads the JSON of ONOS's traffic selectors as a match. A criterion that a match cannot express is refused. */
final class SelectorJson {
    private SelectorJson() {}

    /** A criterion's type, with the key of its value, the header that it matches, and what it implies. */
    private enum Criterion {
        ETH_SRC("mac", "ethSrc", Map.of()),
        ETH_DST("mac", "ethDst", Map.of()),
        VLAN_VID("vlanId", "vlan", Map.of()),
        ETH_TYPE("ethType", "ethType", Map.of()),
        IPV4_SRC("ip", "ipSrc", Map.of("ethType", "ipv4")),
        IPV4_DST("ip", "ipDst", Map.of("ethType", "ipv4")),
        IPV6_SRC("ip", "ipSrc", Map.of("ethType", "ipv6")),
        IPV6_DST("ip", "ipDst", Map.of("ethType", "ipv6")),
        IP_PROTO("protocol", "ipProto", Map.of()),
        IP_DSCP("ipDscp", "dscp", Map.of()),
        TCP_SRC("tcpPort", "srcPort", Map.of("ipProto", "tcp")),
        TCP_DST("tcpPort", "dstPort", Map.of("ipProto", "tcp")),
        UDP_SRC("udpPort", "srcPort", Map.of("ipProto", "udp")),
        UDP_DST("udpPort", "dstPort", Map.of("ipProto", "udp")),
        SCTP_SRC("sctpPort", "srcPort", Map.of("ipProto", "sctp")),
        SCTP_DST("sctpPort", "dstPort", Map.of("ipProto", "sctp"));

        private final String key;
        private final String header;
        private final ImmutableMap<String, String> implied;

        Criterion(String key, String header, Map<String, String> implied) {
            this.key = key;
            this.header = header;
            this.implied = ImmutableMap.copyOf(implied);
        }
    }

    static Match read(Field selector) {
        Match match = Match.ANY;
        Fields fields = selector.fields("criteria");
        MatchJson.refuseNull(fields, "criteria");
        for (Field criterion : fields.items("criteria")) {
            match = match.intersect(readCriterion(criterion))
                    .orElseThrow(
                            () -> criterion.error("no packet meets this and the criteria before it", "remove one"));
        }
        return match;
    }

    private static Match readCriterion(Field json) {
        Field type = json.someFields("type").required("type");
        Criterion criterion = Arrays.stream(Criterion.values())
                .filter(known -> known.name().equalsIgnoreCase(type.text()))
                .findAny()
                .orElseThrow(() -> type.invalid(
                        "is not a criterion that a chain can match",
                        "use one of " + Arrays.toString(Criterion.values())));
        Field value = json.fields("type", criterion.key).required(criterion.key);
        ObjectNode headers = Trees.object().put(criterion.header, value.text());
        criterion.implied.forEach(headers::put);
        try {
            return MatchJson.read(Json.of(headers));
        } catch (InputException e) {
            throw e.value().isPresent() ? value.invalid(e.problem(), e.remedy()) : value.error(e.problem(), e.remedy());
        }
    }
}
