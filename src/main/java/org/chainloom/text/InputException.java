package org.chainloom.text;

import java.util.Optional;

/** Input that cannot be used. The message says where, what is wrong, and what to do about it. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String field;
    private final int line;
    private final int column;
    private final String value;
    private final String problem;
    private final String remedy;

    /** A fault of the input as a whole. The remedy may be empty if the problem says it. */
    public InputException(String problem, String remedy) {
        this("", 0, 0, "", problem, remedy);
    }

    /** An empty field or value, or line 0, stands for one that is not known. */
    InputException(String field, int line, int column, String value, String problem, String remedy) {
        super(place(field, line, column)
                + (value.isEmpty() ? "" : value + " ")
                + problem
                + (remedy.isEmpty() ? "" : "; " + remedy));
        this.field = field;
        this.line = line;
        this.column = column;
        this.value = value;
        this.problem = problem;
        this.remedy = remedy;
    }

    private static String place(String field, int line, int column) {
        if (line == 0) {
            return field.isEmpty() ? "" : field + ": ";
        }
        String position = "line " + line + ", column " + column;
        return field.isEmpty() ? position + ": " : field + " (" + position + "): ";
    }

    /** The path of the field, such as {@code chains[2].bandwidth}. */
    public Optional<String> field() {
        return field.isEmpty() ? Optional.empty() : Optional.of(field);
    }

    /** Such as {@code line 3, column 14}. It reveals nothing of the contents. */
    public Optional<String> position() {
        return line == 0 ? Optional.empty() : Optional.of("line " + line + ", column " + column);
    }

    /** The offending value as JSON, shortened if it is long. */
    public Optional<String> value() {
        return value.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
