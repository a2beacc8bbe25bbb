package org.chainloom.api;

import org.onosproject.net.ConnectPoint;

/** A port at the edge of the network that serves a host, a function or an end of a chain. */
public final class PortView {
    private final ConnectPoint port;
    private final Usage inbound;
    private final Usage outbound;

    public PortView(ConnectPoint port, Usage inbound, Usage outbound) {
        this.port = port;
        this.inbound = inbound;
        this.outbound = outbound;
    }

    public ConnectPoint port() {
        return port;
    }

    /** From the port into the network. */
    public Usage inbound() {
        return inbound;
    }

    public Usage outbound() {
        return outbound;
    }
}
