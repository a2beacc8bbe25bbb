package org.chainloom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsAnywhereTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "chain-add w a b 1 fw -m x=1 -s ids     | chain-add -m x=1 -s w a b 1 fw ids",
                "onos:chains w -s failed --json         | onos:chains -s failed --json w",
                "chain-load f --wait=3 --dry-run        | chain-load --wait=3 --dry-run f",
                "chains 'a  -j' \"b \\\" -j\" c\\ -j -j | chains -j 'a  -j' \"b \\\" -j\" c\\ -j",
                "chain-remove a -j -- --all             | chain-remove -j -- a --all",
                "chains (echo -j) -j > file             | chains -j (echo -j) > file",
                "chain-remove a b --wait                | chain-remove --wait",
            })
    void optionsMoveBeforeTheArguments(String typed, String reordered) {
        assertThat(OptionsAnywhere.reorder(typed)).isEqualTo(reordered);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "chains a --unknown",
                "chains a\nchains -j",
                "chains { a -j }",
                "chains a # -j",
                "chains 'a -j"
            })
    void whatIsNotUnderstoodIsLeftToKaraf(String typed) {
        assertThat(OptionsAnywhere.reorder(typed)).isEqualTo(typed);
    }
}
