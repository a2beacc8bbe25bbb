package org.chainloom.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    private static final String DOCUMENT = "{\r\n  \"name\": \"Zürich – €\",\r\n  \"list\": [1, {\"deep\": -2}]\r\n}";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeFormReadsTheSameWithOrWithoutItsMark(String encoding) {
        for (String mark : new String[] {"", "\uFEFF"}) {
            byte[] bytes = (mark + DOCUMENT).getBytes(Charset.forName(encoding));
            assertThat(Json.read(bytes).entries().get("name").text()).isEqualTo("Zürich – €");
            assertThat(Encodings.isLegacy(bytes)).isFalse();
        }
    }

    @Test
    void whatIsNotUnicodeIsReadAsTheWesternCodePage() {
        byte[] bytes = DOCUMENT.getBytes(Charset.forName("windows-1252"));
        assertThat(Json.read(bytes).entries().get("name").text()).isEqualTo("Zürich – €");
        assertThat(Encodings.isLegacy(bytes)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Москва", "GBK, 北京", "x-windows-949, 서울", "Shift_JIS, 東京", "ISO-8859-1, ZÃ¼rich café"})
    void anotherScriptsCodePageOrAMixOfEncodingsIsRefusedWithItsLine(String encoding, String name) {
        byte[] bytes = DOCUMENT.replace("Zürich – €", name).getBytes(Charset.forName(encoding));
        assertThatThrownBy(() -> Json.read(bytes)).hasMessageContainingAll("ambiguous", "line 2", "save it as UTF-8");
    }

    @Test
    void unicodeThatIsCutShortIsRefused() {
        byte[] bytes = DOCUMENT.getBytes(UTF_16LE);
        assertThatThrownBy(() -> Json.read(Arrays.copyOf(bytes, bytes.length - 1)))
                .hasMessage("the input starts as UTF-16LE but is damaged or cut short; save it again as UTF-8");
    }

    @Test
    void anErrorNamesFieldPositionValueAndRemedy() {
        InputException error = (InputException) catchThrowable(deepField(Json.read(DOCUMENT))::number);
        assertThat(error).hasMessage("list[1].deep (line 3, column 16): -2 is negative; give 0 or more");
        assertThat(error.field()).contains("list[1].deep");
        assertThat(error.position()).contains("line 3, column 16");
        assertThat(error.value()).contains("-2");
        assertThat(error.remedy()).isEqualTo("give 0 or more");
    }

    @Test
    void aParsedTreeHasPathsButNoPositions() throws IOException {
        assertThatThrownBy(deepField(Json.of(new ObjectMapper().readTree(DOCUMENT)))::number)
                .hasMessage("list[1].deep: -2 is negative; give 0 or more");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "secret:x:0:0                | text in double quotes",
                "{secret: 1}                 | name in double quotes",
                "{'secret': 1}               | not single ones",
                "{“secret”: 1}               | not typographic ones",
                "{\"secret\": 1,}            | remove the comma before the }",
                "[\"secret\",]               | remove the comma before the ]",
                "{\"secret\": 1 \"b\": 2}    | put a comma between entries",
                "{\"secret\": 50M}           | a number with a unit in double quotes",
                "{\"secret\" 1}              | put a colon",
                "{\"secret\": [1}            | close each {",
                "{\"secret\": \"open         | it ends too soon",
                "{\"secret\": 1 // note      | remove the comment",
                "{\"secret\": \"C:\\x\"}     | write a backslash",
                "{\"secret\": 01}            | leading zeros",
                "{\"secret\": 1} {}          | keep only one"
            })
    void aSyntaxErrorHasAPositionAndARemedyAndQuotesNothing(String text, String remedy) {
        assertThatThrownBy(() -> Json.read(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("line 1, column ")
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("secret")
                .hasNoCause();
    }

    @Test
    void emptyInputIsRefused() {
        assertThatThrownBy(() -> Json.read(new byte[0])).hasMessage("the input is empty; give a JSON object");
    }

    @Test
    void nestingIsLimited() {
        assertThat(Json.read("[".repeat(32) + "]".repeat(32)).isList()).isTrue();
        assertThatThrownBy(() -> Json.read("[".repeat(100_000))).hasMessageContaining("deeper than the limit of 32");
    }

    @Test
    void anEndlessStreamIsRefusedAtTheLimit() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return ' ';
            }
        };
        assertThatThrownBy(() -> Json.read(endless, 1 << 20)).hasMessageContaining("the limit of 1 MiB");
    }

    @Test
    void damagedInputIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] whole = DOCUMENT.getBytes(UTF_8);
            whole[random.nextInt(whole.length)] = (byte) random.nextInt();
            byte[] bytes = random.nextBoolean() ? whole : Arrays.copyOf(whole, random.nextInt(whole.length));
            Throwable error = catchThrowable(() -> Json.read(bytes));
            if (error != null) {
                assertThat(error).isInstanceOf(InputException.class);
                refused++;
            }
        }
        assertThat(refused).isBetween(1500, 2999);
    }

    private static Field deepField(Field root) {
        return root.entries().get("list").items().get(1).fields("deep").required("deep");
    }
}
