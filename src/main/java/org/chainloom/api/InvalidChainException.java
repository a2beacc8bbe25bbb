package org.chainloom.api;

/** A chain, function or argument that makes no sense, whatever the network looks like. Nothing has changed. */
public final class InvalidChainException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_QUOTED = 80;

    private final String field;

    public InvalidChainException(String field, Object value, String remedy) {
        super(field + " \"" + printable(String.valueOf(value)) + "\": " + remedy);
        this.field = field;
    }

    private static String printable(String value) {
        String shown = value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "..." : value;
        return shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
    }

    /** The name of the field at fault, as it is spelled in a chain's JSON. */
    public String field() {
        return field;
    }
}
