package org.chainloom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.codec.Samples.json;
import static org.chainloom.codec.Samples.quoted;
import static org.chainloom.codec.Samples.refusal;

import org.chainloom.text.Field;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatchJsonTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'ETH_SRC': 'aabb.ccdd.eeff'             | 'ethSrc':'AA:BB:CC:DD:EE:FF'",
                "'ethType': '0x0800'                     | 'ethType':'ipv4'",
                "'ethType': 35020                        | 'ethType':'0x88cc'",
                "'ipDst': '10.0.0.2'                     | 'ipDst':'10.0.0.2/32'",
                "'ipDst': '2001:DB8:0::/32'              | 'ipDst':'2001:db8::/32'",
                "'ipDst': '::ffff:10.0.0.1'              | 'ipDst':'::ffff:a00:1/128'",
                "'ipProto': 'ICMPv6'                     | 'ipProto':'icmp6'",
                "'ipProto': 17, 'dstPort': '53'          | 'ipProto':'udp','dstPort':53",
                "'ipProto': 'TCP', 'srcPort': '80 .. 90' | 'ipProto':'tcp','srcPort':'80-90'",
                "'ipProto': 6.0, 'dstPort': 80.0         | 'ipProto':'tcp','dstPort':80",
                "'ipProto': 6, 'dstPort': [443, 80] | 'ipProto':'tcp','dstPort':[80,443]",
                "'ipProto': 6, 'dstPort': '80,443' | 'ipProto':'tcp','dstPort':[80,443]",
                "'ipProto': 6, 'dstPort': ' [80, 443] ' | 'ipProto':'tcp','dstPort':[80,443]",
                "'ipProto': 6, 'dstPort': [80] | 'ipProto':'tcp','dstPort':80",
                "'ipProto': 6, 'srcPort': ['9-20', '22, 21', 1] | 'ipProto':'tcp','srcPort':[1,'9-22']",
                "'ipSrc': '10.0.1.0/24, 10.0.0.0/24, 9.9.9.9' | 'ipSrc':['9.9.9.9/32','10.0.0.0/23']",
                "'ipDst': ['fd00::1', 'fd00::/64', '::1'] | 'ipDst':['::1/128','fd00::/64']",
                "'dscp': 'AF41'                          | 'dscp':34",
            })
    void headersAreReadAsPeopleWriteThem(String typed, String written) {
        assertThat(MatchJson.write(MatchJson.read(json("{" + typed + "}")))).hasToString(quoted("{" + written + "}"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'ipDst': '10.0.0.1/24'                  | ipDst   | write \"10.0.0.0/24\" for the network",
                "'ipDst': '010.0.0.1'                    | ipDst   | leading zeros",
                "'ipDst': '10.0.0.0/33'                  | ipDst   | 0 to 32",
                "'ipDst': 'cafe'                         | ipDst   | not an IP address",
                "'ipSrc': '10.0.0.1', 'ipDst': '::1'     | ipDst   | ::1",
                "'dstPort': 80                           | dstPort | needs ipProto",
                "'ipProto': 'tcp', 'dstPort': '90-80'    | dstPort | lower first",
                "'ipProto': 'tcp', 'dstPort': 65536      | dstPort | 0 to 65535",
                "'ipProto': 'tcp', 'dstPort': '8,080' | dstPort | may mark thousands",
                "'ipProto': 'tcp', 'dstPort': '80,' | dstPort | has an empty item",
                "'ipProto': 'tcp', 'dstPort': '80,http' | dstPort | \"http\" is not a port",
                "'ipProto': 'tcp', 'dstPort': [80, 70000] | dstPort[1] | 0 to 65535",
                "'ipProto': 'tcp', 'dstPort': [80, null] | dstPort[1] | null",
                "'dstPort': [80, 443] | dstPort | needs ipProto",
                "'ipDst': ['10.0.0.1', '::1'] | ipDst | both IPv4 and IPv6",
                "'ipProto': 'tpc'                        | ipProto | \"tcp\"",
                "'ethType': '0800'                       | ethType | starts with 0x",
                "'vlan': 4095                            | vlan    | 1 to 4094",
                "'ethDst': '00:00:00:00:00'              | ethDst  | not a MAC",
            })
    void whatIsWrongOrAmbiguousIsRefusedWithItsCause(String typed, String field, String words) {
        assertThat(refusal(() -> MatchJson.read(json("{" + typed + "}"))))
                .hasMessageStartingWith(field + " (line 1")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "''", "' '", "[]", "{}", "false"})
    void noHeaderMayBeGivenWithoutAValue(String nothing) {
        for (String header : MatchJson.KEYS) {
            assertThat(refusal(() -> MatchJson.read(json("{'" + header + "': " + nothing + "}")))
                            .field())
                    .contains(header);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "OF:000000000000000A/3, of:000000000000000a/3",
        "of:a/3, of:000000000000000a/3",
        "of:0000000000000001/[eth0](7), of:0000000000000001/7",
        "device:Leaf1/1, device:leaf1/1",
        "0a:00:00:00:00:0b, 0A:00:00:00:00:0B/None",
        "0a:00:00:00:00:0b/NONE, 0A:00:00:00:00:0B/None",
        "0a-00-00-00-00-0b/100, 0A:00:00:00:00:0B/100"
    })
    void anEndIsReadAsOnosOrThePagePrintsIt(String typed, String written) {
        assertThat(Addresses.write(Addresses.end(Field.of("from", typed)))).isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource({"10.0.0.1/32", "of:0000000000000001", "00:00:00:00:00/1", "00:00:00:00:00:01/4095", "of:1/-1", "a b/1"})
    void whatOnlyLooksLikeAnEndIsRefused(String typed) {
        assertThat(refusal(() -> Addresses.end(Field.of("from", typed)))).hasMessageContaining(typed);
    }
}
