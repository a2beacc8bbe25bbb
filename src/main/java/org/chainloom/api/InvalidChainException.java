package org.chainloom.api;

/** A chain, function or argument that makes no sense, whatever the network looks like. Nothing has changed. */
public final class InvalidChainException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_QUOTED = 80;

    private final String field;
    private final String value;
    private final String remedy;

    public InvalidChainException(String field, Object value, String remedy) {
        super(field + " \"" + printable(String.valueOf(value)) + "\": " + remedy);
        this.field = field;
        this.value = printable(String.valueOf(value));
        this.remedy = remedy;
    }

    private static String printable(String value) {
        String shown = value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "..." : value;
        return shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }

    /** The name of the field at fault, as it is spelled in a chain's JSON. */
    public String field() {
        return field;
    }

    /** The offending value, shortened if it is long. */
    public String value() {
        return value;
    }

    public String remedy() {
        return remedy;
    }
}
