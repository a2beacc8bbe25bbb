package org.chainloom.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReasonTest {
    @Test
    void theManualExplainsEveryCodeOnce() throws IOException {
        String manual = Files.readString(Path.of("docs/troubleshooting.md"));
        String codes = manual.substring(manual.indexOf("## By code"));

        assertThat(Pattern.compile("(?m)^\\| `([^`]+)` \\|")
                        .matcher(codes)
                        .results()
                        .map(row -> row.group(1)))
                .containsExactlyInAnyOrderElementsOf(
                        Lists.transform(List.of(Reason.Code.values()), Reason.Code::keyword));
        assertThat(Files.readString(Path.of("docs/reasons.md"))).contains("its last " + Limits.HISTORY + " changes");
    }
}
