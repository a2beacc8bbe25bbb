package org.chainloom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.codec.Samples.json;
import static org.chainloom.codec.Samples.refusal;

import java.util.List;
import org.chainloom.api.FunctionInstance;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionsJsonTest {
    private static final String FW1 =
            "{'id': 'fw1', 'type': 'firewall', 'capacity': 1000, 'in': 'of:2/3', 'out': 'of:2/4'}";

    @Test
    void everyKindOfFunctionSurvivesBeingWrittenAndRead() {
        List<FunctionInstance> functions = FunctionsJson.read(json("[" + FW1
                + ", {'id': 'ids1', 'type': 'ids', 'capacity': 5, 'host': '00:00:00:00:01:01/None', 'mode': 'routed'},"
                + " {'id': 'tap1', 'type': 'tap', 'capacity': 5, 'cost': 0.5, 'in': 'of:3/1'},"
                + " {'id': 'nat1', 'type': 'nat', 'capacity': 5, 'in': 'of:4/1', 'out': 'of:5/1', 'mode': 'routed',"
                + " 'mac': '00:00:00:00:01:02', 'outMac': '00:00:00:00:01:03'}]"));

        assertThat(functions).extracting(FunctionInstance::id).containsExactly("fw1", "ids1", "tap1", "nat1");
        assertThat(FunctionsJson.readDocument(Json.of(FunctionsJson.write(functions))))
                .isEqualTo(functions);
    }

    @Test
    void letterCaseAndUnitsChangeNothing() {
        assertThat(FunctionsJson.read(json("[{'ID': 'fw1', 'Type': 'firewall', 'capacity': '1 Gbit/s',"
                        + " 'In': 'OF:0000000000000002/3', 'out': 'of:2/4', 'mode': 'INLINE', 'cost': '0'}]")))
                .isEqualTo(FunctionsJson.read(json("[" + FW1 + "]")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[%s]", "{'functions': [%s]}", "{'apps': {'org.chainloom': {'functions': [%s]}}}"})
    void aFileIsTheListOrTheNetworkConfigAroundIt(String form) {
        assertThat(FunctionsJson.readDocument(json(String.format(form, FW1))))
                .extracting(FunctionInstance::id)
                .containsExactly("fw1");
    }

    @Test
    void otherNetworkConfigIsRefusedAndNotDropped() {
        String config = "{'apps': {'org.chainloom': {'functions': []}}, 'links': {}}";

        assertThat(refusal(() -> FunctionsJson.readDocument(json(config))).field())
                .contains("links");
    }

    @Test
    void theSamePortTwiceIsOneArm() {
        assertThat(FunctionsJson.read(json("[" + FW1.replace("/4", "/3") + "]"))
                        .get(0)
                        .out())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'id': 'FW1', 'in': 'of:3/1'                                  | an earlier function has the id",
                "'id': 'x', 'in': 'of:2/4'                                    | x and fw1 are both at",
                "'id': 'x'                                                    | either in or host",
                "'id': 'x', 'in': 'of:3/1', 'host': '00:00:00:00:01:01'       | either in or host",
                "'id': 'x', 'host': '00:00:00:00:01:01', 'out': 'of:3/1'      | a host is one-armed",
                "'id': 'x', 'in': 'of:3/1', 'mode': 'routed'                  | give the function's mac",
                "'id': 'x', 'in': 'of:3/1', 'outMac': '00:00:00:00:01:01'     | no second arm",
                "'id': 'x', 'in': 'of:3/1', 'cots': 1                         | did you mean \"cost\"",
            })
    void aFaultNamesItsFunctionsPlaceAndTheRemedy(String fields, String words) {
        String list = "[" + FW1 + ", {'type': 'ids', 'capacity': 1, " + fields + "}]";

        assertThat(refusal(() -> FunctionsJson.read(json(list))))
                .hasMessageStartingWith("[1]")
                .hasMessageContaining(words);
    }
}
