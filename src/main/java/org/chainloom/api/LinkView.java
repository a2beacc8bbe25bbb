package org.chainloom.api;

/** One direction of a link between two switches. */
public final class LinkView {
    private final Hop hop;
    private final double latency;
    private final Usage usage;

    public LinkView(Hop hop, double latency, Usage usage) {
        this.hop = hop;
        this.latency = latency;
        this.usage = usage;
    }

    public Hop hop() {
        return hop;
    }

    /** In milliseconds. */
    public double latency() {
        return latency;
    }

    public Usage usage() {
        return usage;
    }
}
