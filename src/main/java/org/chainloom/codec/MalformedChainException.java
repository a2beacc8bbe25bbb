package org.chainloom.codec;

import org.chainloom.text.InputException;

/** One chain of a batch cannot be read. */
public final class MalformedChainException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String chain;
    private final InputException fault;

    MalformedChainException(String chain, InputException fault) {
        super("chain \"" + chain + "\": " + fault.getMessage(), fault);
        this.chain = chain;
        this.fault = fault;
    }

    /** Its name, safe to print. */
    public String chain() {
        return chain;
    }

    public InputException fault() {
        return fault;
    }
}
