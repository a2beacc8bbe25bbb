package org.chainloom.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.chainloom.api.Chain;
import org.chainloom.text.FileKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** Chains in YAML, and files that are given in place of chains. */
class FileKindsTest {
    private static List<Chain> chains(byte[] file) {
        return FileKind.CHAINS.read(file, ChainJson::readAll);
    }

    @Test
    void aChainInYamlIsTheChainInJson() {
        String yaml = "name: no\nfrom: of:1/1\nto: 00:00:00:00:00:02\nbandwidth: 50 Mbps\nsymmetric: yes\nthrough:\n "
                + " - firewall\n  - type: ids\n    optional: true\n"
                + "match:\n  ip_proto: tcp\n  srcPort: 22:22\n  dstPort: [80, 443]\n";
        assertThat(chains(yaml.getBytes(UTF_8)))
                .containsExactly(ChainJson.read(
                        Samples.json("{'name': 'no', 'from': 'of:1/1', 'to': '00:00:00:00:00:02', 'bandwidth': 50,"
                                + " 'symmetric': true, 'through': ['firewall', {'type': 'ids',"
                                + " 'optional': true}], 'match': {'ipProto': 'tcp',"
                                + " 'srcPort': 22, 'dstPort': [80, 443]}}")));
    }

    @Test
    void anyChainComesBackFromYaml() {
        Dump yaml = new Dump(
                DumpSettings.builder().setDefaultFlowStyle(FlowStyle.BLOCK).build());
        ObjectMapper mapper = new ObjectMapper();
        for (int seed = 0; seed < 300; seed++) {
            Chain chain = new RandomChains(seed).chain();
            String text = yaml.dumpToString(mapper.convertValue(ChainJson.write(chain), Object.class));
            assertThat(FileKind.CHAINS.<Chain>read(text.getBytes(UTF_8), ChainJson::read))
                    .as(text)
                    .isEqualTo(chain);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'substrate': {}, 'requests': []} | a problem for the offline planner | chainloom plan",
                "{'objective': 'cost', 'embeddings': []} | a plan | chainloom verify",
                "{'chainloomBackup': 1, 'chains': []} | a backup | chain-restore",
                "[{'id': 'fw', 'capacity': 1, 'in': 'of:1/1'}] | a list of functions | PUT /functions",
                "{'nodes': [], 'edges': [{'source': 1}]} | a topology in node-link JSON | generate --topology",
                "{'links': [{'src': {}}]} | ONOS's list of links | generate --topology",
                "graph [ node [ id 0 ] ] | a topology in GML | generate --topology",
                "<?xml version='1.0'?><graphml/> | a topology in GraphML | generate --topology",
                "<network><networkStructure/></network> | a network in SNDlib's XML | generate --topology",
                "?SNDlib native format; type: network; version: 1.0 | a network in SNDlib's native format |"
                        + " generate --topology",
                "tosca_definitions_version: 1 | a TOSCA template, as Tacker takes | as a chain",
                "heat_template_version: 2016-10-14 | a Heat template | as a chain",
                "{'port_chain': {}} | a request to networking-sfc | as a chain",
                "digraph G { a -> b } | a Graphviz graph | convert it",
                "<!DOCTYPE html><html> | a web page | save the file itself",
                "<project/> | XML of an unknown kind | no command",
                "PK\3\4\u00ff\u0081. | a zip archive or an office document | unpack",
                "BZh91AY&SY\u0081 | a compressed file | unpack"
            })
    void aFileOfAnotherKindIsNamedWithWhatTakesIt(String file, String kind, String remedy) {
        assertThatThrownBy(() -> chains(Samples.quoted(file).getBytes(ISO_8859_1)))
                .hasMessageStartingWith("this is " + kind + ", not a file of chains; ")
                .hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'name': 'a', 'nodes': [], 'edges': [{'source': 1}]}",
                "{'name': 'a', 'from': 'of:1/1', 'links': []}",
                "{'name': 'a' 'graph [': 1}"
            })
    void aFaultyChainIsNotTakenForAnotherKind(String file) {
        assertThatThrownBy(() -> chains(Samples.quoted(file).getBytes(UTF_8)))
                .hasMessageContaining("line 1")
                .hasMessageNotContaining("not a file of chains");
    }
}
