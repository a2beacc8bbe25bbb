package org.chainloom.api;

import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** A declared function instance and its present condition. */
public final class FunctionView {
    private final FunctionInstance instance;
    private final Optional<ConnectPoint> in;
    private final Optional<ConnectPoint> out;
    private final Optional<String> unavailable;
    private final Usage usage;
    private final Optional<ProbeState> probeState;

    public FunctionView(
            FunctionInstance instance,
            Optional<ConnectPoint> in,
            Optional<ConnectPoint> out,
            Optional<String> unavailable,
            Usage usage) {
        this(instance, in, out, unavailable, usage, Optional.empty());
    }

    public FunctionView(
            FunctionInstance instance,
            Optional<ConnectPoint> in,
            Optional<ConnectPoint> out,
            Optional<String> unavailable,
            Usage usage,
            Optional<ProbeState> probeState) {
        this.instance = instance;
        this.in = in;
        this.out = out;
        this.unavailable = unavailable;
        this.usage = usage;
        this.probeState = probeState;
    }

    public FunctionInstance instance() {
        return instance;
    }

    /** Where it is plugged in now; empty while its host is unknown. */
    public Optional<ConnectPoint> in() {
        return in;
    }

    public Optional<ConnectPoint> out() {
        return out;
    }

    /** Why no new chain can use it, if none can. */
    public Optional<String> unavailable() {
        return unavailable;
    }

    public Usage usage() {
        return usage;
    }

    /** Empty unless it has a probe. */
    public Optional<ProbeState> probeState() {
        return probeState;
    }
}
