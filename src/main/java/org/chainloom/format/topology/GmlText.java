package org.chainloom.format.topology;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;

/**
 * Bridges GML as it is published and GML as JGraphT takes it. The Zoo gives edges an {@code id} in quotes and NetworkX
 * writes exponents and INF, which the importer refuses; and it takes a backslash for a Java escape.
 */
final class GmlText {
    private static final Pattern TOKEN =
            Pattern.compile("\"[^\"]*+\"|#.*+|\\bid(?=\\s++\")|\\bweight(?=\\s)|\\bedge(?=\\s*+\\[)"
                    + "|(?<=\\s)[-+]?(?:[\\d.]++[eE][-+]?\\d++|(?:INF|NAN)\\b)|[\\[\\]]");

    private final String parsable;
    private int depth;
    private int edges;

    GmlText(String published) {
        parsable = TOKEN.matcher(published).replaceAll(token -> Matcher.quoteReplacement(adapt(token)));
    }

    String parsable() {
        return parsable;
    }

    /** The importer drops an edge without a word if it lacks an end. */
    void checkEdgeCount(int imported) {
        if (imported < edges) {
            throw new InputException(
                    "only " + imported + " of " + edges + " edges have a source and a target",
                    "give each edge both, as the whole numbers that are its nodes' ids");
        }
    }

    private String adapt(MatchResult match) {
        String token = match.group();
        switch (token.charAt(0)) {
            case '"':
                return token.replace('\\', '/');
            case '#':
                return "";
            case 'i':
                return "name";
            case 'w':
                // The importer insists that a weight is a plain number, though none is used.
                return "unused";
            case 'e':
                edges += depth == 1 ? 1 : 0;
                return token;
            case '[':
                if (++depth > Json.MAX_DEPTH) {
                    throw new InputException(
                            "the input is nested deeper than the limit of " + Json.MAX_DEPTH, "flatten it");
                }
                return token;
            case ']':
                if (--depth < 0) {
                    throw new InputException("a ] closes no [", "remove it");
                }
                return token;
            default:
                return '"' + token + '"';
        }
    }
}
