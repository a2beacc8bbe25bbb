package org.chainloom.planner.simulate;

import org.chainloom.model.Request;

/** A request that asks for a place at some time. Times are in seconds. */
public final class Arrival {
    /** The lifetime of a request that never leaves. */
    public static final double FOREVER = Double.POSITIVE_INFINITY;

    private final Request request;
    private final double time;
    private final double lifetime;

    public Arrival(Request request, double time, double lifetime) {
        this.request = request;
        this.time = time;
        this.lifetime = lifetime;
    }

    public Request request() {
        return request;
    }

    public double time() {
        return time;
    }

    /** When it leaves, if it is accepted. */
    public double departure() {
        return time + lifetime;
    }
}
