package org.chainloom.lab.manual;

import java.util.stream.Stream;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's {@code sh} blocks that start a lab with real switches. */
@InLab(InLab.Kind.OVS)
class RealScriptsTest {
    static Stream<Block> scripts() {
        return Block.all("sh").filter(block -> !block.script().isEmpty() && block.needsRealSwitches());
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void aScriptSucceeds(Block block, TestLab lab) {
        new Terminal(lab).run(block);
    }
}
