package org.chainloom.lab.sim;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv4AddressWithMask;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.MacAddress;

/** A host or function at the end of simulated cables. */
final class SimulatedStation {
    private static final MacAddress GATEWAY = MacAddress.of("02:00:00:00:00:fe");
    private static final IPv4AddressWithMask NO_ROUTE = IPv4AddressWithMask.of("192.0.2.0/24");

    private final Station station;
    private final Map<IPv4Address, MacAddress> neighbours;
    private final Fabric fabric;
    private final List<String> arrivals = new ArrayList<>();
    private final Set<IPv4Address> asked = new HashSet<>();
    private List<Port> arms;
    private boolean hung;
    private boolean present = true;
    private long packets;

    SimulatedStation(Station station, Map<IPv4Address, MacAddress> neighbours, Fabric fabric) {
        this.station = station;
        this.neighbours = neighbours;
        this.fabric = fabric;
        this.arms = station.arms();
    }

    List<Port> arms() {
        return arms;
    }

    Port home() {
        return station.arms().get(0);
    }

    boolean hasMoved() {
        return !arms.get(0).equals(home());
    }

    void moveTo(Port port) {
        arms = List.of(port);
    }

    void setPresent(boolean present) {
        this.present = present;
    }

    boolean isPresent() {
        return present;
    }

    void setHung(boolean hung) {
        this.hung = hung;
    }

    /** Linux forgets its neighbours with its carrier. */
    void loseCarrier() {
        asked.clear();
    }

    boolean isFunction() {
        return station.kind() != Station.Kind.HOST;
    }

    long packets() {
        return packets;
    }

    private MacAddress mac() {
        return MacAddress.of(station.mac());
    }

    private IPv4Address ip() {
        return IPv4Address.of(station.ipv4());
    }

    void announce() {
        speak(Optional.empty());
    }

    /** Tells one host its addresses. */
    void greet(SimulatedStation other) {
        speak(Optional.of(other));
    }

    private void speak(Optional<SimulatedStation> listener) {
        if (present && station.isAddressed()) {
            Port arm = Iterables.getLast(arms);
            fabric.toSwitch(
                    arm,
                    listener.flatMap(other -> Frame.arpRequest(other.mac(), other.ip(), ip())
                                    .arpReply(mac(), ip()))
                            .orElseGet(() -> Frame.arpRequest(mac(), ip(), ip())));
            station.ipv6()
                    .ifPresent(ip -> fabric.toSwitch(
                            arm,
                            Frame.neighbourAnnouncement(
                                    mac(), IPv6Address.of(ip), listener.map(SimulatedStation::mac))));
        }
    }

    /** Asks for the receiver's address the first time, but does not wait for the answer. */
    void send(SimulatedStation to, int port) {
        if (present && asked.add(to.ip())) {
            fabric.toSwitch(arms.get(0), Frame.arpRequest(mac(), ip(), to.ip()));
        }
        fabric.toSwitch(arms.get(0), Frame.udp(mac(), to.mac(), ip(), to.ip(), port));
    }

    /** Returns the way of each packet that has arrived since the last call. */
    List<String> takeArrivals() {
        List<String> taken = List.copyOf(arrivals);
        arrivals.clear();
        return taken;
    }

    void receive(Port arm, Frame frame) {
        if (!present || hung) {
            return;
        }
        Port out = arm.equals(arms.get(0)) ? Iterables.getLast(arms) : arms.get(0);
        if (frame.isControl()) {
            discover(arm, out, frame);
            return;
        }
        if (station.isAddressed() && (frame.isTagged() || !frame.has(MatchField.ETH_DST, mac()))) {
            return;
        }
        packets++;
        Frame passed = frame.through(station.name());
        switch (station.kind()) {
            case HOST:
                arrivals.add(String.join(",", frame.functions()));
                break;
            case INLINE:
                fabric.toSwitch(out, passed);
                break;
            case ROUTED:
                route(out, passed);
                break;
            case NAT:
                route(out, passed.with(MatchField.IPV4_SRC, ip()));
                break;
            default:
                break;
        }
    }

    /** Passes or answers a frame of link or neighbour discovery. Those are not counted. */
    private void discover(Port arm, Port out, Frame frame) {
        if (station.kind() == Station.Kind.INLINE) {
            if (!station.isBridge()
                    || !frame.get(MatchField.ETH_DST).orElseThrow().isLLDPAddress()) {
                fabric.toSwitch(out, frame);
            }
        } else if (station.isAddressed() && arm.equals(Iterables.getLast(arms))) {
            frame.arpReply(mac(), ip()).ifPresent(reply -> fabric.toSwitch(arm, reply));
        }
    }

    private void route(Port out, Frame frame) {
        frame.get(MatchField.IPV4_DST)
                .filter(destination -> !NO_ROUTE.contains(destination))
                .map(destination -> neighbours.getOrDefault(destination, GATEWAY))
                .ifPresent(next -> fabric.toSwitch(
                        out, frame.with(MatchField.ETH_SRC, mac()).with(MatchField.ETH_DST, next)));
    }
}
