package org.chainloom.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchCheckTest {
    private static final Predicate<ChainNode> ROUTERS =
            node -> node.type().orElseThrow().equals("router");

    private static Chain line(String way, String match, boolean symmetric) {
        List<String> stops = List.of(way.split(">", -1));
        List<String> functions = stops.subList(1, stops.size() - 1);
        return Shorthand.chain(
                "c",
                "'from':'%s', 'to':'%s', 'through':[%s], 'bandwidth':1, 'match':{%s}, 'symmetric':%s",
                stops.get(0),
                stops.get(stops.size() - 1),
                functions.isEmpty() ? "" : "'" + String.join("','", functions) + "'",
                match == null ? "" : match,
                symmetric);
    }

    /** From h1 to h2 through a function, and to h4 by a branch, whose source and further fields are given. */
    private static Chain fork(String function, String match, String from, String branch) {
        return Shorthand.chain(
                "c",
                "'match':{%s}, 'nodes':[{'id':'in','at':'h1'}, {'id':'f','type':'%s'}, {'id':'out','at':'h2'},"
                        + " {'id':'side','at':'h4'}], 'edges':[{'from':'in','to':'f','bandwidth':1},"
                        + " {'from':'f','to':'out','bandwidth':1}, {'from':'%s','to':'side','bandwidth':1, %s}]",
                match == null ? "" : match,
                function,
                from,
                branch);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "h1>fw>h2       | 'ipProto':'icmp', 'ipDst':'fd00::2'  | false | match.ipProto | icmp   | give icmp6",
                "h1>fw>h2       | 'ipProto':58, 'ethType':'ipv4'       | false | match.ipProto | icmp6  | give icmp",
                "h1>fw>h2       | 'ipProto':'igmp', 'ethType':'ipv6'   | false | match.ipProto | igmp   | MLD",
                "h1>fw>h2       | 'ipProto':'ah', 'ethType':'ipv6'     | false | match.ipProto | ah     | looks past",
                "h1>fw>h2       | 'ipProto':0                          | false | match.ipProto | 0      | looks past",
                "h1>fw>h2       | 'ipProto':44, 'ethType':'ipv4'       | false | match.ipProto | 44     | fragment",
                "h1>fw>h2       | 'ethType':'arp'                      | false | match.ethType | 0x0806 | takes ARP",
                "h1>fw>h2       | 'ethType':'0x88cc'                   | false | match.ethType | 0x88cc | takes LLDP",
                "h1>fw>h2       | 'ethType':'0x8100'                   | false | match.ethType | 0x8100 | with vlan",
                "s1/1>h2        | 'ethSrc':'ff:ff:ff:ff:ff:ff'         | false | match.ethSrc  | FF:FF  | as ethDst",
                "s1/1>h2        | 'ipSrc':'239.1.0.0/16'               | false | match.ipSrc   | 239.1  | as ipDst",
                "h1>router>h2   | 'ethSrc':'h3'                        | false | match.ethSrc  | 00:03  | at a port",
                "h1>s6/1        | 'ethDst':'h1'                        | false | match.ethDst  | 00:01  | to itself",
                "h1/9>s6/1      | 'vlan':7                             | false | match.vlan    | 7      | 00:01/7",
                "h1>fw>ids>h2   | 'ethDst':'h4'                        | false | match.ethDst  | 00:04  | end at a",
                "s1/1>fw>h2/9   | 'vlan':7                             | false | match.vlan    | 7      | 00:02/7",
                "h1>fw>s6/1     | 'ipDst':'ff02::fb'                   | true  | match.ipDst   | ff02   | no reply",
                "h1>fw>s6/1     | 'ethDst':'01:00:5e:00:00:fb'         | true  | match.ethDst  | 01:00  | no reply",
                "h1/7>fw>h2/8   |                                      | true  | symmetric     | true   | 00:02/7",
            })
    void aMatchThatMissesItsTrafficIsNamedWithValueAndRemedy(
            String way, String match, boolean symmetric, String field, String value, String remedy) {
        Chain chain = line(way, match, symmetric);

        assertThat(MatchCheck.faults(chain, ROUTERS)).singleElement().satisfies(fault -> {
            assertThat(fault.field()).isEqualTo(field);
            assertThat(fault.value()).contains(value);
            assertThat(fault.remedy()).contains(remedy);
        });
        assertThat(MatchCheck.warnings(chain, ROUTERS))
                .singleElement()
                .asString()
                .contains(field, value, remedy);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "h1>fw>h2          | 'ipProto':'icmp'                       | true",
                "h1>fw>h2          | 'ipProto':'ah'                         | true",
                "h1>fw>h2          | 'ethSrc':'h1', 'ethDst':'h2'           | true",
                "h1/7>fw>h2/7      | 'vlan':7                               | true",
                "h1>fw>h2          | 'vlan':7                               | true",
                "h1/7>router>h2/8  | 'vlan':7, 'ethDst':'h9'                | true",
                "h1>fw>router>h2   | 'ethDst':'h9'                          | false",
                "s1/1>fw>s6/1      | 'ethSrc':'h3', 'ethDst':'h4', 'vlan':7 | true",
                "h1>fw>h2          | 'ethDst':'ff:ff:ff:ff:ff:ff'           | false",
                "h1>fw>h2          | 'ipSrc':'0.0.0.0/0', 'ipDst':'192.0.0.0/2' | true",
                "h1/7>fw>h2        |                                        | false",
            })
    void aMatchThatTrafficCanMeetPasses(String way, String match, boolean symmetric) {
        assertThat(MatchCheck.warnings(line(way, match, symmetric), ROUTERS)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'ethType':'ipv6' | in | 'match':{'ipProto':'icmp'}                   | edges[2].match.ipProto",
                "'ipProto':'icmp' | in | 'match':{'ipDst':'fd00::/64'}                | match.ipProto",
                "                 | in | 'match':{'ethSrc':'h3'}, 'copy':true         | edges[2].match.ethSrc",
                "                 | f  | 'match':{'ipProto':'icmp6', 'ethType':'ip'}  | edges[2].match.ipProto",
                "                 | f  | 'match':{'ethDst':'h2'}                      | edges[2].match.ethDst",
            })
    void anEdgeIsJudgedWithWhatReachesIt(String match, String from, String branch, String field) {
        assertThat(MatchCheck.faults(fork("fw", match, from, branch), ROUTERS))
                .extracting(InvalidChainException::field)
                .containsExactly(field);
    }

    @Test
    void aTapsHostMayGetTheFramesOfAnother() {
        assertThat(MatchCheck.warnings(fork("fw", "'ethDst':'h2'", "f", "'copy':true"), ROUTERS))
                .isEmpty();
    }

    @Test
    void anEdgeWhoseTrafficAllTakesANarrowerOneIsAFault() {
        String graph = "'match':{%s}, 'nodes':[{'id':'in','at':'h1'}, {'id':'a','at':'h2'}, {'id':'b','at':'h4'}],"
                + " 'edges':[{'from':'in','to':'a','bandwidth':1,'match':{'ipProto':'tcp'}},"
                + " {'from':'in','to':'b','bandwidth':1,'match':{'ipProto':'tcp','dstPort':'80-90'}}]";

        assertThat(MatchCheck.faults(Shorthand.chain("c", graph, "'ipProto':'tcp', 'dstPort':80"), ROUTERS))
                .extracting(InvalidChainException::field)
                .containsExactly("edges[0].match");
        assertThat(MatchCheck.faults(Shorthand.chain("c", graph, "'ipProto':'tcp'"), ROUTERS))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {"'ipProto':'tcp'", "'ethSrc':'h3'"})
    void anEdgeThatNeedsRewrittenHeadersIsDoubtedUnlessItsFunctionIsRouted(String headers) {
        String branch = "'match':{" + headers + "}";
        Chain inline = fork("fw", "'ipProto':'udp'", "f", branch);

        assertThat(MatchCheck.faults(inline, ROUTERS)).isEmpty();
        assertThat(MatchCheck.warnings(inline, ROUTERS))
                .singleElement()
                .asString()
                .contains("from f to side");
        assertThat(MatchCheck.warnings(fork("router", "'ipProto':'udp'", "f", branch), ROUTERS))
                .isEmpty();
    }
}
