package org.chainloom.lab.host;

/** A failure that the user can act on, and that is shown without a stack trace. */
public final class LabException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LabException(String message) {
        super(message);
    }

    public LabException(String message, Throwable cause) {
        super(message + ": " + cause, cause);
    }
}
