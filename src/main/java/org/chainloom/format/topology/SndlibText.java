package org.chainloom.format.topology;

import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;

/** Reads a network in SNDlib's native format: sections such as {@code NODES ( ... )}, with one entry on each line. */
final class SndlibText {

    private static final Pattern TOKEN = Pattern.compile("[()]|[^()\\s\\h]++");
    private static final Pattern HEADER = Pattern.compile("(?i)\\?SNDlib.*?type\\h*:\\h*(\\w++)");
    private static final Pattern UNIT = Pattern.compile("(?i)unit\\h*+=(.*)");
    private static final List<String> SECTIONS = List.of("META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS");

    private final ListMultimap<String, Line> sections = ArrayListMultimap.create();

    /** The section that is open, and how many brackets are. */
    private String section = "";

    private int depth;

    private SndlibText() {}

    static Topology read(String text) {
        SndlibText file = new SndlibText();
        int number = 0;
        for (String line : Splitter.onPattern("\r\n|[\r\n]").split(text)) {
            int comment = line.indexOf('#');
            file.take(new Line(++number, Words.trim(comment < 0 ? line : line.substring(0, comment))));
        }
        if (file.depth > 0) {
            throw new InputException(
                    "the file ends inside the section " + file.section, "close it with ), or fetch the whole file");
        }
        return file.network();
    }

    private void take(Line line) {
        if (line.tokens.isEmpty()) {
            return;
        }
        if (depth == 0 && line.text.startsWith("?")) {
            Matcher header = HEADER.matcher(line.text);
            if (header.lookingAt() && !header.group(1).equalsIgnoreCase("network")) {
                throw new InputException(
                        "this is SNDlib's " + Words.excerpt(header.group(1)) + " file, not a network",
                        "give the network file that it belongs to");
            }
            return;
        }
        if (depth == 0) {
            section = line.tokens.get(0).toUpperCase(Locale.ROOT);
            if (!SECTIONS.contains(section) || !line.shape.matches("w\\(\\)?")) {
                throw line.malformed("the start of a section, such as NODES ( or LINKS (");
            }
            depth = line.opened();
        } else if (depth == 1 && line.shape.equals(")")) {
            depth = 0;
        } else if (section.equals("ADMISSIBLE_PATHS")) {
            if (depth == 1) {
                sections.put(section, line);
            }
            depth = Math.max(0, depth + line.opened());
        } else {
            sections.put(section, line);
        }
    }

    private Topology network() {
        Sndlib network = new Sndlib(sections.get("META").stream()
                .map(line -> UNIT.matcher(line.text))
                .filter(Matcher::matches)
                .map(unit -> Field.of("unit", unit.group(1)))
                .findFirst());
        for (Line line : sections.get("NODES")) {
            line.expect("w(\\((ww)?\\)(\\(w*\\)){0,2})?", "ID ( X Y )");
            network.addNode(
                    line.field(0, "id"),
                    line.shape.startsWith("w(ww)") ? List.of(line.field(2, "x"), line.field(3, "y")) : List.of(),
                    false);
        }
        for (Line line : sections.get("LINKS")) {
            line.expect(
                    "w\\(ww\\)(wwww(\\((ww)*+\\))?)?",
                    "ID ( SOURCE TARGET ) CAPACITY COST ROUTING_COST SETUP_COST ( MODULE COST ... )");
            List<Field> modules = new ArrayList<>();
            for (int at = "w(ww)wwww(".length(); at < line.tokens.size() - 1; at += 2) {
                modules.add(line.field(at, "module"));
            }
            network.addLink(
                    line.field(2, "source"),
                    line.field(3, "target"),
                    line.tokens.size() > 5 ? Optional.of(line.field(5, "capacity")) : Optional.empty(),
                    modules);
        }
        for (Line line : sections.get("DEMANDS")) {
            line.expect("w\\(ww\\)www", "ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH");
            network.addDemand(
                    line.field(0, "id"),
                    line.field(2, "source"),
                    line.field(3, "target"),
                    Optional.of(line.field(5, "routing unit")),
                    line.field(6, "value"));
            if (!line.tokens.get(7).equalsIgnoreCase("UNLIMITED")) {
                network.noteHopLimit();
            }
        }
        sections.get("ADMISSIBLE_PATHS").forEach(line -> network.noteAdmissiblePaths());
        return network.finish();
    }

    private static final class Line {
        private final int number;
        private final String text;
        private final List<String> tokens;

        /** One character for each token: a bracket as it is, and w for a word. */
        private final String shape;

        Line(int number, String text) {
            this.number = number;
            this.text = text;
            tokens = TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toList());
            shape = tokens.stream()
                    .map(token -> token.equals("(") || token.equals(")") ? token : "w")
                    .collect(Collectors.joining());
        }

        int opened() {
            return shape.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
        }

        Field field(int position, String name) {
            return Field.of(name + " on line " + number, tokens.get(position));
        }

        void expect(String pattern, String form) {
            if (!shape.matches(pattern)) {
                throw malformed(form);
            }
        }

        InputException malformed(String form) {
            return Field.of("line " + number, text).invalid("is not in SNDlib's native format", "write " + form);
        }
    }
}
