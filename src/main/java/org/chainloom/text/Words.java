package org.chainloom.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Compares, suggests and quotes the names that users write. */
public final class Words {
    private static final int MAX_EXCERPT = 60;
    private static final int MAX_LISTED = 20;

    private Words() {}

    /** How a constant is written in files and flags: {@code NOT_FOUND} is {@code not-found}. */
    public static String keyword(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The remedy for a word that is not among the known ones: the nearest of them, and all if they are few. */
    public static String suggest(String word, Collection<String> known) {
        Optional<String> nearest = nearest(word, known);
        if (nearest.isPresent()) {
            return "did you mean \"" + excerpt(nearest.get()) + "\"?";
        }
        if (known.isEmpty() || known.size() > MAX_LISTED) {
            return "correct or remove it";
        }
        return "use one of " + String.join(", ", known);
    }

    /** The known word that is fewest edits away, if the word can be taken for a slip or a short form of it. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String wanted = fold(excerpt(word));
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : known) {
            String folded = fold(excerpt(candidate));
            int edits = edits(wanted, folded);
            boolean related = Math.min(wanted.length(), folded.length()) > 2
                    && (folded.contains(wanted) || wanted.contains(folded));
            if (edits < least && (related || 5 * edits <= 2 * Math.max(wanted.length(), folded.length()) + 1)) {
                nearest = candidate;
                least = edits;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Text that is safe in a one-line message: shortened, with control characters escaped. */
    public static String excerpt(String text) {
        return text.length() > MAX_EXCERPT ? printable(text.substring(0, MAX_EXCERPT)) + "..." : printable(text);
    }

    /** Text with its control characters escaped, so that it cannot forge a line or steer a terminal. */
    public static String printable(String text) {
        StringBuilder printable = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            printable.append(Character.isISOControl(c) ? String.format("\\u%04x", (int) c) : String.valueOf(c));
        }
        return printable.toString();
    }

    /** Without the spaces around it, non-breaking and zero-width ones included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B');
    }

    /** Whether two keywords differ only in letter case and in how their words are joined. */
    public static boolean same(String a, String b) {
        return fold(a).equals(fold(b));
    }

    static String fold(String word) {
        return trim(word)
                .toLowerCase(Locale.ROOT)
                .replace("-", "")
                .replace("_", "")
                .replace(" ", "");
    }

    /** The fewest insertions, deletions, substitutions and swaps of neighbours that turn one word into the other. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
