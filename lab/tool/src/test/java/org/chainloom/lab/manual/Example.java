package org.chainloom.lab.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A command of a {@code console} block, and the output that the page shows for it. */
final class Example {
    private static final String PROMPT = "(\\$|onos>|mininet>) ";
    /** A command runs on after a backslash and within single quotes. Its output runs to the next prompt. */
    private static final Pattern COMMAND = Pattern.compile(
            "(?m)^" + PROMPT + "((?:[^'\\\\\\n]++|'[^']*+'|\\\\(?s:.))*+)\\n((?:(?!" + PROMPT + ").*\\n)*)");

    private final String prompt;
    private final String command;
    private final String shown;

    private Example(MatchResult match) {
        prompt = match.group(1);
        command = match.group(2);
        shown = match.group(3);
    }

    static List<Example> of(Block block) {
        List<MatchResult> matches = COMMAND.matcher(block.text()).results().collect(Collectors.toList());
        assertThat(matches.stream().map(MatchResult::group).collect(Collectors.joining()))
                .as("the commands of %s, with their output", block)
                .isEqualTo(block.text());
        return matches.stream().map(Example::new).collect(Collectors.toList());
    }

    String prompt() {
        return prompt;
    }

    String command() {
        return command;
    }

    String shown() {
        return shown;
    }

    void assertIsShown(String output) {
        assertThat(squeezed(output))
                .as(command)
                .containsPattern(Stream.of(squeezed(shown).split(" ?\\.\\.\\. ?"))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*?")));
    }

    /** Neither the width of a column nor where a page breaks a long line is part of what it shows. */
    private static String squeezed(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
