package org.chainloom.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwaggerFileTest {
    private static List<String> faults(String path, int status, String body) {
        return SwaggerFile.INSTANCE.faults(
                "GET", "/onos/chainloom/" + path, status, "application/json", body.replace('`', '"'));
    }

    @Test
    void anAnswerAsDescribedHasNoFault() {
        assertThat(faults("chains/web", 200, "{`name`: `web`, `state`: `FAILED`, `code`: `no-path`}"))
                .isEmpty();
        assertThat(faults("substrate", 200, "{`links`: [{`capacity`: null}]}")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "chains/web | 200 | {`name`: `web`} | state",
                "chains/web | 200 | {`name`: `web`, `state`: `ASLEEP`} | state",
                "chains | 200 | {`chains`: [{`name`: `web`, `state`: `FAILED`, `colour`: 1}]} | colour",
                "substrate | 200 | {`links`: [{`load`: null}]} | load",
                "chains/web | 404 | {`code`: `gone`, `message`: ``} | code",
                "chains | 503 | {`code`: 503} | message",
                "chains | 201 | {} | no status 201",
                "secrets | 200 | {} | no status 200",
                "chains | 200 | {`chains` | not JSON"
            })
    void anyOtherAnswerHasItsFaultNamed(String path, int status, String body, String named) {
        assertThat(faults(path, status, body)).singleElement().asString().contains(named);
    }
}
