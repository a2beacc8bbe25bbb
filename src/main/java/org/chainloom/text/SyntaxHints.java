package org.chainloom.text;

/** Replaces the parsers' syntax errors, which quote the input, by remedies that do not. */
final class SyntaxHints {
    /** A part of Jackson's message and the remedy for it; the first match counts. */
    private static final String[][] HINTS = {
        {"end-of-input", "it ends too soon, so close every quote and bracket"},
        {"comment", "remove the comment"},
        {"code 8220", "use straight double quotes, not typographic ones"},
        {"code 8221", "use straight double quotes, not typographic ones"},
        {"code 160)", "replace the non-breaking space by a plain one"},
        {"code 39)", "use double quotes, not single ones"},
        {"close marker", "close each { with } and each [ with ]"},
        {"expecting comma", "put a comma between entries, and a number with a unit in double quotes"},
        {"colon", "put a colon after the field's name"},
        {"start field name", "put the field's name in double quotes, or remove the comma before the }"},
        {"code 93)", "remove the comma before the ]"},
        {"CTRL-CHAR", "close the quote before the line ends, and escape control characters"},
        {"escape", "write a backslash as \\\\"},
        {"numeric value", "write numbers like 0.5, without a plus sign or leading zeros"},
    };

    /** How the YAML parser's message starts, and the remedy for it. */
    private static final String[][] YAML_HINTS = {
        {"found character '\\t", "indent with spaces, not tabs"},
        {"found character", "put text that starts with @, % or ` in quotes"},
        {"mapping values", "indent the fields of one object alike, and quote text that holds \": \" or ends in a colon"
        },
        {"could not find", "put a colon and a space after the field's name"},
        {"found unexpected", "close the quote"},
        {"expected ','", "put a comma between entries, and close each { with } and each [ with ]"},
        {"found unknown escape", "write a backslash as \\\\, or use single quotes"},
    };

    private SyntaxHints() {}

    static String yamlRemedy(String parserMessage) {
        for (String[] hint : YAML_HINTS) {
            if (parserMessage.startsWith(hint[0])) {
                return hint[1];
            }
        }
        return "indent the entries of one list or object alike, and put unusual text in quotes";
    }

    static String remedy(String jacksonMessage) {
        // This message holds a whole word of the input, which must not select the hint.
        if (!jacksonMessage.startsWith("Unrecognized token")) {
            for (String[] hint : HINTS) {
                if (jacksonMessage.contains(hint[0])) {
                    return hint[1];
                }
            }
        }
        return "give a value here, with text in double quotes";
    }
}
