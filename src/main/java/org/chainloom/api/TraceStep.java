package org.chainloom.api;

import java.util.Optional;
import java.util.OptionalInt;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;

/** What one switch does with a traced packet. */
public final class TraceStep {
    private final ConnectPoint in;
    private final Optional<String> rule;
    private final Optional<PortNumber> out;
    private final OptionalInt tag;
    private final Optional<String> instance;

    public TraceStep(
            ConnectPoint in,
            Optional<String> rule,
            Optional<PortNumber> out,
            OptionalInt tag,
            Optional<String> instance) {
        this.in = in;
        this.rule = rule;
        this.out = out;
        this.tag = tag;
        this.instance = instance;
    }

    public ConnectPoint in() {
        return in;
    }

    /** The rule that matches, in words; empty if none does. */
    public Optional<String> rule() {
        return rule;
    }

    public Optional<PortNumber> out() {
        return out;
    }

    /** The tag that the packet leaves with. */
    public OptionalInt tag() {
        return tag;
    }

    /** The function instance that the packet then passes or ends at. */
    public Optional<String> instance() {
        return instance;
    }
}
