package org.chainloom.lab.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Controller;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;

/** Types the manual's commands into Bash and ONOS's shell, with the lab's address for the reader's. */
final class Terminal {
    /** Where the manual has the reader's checkout, for commands that run inside ONOS. */
    private static final String READERS_CHECKOUT = "/path/to/chainloom";

    private final TestLab lab;

    Terminal(TestLab lab) {
        this.lab = lab;
    }

    void run(Example example) {
        assertThat(example.prompt()).isIn("$", "onos>");
        String command = forTheLab(example.command());
        Output output = example.prompt().equals("$") ? bash("pipefail", command) : lab.cli(command);

        assertThat(output.status() != 0)
                .as("%s%n%s", command, output)
                .isEqualTo(example.shown().startsWith("Error: "));
        example.assertIsShown(output.text().replace(lab.rest().root(), "http://127.0.0.1:8181/onos/"));
    }

    /** Runs an {@code sh} block, every command of which must succeed. */
    void run(Block block) {
        boolean installs = block.script().contains("/v1/applications");
        if (installs) {
            uninstallApp();
        }
        Output output = bash("errexit", "set -o pipefail -o nounset\n" + forTheLab(block.script()));

        assertThat(output.status()).as("%s%n%s", block, output).isZero();
        if (installs) {
            eventually(() -> lab.rest().get("chainloom/substrate").ok());
        }
    }

    /** Leaves ONOS as a reader has it before installing. */
    void uninstallApp() {
        lab.rest().delete(Controller.APP).ok();
        eventually(() -> {
            assertThat(lab.rest().get("chainloom/chains").status()).isEqualTo(404);
            assertThat(lab.core().cluster().anyNode().hasArchive()).isFalse();
        });
    }

    private Output bash(String option, String command) {
        return lab.run(List.of("bash", "-o", option, "-c", command), Map.of("no_proxy", "127.0.0.1"));
    }

    private String forTheLab(String command) {
        return command.replace("127.0.0.1:8181", URI.create(lab.rest().root()).getAuthority())
                .replace(READERS_CHECKOUT, Block.CHECKOUT.toString())
                // A busy machine may need longer than the default.
                .replaceAll("\\bchain-(add|load|remove) ", "$0--wait 60 ");
    }
}
