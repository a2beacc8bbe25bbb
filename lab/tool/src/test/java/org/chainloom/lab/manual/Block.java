package org.chainloom.lab.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.host.Home;

/** A fenced block of a page of the manual. {@code docs/contributing.md} says what must hold of each kind. */
final class Block {
    static final Path CHECKOUT = Home.fromEnvironment().checkout("");
    static final String NOT_RUN = "# Not run by the tests: ";

    private static final Pattern FENCED = Pattern.compile("(?ms)^```([^\\n]*)\\n(.*?)^```$");
    /** Every run of the tests does these anyway: it builds, has a lab, and runs the demo. */
    private static final Pattern DONE_ANYWAY = Pattern.compile("(?m)^(mvn -DskipTests package|bin/demo|bin/test"
            + "|bin/lab (down|up( --sim| --ovs)?( --topology full)?))( +#.*)?\\n");

    private final String page;
    private final String kind;
    private final String text;

    private Block(String page, String kind, String text) {
        this.page = page;
        this.kind = kind;
        this.text = text;
    }

    static List<String> pages() {
        try (Stream<Path> files = Stream.concat(Files.list(CHECKOUT), Files.list(CHECKOUT.resolve("docs")))) {
            return files.map(file -> CHECKOUT.relativize(file).toString())
                    .filter(name -> name.endsWith(".md"))
                    .sorted()
                    .collect(Collectors.toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String read(String page) {
        try {
            return Files.readString(CHECKOUT.resolve(page));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Block> of(String page) {
        return FENCED.matcher(read(page))
                .results()
                .map(block -> new Block(page, block.group(1), block.group(2)))
                .collect(Collectors.toList());
    }

    static Stream<Block> all(String kind) {
        return pages().stream().flatMap(page -> of(page).stream()).filter(block -> block.kind.equals(kind));
    }

    String kind() {
        return kind;
    }

    String text() {
        return text;
    }

    /** Returns what the tests have to run of an {@code sh} block, which may be nothing. */
    String script() {
        return text.startsWith(NOT_RUN)
                ? ""
                : DONE_ANYWAY.matcher(text).replaceAll("").strip();
    }

    boolean needsRealSwitches() {
        return text.contains("bin/lab up --ovs");
    }

    @Override
    public String toString() {
        return page + ": " + text.lines().findFirst().orElse("");
    }
}
