package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.SIM)
class PageTest {
    @Test
    void theLivePagePassesItsBrowserTests(TestLab lab) {
        Output tools = lab.run(List.of("sh", "-c", "command -v npm && command -v \"${CHROMIUM:-chromium}\""), Map.of());
        if (tools.status() != 0 && System.getenv("CHAINLOOM_NO_SKIPS") == null) {
            System.err.println("SKIPPED the live page's tests: they need npm and Chromium");
            abort();
        }

        Output run = lab.run(
                List.of("src/test/web/tool", "node", "--test", "--test-reporter=spec", "src/test/web/live.test.js"),
                Map.of("CHAINLOOM_URL", lab.rest().root() + "chainloom/"));
        assertThat(run.status()).as("%s", run).isZero();
    }
}
