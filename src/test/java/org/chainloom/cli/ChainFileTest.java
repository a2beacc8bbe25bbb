package org.chainloom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.codec.Samples.WEB;
import static org.chainloom.codec.Samples.quoted;
import static org.chainloom.codec.Samples.refusal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chainloom.api.Chain;
import org.chainloom.codec.ChainJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainFileTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file"), quoted(text), StandardCharsets.UTF_16);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{%s}", "[{%s}]", "{'chains': [{%s}]}"})
    void aFileHoldsAChainOrABatch(String form) throws IOException {
        assertThat(ChainFile.read(file(String.format(form, WEB))))
                .extracting(Chain::name)
                .containsExactly("web");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "secret = secret",
                "'secret'",
                "{'secret': 'secret'}",
                "{'name': 'secret', 'secret': 1}",
                "{'secret': 1, 'secret': 2}",
                "[{'name': 'secret'}, 'secret']",
                "{'chains': 'secret'}",
                "{'chains': [{'secret': 1}], 'secret': 1}",
                "{'name': secret}",
                "{'a': '\\secret'}"
            })
    void nothingOfAnotherKindOfFileIsQuoted(String text) throws IOException {
        Path file = file(text);

        assertThat(refusal(() -> ChainFile.read(file)))
                .hasMessageNotContaining("ecret")
                .hasNoCause();
    }

    @Test
    void aFaultInAFileOfChainsIsQuoted() throws IOException {
        Path file = file("{" + WEB + ", 'profit': 'much'}");

        assertThat(refusal(() -> ChainFile.read(file))).hasMessageContaining("\"much\"");
    }

    @Test
    void aFolderAndAMissingFileAreRefusedAlike() {
        assertThat(refusal(() -> ChainFile.read(folder))).hasMessageStartingWith("cannot read " + folder);
        assertThat(refusal(() -> ChainFile.read(folder.resolve("none")))).hasMessageStartingWith("cannot read ");
    }

    @Test
    void aFileBeyondTheLimitIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("large"), new byte[ChainJson.MAX_BYTES + 1]);

        assertThat(refusal(() -> ChainFile.read(file))).hasMessageContaining("16 MiB");
    }
}
