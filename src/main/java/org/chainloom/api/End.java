package org.chainloom.api;

import java.util.Objects;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** A place at the edge of the network: a fixed port, or a host wherever it is. */
public final class End {
    private final Optional<ConnectPoint> port;
    private final Optional<HostId> host;

    private End(Optional<ConnectPoint> port, Optional<HostId> host) {
        this.port = port;
        this.host = host;
    }

    public static End of(ConnectPoint port) {
        return new End(Optional.of(port), Optional.empty());
    }

    public static End of(HostId host) {
        return new End(Optional.empty(), Optional.of(host));
    }

    /** Present exactly when {@link #host()} is not. */
    public Optional<ConnectPoint> port() {
        return port;
    }

    public Optional<HostId> host() {
        return host;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof End && port.equals(((End) other).port) && host.equals(((End) other).host);
    }

    @Override
    public int hashCode() {
        return Objects.hash(port, host);
    }

    @Override
    public String toString() {
        return port.map(ConnectPoint::toString)
                .orElseGet(() -> host.orElseThrow().toString());
    }
}
