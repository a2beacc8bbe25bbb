package org.chainloom.lab.basics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;

import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands of {@code bin/lab}, as scripts use them. */
@InLab(InLab.Kind.OVS)
class CommandsTest {
    private static final String S1 = "of:0000000000000001";
    private static final String S2 = "of:0000000000000002";

    @Test
    void cliPassesOnTheOutputAndStatusOfOnos(TestLab lab) {
        Output summary = lab.script("cli", "summary -j");
        Output unknown = lab.script("cli", "no-such-command");

        assertThat(summary.status()).isZero();
        assertThat(summary.out()).contains("\"devices\":7");
        assertThat(unknown.status()).isNotZero();
    }

    @Test
    void linkTakesDeviceIdsInEitherOrder(TestLab lab) {
        assertThat(lab.script("link", S2, S1, "down").status()).isZero();
        eventually(() -> assertThat(lab.chains().substrate().path("links")).hasSize(16));

        assertThat(lab.script("link", S1, S2, "up").status()).isZero();
        eventually(() -> assertThat(lab.chains().substrate().path("links")).hasSize(18));
    }

    @Test
    void execRunsOnTheHostWithItsOwnOptionsAndStatus(TestLab lab) {
        lab.chains().install(chain("web", "h1", "h2", "through: ['firewall'], symmetric: true"));

        assertThat(lab.script("exec", "h1", "ping", "-c", "1", "-w", "30", "10.0.0.2")
                        .status())
                .isZero();
        Output output = lab.script("exec", "00:00:00:00:00:02/None", "sh", "-c", "ip -o address; exit 3");
        assertThat(output.out()).contains("10.0.0.2/8");
        assertThat(output.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "link s1 s6 down | No link joins s1 and s6",
                "link s1 of:0000000000000009 down | no switch of:0000000000000009",
                "exec h9 true | no host or function 'h9'",
                "up --no-app | already up"
            })
    void aMistakeIsNamedAndHarmsNothing(String command, String message, TestLab lab) {
        Output output = lab.script(command.split(" "));

        assertThat(output.status()).isOne();
        assertThat(output.err()).contains(message).doesNotContain("\tat ");
        assertThat(lab.chains().substrate().path("links")).hasSize(18);
    }
}
