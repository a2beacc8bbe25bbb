package org.chainloom.steer;

import java.util.Optional;
import org.chainloom.api.Hop;

/** A well-formed chain that cannot be steered as things stand. The message is the reason that its owner is given. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Optional<Hop> exhausted;

    public Refusal(String reason) {
        this(reason, Optional.empty());
    }

    Refusal(String reason, Optional<Hop> exhausted) {
        super(reason, null, false, false);
        this.exhausted = exhausted;
    }

    /** The link that has run out of tags, if that is the cause. Another path may then do. */
    public Optional<Hop> exhausted() {
        return exhausted;
    }
}
