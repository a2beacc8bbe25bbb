package org.chainloom.steer;

import java.util.Optional;
import org.chainloom.api.Hop;
import org.chainloom.api.Reason;

/** A well-formed chain that cannot be steered as things stand. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Reason reason;
    private final transient Optional<Hop> exhausted;

    public Refusal(Reason.Code code, Object subject, String sentence) {
        this(new Reason(code, subject, sentence));
    }

    public Refusal(Reason reason) {
        this(reason, Optional.empty());
    }

    Refusal(Reason reason, Optional<Hop> exhausted) {
        super(reason.sentence(), null, false, false);
        this.reason = reason;
        this.exhausted = exhausted;
    }

    /** What the chain's owner is told. */
    public Reason reason() {
        return reason;
    }

    /** The link that has run out of tags, if that is the cause. Another path may then do. */
    public Optional<Hop> exhausted() {
        return exhausted;
    }
}
