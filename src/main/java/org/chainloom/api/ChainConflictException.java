package org.chainloom.api;

/** A different chain already has the name. Nothing has changed. */
public final class ChainConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ChainConflictException(String name) {
        super("name \"" + name + "\": a different chain has this name; replace that one, or choose another name");
    }
}
