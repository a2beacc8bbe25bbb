package org.chainloom.model;

/** Two nodes of a request, by position, that must be kept apart. */
public final class Separation {
    /** What the two may not share. */
    public enum Scope {
        NODE,
        DEVICE
    }

    private final int first;
    private final int second;
    private final Scope scope;

    public Separation(int first, int second, Scope scope) {
        if (first == second) {
            throw new IllegalArgumentException("a node cannot be apart from itself; name two different nodes");
        }
        this.first = first;
        this.second = second;
        this.scope = scope;
    }

    public int first() {
        return first;
    }

    public int second() {
        return second;
    }

    public Scope scope() {
        return scope;
    }

    /** Whether these two hosts are far enough apart. */
    public boolean allows(Substrate substrate, int firstHost, int secondHost) {
        return scope == Scope.NODE ? firstHost != secondHost : !substrate.shareDevice(firstHost, secondHost);
    }
}
