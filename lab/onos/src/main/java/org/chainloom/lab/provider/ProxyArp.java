package org.chainloom.lab.provider;

import org.onosproject.core.ApplicationId;
import org.onosproject.net.edge.EdgePortEvent;
import org.onosproject.net.edge.EdgePortListener;
import org.onosproject.net.edge.EdgePortService;
import org.onosproject.net.neighbour.DefaultNeighbourMessageHandler;
import org.onosproject.net.neighbour.NeighbourMessageHandler;
import org.onosproject.net.neighbour.NeighbourResolutionService;

/**
 * Has ONOS's own handler serve ARP and neighbour discovery on every port without a link. It answers where it knows
 * both hosts, and otherwise floods the question out of all those ports, a function's included.
 */
final class ProxyArp implements EdgePortListener {
    private final NeighbourMessageHandler handler = new DefaultNeighbourMessageHandler();
    private final NeighbourResolutionService neighbours;
    private final ApplicationId app;

    ProxyArp(NeighbourResolutionService neighbours, ApplicationId app) {
        this.neighbours = neighbours;
        this.app = app;
    }

    void start(EdgePortService edges, Lifetime lifetime) {
        edges.addListener(this);
        lifetime.atEnd(() -> neighbours.unregisterNeighbourHandlers(app));
        lifetime.atEnd(() -> edges.removeListener(this));
        edges.getEdgePoints().forEach(port -> neighbours.registerNeighbourHandler(port, handler, app));
    }

    @Override
    public void event(EdgePortEvent event) {
        if (event.type() == EdgePortEvent.Type.EDGE_PORT_ADDED) {
            neighbours.registerNeighbourHandler(event.subject(), handler, app);
        } else {
            neighbours.unregisterNeighbourHandler(event.subject(), handler, app);
        }
    }
}
