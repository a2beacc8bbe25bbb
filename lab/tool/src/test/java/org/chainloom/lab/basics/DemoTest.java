package org.chainloom.lab.basics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;

class DemoTest {
    @Test
    void theDemoCarriesAChainRepairsItAndCleansUp() {
        try (TestLab lab = TestLab.spare()) {
            Output demo = lab.run(List.of("bin/demo"), Map.of());

            assertThat(demo.status()).as("%s", demo).isZero();
            assertThat(demo.out())
                    .containsSubsequence(
                            TestLab.hasRealSwitches() ? "real switches" : "simulated switches",
                            "INSTALLED",
                            "10 of 10 arrived through fw",
                            "2 installed, 1 rejected",
                            "bin/lab link",
                            "INSTALLED",
                            "10 of 10 arrived through fw");
            assertThat(lab.isUp()).isFalse();
        }
    }
}
