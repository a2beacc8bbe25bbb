package org.chainloom.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Where a chain runs. */
public final class Route {
    private final List<Stop> stops;
    private final List<Segment> segments;
    private final double latency;
    private final Optional<Protection> protection;

    public Route(List<Stop> stops, List<Segment> segments, double latency) {
        this(stops, segments, latency, Optional.empty());
    }

    public Route(List<Stop> stops, List<Segment> segments, double latency, Optional<Protection> protection) {
        this.protection = protection;
        this.stops = List.copyOf(stops);
        this.segments = List.copyOf(segments);
        this.latency = latency;
    }

    /** In the order of the chain's nodes: one for each instance of a spread function, and none for a skipped one. */
    public List<Stop> stops() {
        return stops;
    }

    /** In the order of the chain's edges, then those of the way back. */
    public List<Segment> segments() {
        return segments;
    }

    /** In milliseconds, over the links of the slowest way through. */
    public double latency() {
        return latency;
    }

    /** Present if the chain asks for protection. */
    public Optional<Protection> protection() {
        return protection;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Route)) {
            return false;
        }
        Route that = (Route) other;
        return stops.equals(that.stops)
                && segments.equals(that.segments)
                && Double.compare(latency, that.latency) == 0
                && protection.equals(that.protection);
    }

    @Override
    public int hashCode() {
        return Objects.hash(stops, segments, latency);
    }
}
