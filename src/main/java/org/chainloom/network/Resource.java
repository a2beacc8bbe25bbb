package org.chainloom.network;

import java.util.List;
import java.util.Optional;
import org.chainloom.api.Hop;
import org.onosproject.net.ConnectPoint;

/** Something with a capacity, named so that it is the same thing in every snapshot of the network. */
public final class Resource {
    private enum Kind {
        OUTBOUND,
        INBOUND,
        FUNCTION
    }

    private final Kind kind;
    private final Object subject;
    private final int hash;

    private Resource(Kind kind, Object subject) {
        this.kind = kind;
        this.subject = subject;
        this.hash = 31 * subject.hashCode() + kind.name().hashCode();
    }

    /** What a switch sends out of a port, onto a link or to whatever is plugged in. */
    public static Resource outbound(ConnectPoint port) {
        return new Resource(Kind.OUTBOUND, port);
    }

    /** What a switch receives on a port. */
    public static Resource inbound(ConnectPoint port) {
        return new Resource(Kind.INBOUND, port);
    }

    /** The two that a link takes. */
    public static List<Resource> of(Hop link) {
        return List.of(outbound(link.src()), inbound(link.dst()));
    }

    public static Resource function(String instance) {
        return new Resource(Kind.FUNCTION, instance);
    }

    public Optional<ConnectPoint> port() {
        return kind == Kind.FUNCTION ? Optional.empty() : Optional.of((ConnectPoint) subject);
    }

    public Optional<String> instance() {
        return kind == Kind.FUNCTION ? Optional.of((String) subject) : Optional.empty();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Resource
                && kind == ((Resource) other).kind
                && subject.equals(((Resource) other).subject);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return (kind == Kind.FUNCTION ? "function " : "port ") + subject;
    }
}
