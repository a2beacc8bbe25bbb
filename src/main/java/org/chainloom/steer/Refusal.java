package org.chainloom.steer;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Hop;
import org.chainloom.api.Reason;
import org.onosproject.net.DeviceId;

/** A well-formed chain that cannot be steered as things stand. */
public final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Reason reason;
    private final transient Optional<Hop> exhausted;
    private final transient Map<DeviceId, Reason> full;

    public Refusal(Reason.Code code, Object subject, String sentence) {
        this(new Reason(code, subject, sentence));
    }

    public Refusal(Reason reason) {
        this(reason, Optional.empty());
    }

    /** For switches that have no room for the chain's rules, of which there must be one. */
    public Refusal(Map<DeviceId, Reason> full) {
        this(full.values().iterator().next(), Optional.empty(), full);
    }

    Refusal(Reason reason, Optional<Hop> exhausted) {
        this(reason, exhausted, Map.of());
    }

    private Refusal(Reason reason, Optional<Hop> exhausted, Map<DeviceId, Reason> full) {
        super(reason.sentence(), null, false, false);
        this.reason = reason;
        this.exhausted = exhausted;
        this.full = ImmutableMap.copyOf(full);
    }

    /** What the chain's owner is told. */
    public Reason reason() {
        return reason;
    }

    /** The switches that have no room, if that is the cause. Another path may then do. */
    public Map<DeviceId, Reason> full() {
        return full;
    }

    /** The link that has run out of tags, if that is the cause. Another path may then do. */
    public Optional<Hop> exhausted() {
        return exhausted;
    }
}
