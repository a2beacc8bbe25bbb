package org.chainloom.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.RoundingMode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldTest {
    @ParameterizedTest
    @CsvSource({
        "50, 50",
        "50M, 50",
        "50m, 50",
        "50Mb, 50",
        "50 mbps, 50",
        "50 MBit/s, 50",
        "1 Gbps, 1000",
        "1.1G, 1100",
        "500k, 0.5",
        "64 Kbit/s, 0.064",
        "2Tb/s, 2000000",
        "9600 bps, 0.0096",
        "1e3, 1000",
        ".5G, 500",
        "+7, 7",
        "1\u00a0Gbps, 1000"
    })
    void bandwidthIsInMegabitsWhateverItsUnit(String written, double mbps) {
        assertThat(Field.of("x", written).bandwidth()).isEqualTo(mbps);
    }

    @ParameterizedTest
    @CsvSource({
        "20, 20",
        "1.5ms, 1.5",
        "1.5 MS, 1.5",
        "200us, 0.2",
        "200µs, 0.2",
        "500 ns, 0.0005",
        "0.1s, 100",
        "3 msec, 3",
        "2 milliseconds, 2",
        "1min, 60000"
    })
    void latencyIsInMillisecondsWhateverItsUnit(String written, double millis) {
        assertThat(Field.of("x", written).latency()).isEqualTo(millis);
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "500ms, 0.5", "2 minutes, 120"})
    void aDurationIsInSecondsWhateverItsUnit(String written, double seconds) {
        assertThat(Field.of("x", written).seconds()).isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"50MB/s\" | B may mean bytes or bits",
                "\"50 MBps\" | B may mean bytes or bits",
                "\"1GiB\" | B may mean bytes or bits",
                "\"1,000\" | may mark decimals or thousands",
                "\"1,5 G\" | may mark decimals or thousands",
                "\"1 000\" | may mark decimals or thousands",
                "\"20ms\" | has an unknown unit",
                "\"0x10\" | has an unknown unit",
                "\"1.2.3\" | is not a finite number",
                "\"fast\" | is not a finite number",
                "\"\" | is not a finite number",
                "NaN | is not a finite number",
                "-INF | is not a finite number",
                "Infinity | is not a finite number",
                "1e999 | is not a finite number",
                "\"1e308T\" | is not a finite number",
                "-1 | is negative",
                "\"−5M\" | is negative",
                "true | is not a number",
                "[1] | is not a number"
            })
    void aBandwidthWithoutOneMeaningIsRefusedWithTheCause(String json, String cause) {
        assertThatThrownBy(Json.read(json)::bandwidth)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aLatencyInBareMIsAmbiguous() {
        assertThatThrownBy(Field.of("maxLatency", "5m")::latency)
                .hasMessage("maxLatency: \"5m\" is ambiguous: m may mean milliseconds or minutes; write ms or min");
    }

    @Test
    void aPlainNumberTakesQuotesButNoUnit() {
        assertThat(Json.read("\" 2.5 \"").number()).isEqualTo(2.5);
        assertThatThrownBy(Field.of("profit", "5M")::number).hasMessageContaining("\"5M\" is not a number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "65536", "1.5", "-1"})
    void anIntegerMustBeWholeAndInRange(String json) {
        assertThat(Json.read("\"80.0\"").integer(1, 65535)).isEqualTo(80);
        assertThatThrownBy(() -> Json.read(json).integer(1, 65535))
                .hasMessageEndingWith("give a whole number from 1 to 65535");
    }

    @Test
    void truthIsReadAsPeopleWriteIt() {
        assertThat(Json.read("[true, \"TRUE\", \"yes\", 1]").items()).allMatch(Field::bool);
        assertThat(Json.read("[false, \"False\", \"off\", 0]").items()).noneMatch(Field::bool);
        assertThatThrownBy(Json.read("2")::bool).hasMessageContaining("2 is neither true nor false");
    }

    @Test
    void keywordsMatchInAnyCaseAndSlipsGetASuggestion() {
        assertThat(Field.of("x", " Half_UP ").keyword(RoundingMode.class)).isEqualTo(RoundingMode.HALF_UP);
        assertThatThrownBy(() -> Field.of("x", "cieling").keyword(RoundingMode.class))
                .hasMessage("x: \"cieling\" is not known; did you mean \"ceiling\"?");
        assertThatThrownBy(() -> Field.of("x", "speed").keyword(List.of("profit", "cost")))
                .hasMessageEndingWith("use one of profit, cost");
    }

    @Test
    void textIsTrimmedAndNeverEmptyOrUnprintable() {
        assertThat(Json.read("[\" a\u00a0\", 7]").items()).map(Field::text).containsExactly("a", "7");
        assertThatThrownBy(Json.read("\" \"")::text).hasMessageContaining("is empty");
        assertThatThrownBy(Json.read("{}")::text).hasMessageContaining("{...} is not text");
        assertThatThrownBy(Json.read("\"a\\nb\"")::text).hasMessageContaining("\"a\\u000ab\" has a control character");
    }

    @Test
    void aLongValueIsShortenedInItsError() {
        assertThatThrownBy(Field.of("x", "9".repeat(100_000))::number)
                .hasMessageContaining("9...\" is too long")
                .message()
                .hasSizeLessThan(200);
    }

    @Test
    void keysMatchInAnyCaseAndNullMeansAbsent() {
        Fields fields = Json.read("{\"MAX_latency\": 3, \"profit\": null}").fields("maxLatency", "profit");
        assertThat(fields.required("maxLatency").latency()).isEqualTo(3);
        assertThat(fields.optional("profit")).isEmpty();
        assertThatThrownBy(() -> fields.required("profit"))
                .hasMessage("profit (line 1, column 20): null is no value; give one");
    }

    @Test
    void anUnknownKeyGetsItsPositionAndTheNearestName() {
        Field object = Json.read("{\"name\": 1,\n  \"bandwith\": 2}");
        assertThatThrownBy(() -> object.fields("name", "bandwidth"))
                .hasMessage("bandwith (line 2, column 3): unknown field; did you mean \"bandwidth\"?");
        assertThat(object.someFields("name").required("name").number()).isEqualTo(1);
    }

    @Test
    void aKeyGivenTwiceIsRefusedAlsoInAnotherCase() {
        assertThatThrownBy(() -> Json.read("{\"a\": 1, \"A\": 2}").fields("a"))
                .hasMessage("A (line 1, column 10): this key is given twice; keep one");
        assertThatThrownBy(Json.read("{\"a\": 1, \"a\": 2}")::entries).hasMessageContaining("given twice");
    }

    @Test
    void aLoneValueIsAListOfOneButAnObjectIsNot() {
        assertThat(Json.read("\"a\"").items()).map(Field::text).containsExactly("a");
        assertThatThrownBy(Json.read("{}")::items).hasMessageContaining("is not a list");
        assertThatThrownBy(() -> Json.read("[1, 2, 3]").items(2)).hasMessageContaining("more than the limit of 2");
    }

    @Test
    void aBrokenInvariantGetsTheFieldsPosition() {
        assertThatThrownBy(() -> Json.read("[0]").items().get(0).check(() -> {
                    throw new IllegalArgumentException("it is odd; make it even");
                }))
                .hasMessage("[0] (line 1, column 2): it is odd; make it even")
                .hasFieldOrPropertyWithValue("remedy", "make it even");
    }
}
