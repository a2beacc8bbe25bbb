package org.chainloom.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void columnsLineUpAlsoAfterWideAndCombiningCharacters() {
        assertThat(new Table()
                        .row("NAME", "STATE")
                        .row("防火墙", 1)
                        .row("e\u0301", "")
                        .row("e\u0301", 2)
                        .lines())
                .containsExactly("NAME    STATE", "防火墙  1", "e\u0301", "e\u0301       2");
    }

    @Test
    void aCellCannotSteerTheTerminalOrForgeALine() {
        assertThat(new Table().row("a\u001b[2J\nb").lines())
                .singleElement()
                .asString()
                .contains("[2J")
                .doesNotContain("\u001b", "\n");
    }
}
