package org.chainloom.api;

/** Something in the operator's set-up that breaks a promise, or may. */
public final class Finding {
    /** How sure a finding is. */
    public enum Severity {
        /** It has been seen. */
        PROBLEM,
        /** ONOS cannot see it, or it does no harm yet. */
        REMINDER
    }

    private final String code;
    private final Severity severity;
    private final String message;
    private final String remedy;

    public Finding(String code, Severity severity, String message, String remedy) {
        this.code = code;
        this.severity = severity;
        this.message = message;
        this.remedy = remedy;
    }

    /** The kind of finding, such as {@code no-arp-responder}. Unlike the texts, it stays the same across releases. */
    public String code() {
        return code;
    }

    public Severity severity() {
        return severity;
    }

    public String message() {
        return message;
    }

    public String remedy() {
        return remedy;
    }

    @Override
    public String toString() {
        return code + ": " + message;
    }
}
