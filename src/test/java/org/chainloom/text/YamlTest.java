package org.chainloom.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlTest {
    private static Field read(String yaml) {
        return FileKind.document(yaml.getBytes(UTF_8));
    }

    /** With every scalar as its text. */
    private static Object plain(Field value) {
        if (value.isObject()) {
            return Map.copyOf(Maps.transformValues(value.entries(), YamlTest::plain));
        }
        return value.isList() ? List.copyOf(Lists.transform(value.items(), YamlTest::plain)) : value.verbatim();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "22:22",
                "00:00:00:00:00:01",
                "no",
                "ON",
                "007",
                "0x0800",
                "1e3",
                "1.10",
                "2026-01-02",
                "of:1/1",
                "fd00::/8",
                "80,443"
            })
    void aScalarStaysAsItIsWritten(String text) {
        assertThat(plain(read("a: " + text + " # remark"))).isEqualTo(Map.of("a", text));
    }

    @Test
    void onlyAnUnquotedNullIsNone() {
        assertThat(read("a:\nb: ~\nc: null\nd: 'null'\ne: !!str null").entries().values())
                .extracting(Field::isNull)
                .containsExactly(true, true, true, false, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void anyEncodingAndLineEndWillDo(Charset encoding) {
        assertThat(plain(FileKind.document("# Köln\r\na:\r\n  - Zürich\r\n".getBytes(encoding))))
                .isEqualTo(Map.of("a", List.of("Zürich")));
    }

    @Test
    void aFieldKnowsItsPathAndLine() {
        Field wrong = read("a:\n  - b: 1\n  - b: much\n")
                .entries()
                .get("a")
                .items()
                .get(1)
                .entries()
                .get("b");
        assertThatThrownBy(wrong::number).hasMessageStartingWith("a[1].b (line 3, column 5): \"much\"");
        assertThatThrownBy(() -> read("a: 1\na: 2").fields("a"))
                .hasMessageContaining("line 2")
                .hasMessageContaining("twice");
    }

    @Test
    void aliasesRepeatAndMergesGiveWayToOwnKeys() {
        assertThat(plain(read("- &x {a: 1, b: &y [2]}\n- <<: [*x, {b: 9, d: 4}]\n  A: 3\n  c: *y\n")))
                .isEqualTo(plain(Json.read("[{\"a\": 1, \"b\": [2]}, {\"A\": 3, \"b\": [2], \"c\": [2], \"d\": 4}]")));
    }

    @Test
    void severalDocumentsAreAList() {
        assertThat(plain(read("---\na: 1\n---\na: 2\n---\n"))).isEqualTo(List.of(Map.of("a", "1"), Map.of("a", "2")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a:\\n\\tb: secret | line 2, column 1: this is not valid YAML; indent with spaces",
                "a: secret: 1 | quote text that holds",
                "a: 1\\nsecret\\nb: 2 | line 2, column 1: this is not valid YAML; put a colon",
                "a: 'secret | close the quote",
                "a: [secret | close each",
                "a: *secret | no anchor",
                "a: &secret [*secret] | no anchor",
                "a: !secret 1 | has a tag",
                "a: !!python/object:secret {} | has a tag",
                "a: {{ secret }} | this key is not text",
                "<<: secret | only objects",
                "secret:1 | a space after the colon",
                "# secret | the input is empty"
            })
    void anErrorGivesItsRemedyAndQuotesNothing(String yaml, String remedy) {
        assertThatThrownBy(() -> read(yaml.replace("\\n", "\n").replace("\\t", "\t")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("secret")
                .hasNoCause();
    }

    @Test
    void sizeNestingAndAliasesAreLimited() {
        StringBuilder doubling = new StringBuilder("a0: &a0 [x, x]\n");
        StringBuilder deepening = new StringBuilder("a0: &a0 [x]\n");
        for (int i = 1; i < 40; i++) {
            doubling.append(String.format("a%d: &a%1$d [*a%d, *a%2$d]\n", i, i - 1));
            deepening.append(String.format("a%d: &a%1$d [*a%d]\n", i, i - 1));
        }
        assertThatThrownBy(() -> read(doubling.toString())).hasMessageContaining("aliases repeat more than the limit");
        assertThatThrownBy(() -> read("a: &a " + "x".repeat(100_000) + "\nb: [" + "*a, ".repeat(200) + "]"))
                .hasMessageContaining("aliases repeat more than the limit");
        assertThatThrownBy(() -> read(deepening.toString())).hasMessageContaining("deeper than the limit of 32");
        assertThatThrownBy(() -> read("a: " + "[".repeat(100_000))).hasMessageContaining("deeper than the limit of 32");
        assertThatThrownBy(() -> read("a: " + "x".repeat(Yaml.MAX_BYTES))).hasMessageContaining("limit of 16 MiB");
    }

    @Test
    void aCharacterMaySpanTwoFillsOfTheBuffer() {
        String text = "\ud83d\ude00".repeat(600_000);
        assertThat(plain(read("a: " + text)).equals(Map.of("a", text))).isTrue();
    }

    @Test
    void damagedYamlIsReadOrRefusedAndNeverCrashes() {
        Random random = new Random(1);
        String marks = "&*!|>'\"%@`#:-?,[]{}\\\t\n \0<";
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            StringBuilder yaml = new StringBuilder(
                    "%YAML 1.2\n---\na: &x {b: \"\\U00000041\", c: [1, 2]}\nd:\n  - <<: *x\n    e: |2\n      text\n");
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                yaml.setCharAt(
                        random.nextInt(yaml.length()),
                        random.nextInt(5) == 0 ? 'F' : marks.charAt(random.nextInt(marks.length())));
            }
            try {
                assertThat(read(yaml.toString()).isText()).isFalse();
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 2900);
    }
}
