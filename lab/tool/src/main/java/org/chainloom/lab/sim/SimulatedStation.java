package org.chainloom.lab.sim;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.MacAddress;

/** A host or function at the end of simulated cables. */
final class SimulatedStation {
    private final Station station;
    private final Map<IPv4Address, MacAddress> neighbours;
    private final Fabric fabric;
    private final List<String> arrivals = new ArrayList<>();
    private List<Port> arms;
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
        if (present && station.isAddressed()) {
            Port arm = Iterables.getLast(arms);
            fabric.toSwitch(arm, Frame.arpAnnouncement(mac(), ip()));
            station.ipv6()
                    .ifPresent(ip -> fabric.toSwitch(arm, Frame.neighbourAdvertisement(mac(), IPv6Address.of(ip))));
        }
    }

    void send(SimulatedStation to, int port) {
        fabric.toSwitch(arms.get(0), Frame.udp(mac(), to.mac(), ip(), to.ip(), port));
    }

    /** Returns the way of each packet that has arrived since the last call. */
    List<String> takeArrivals() {
        List<String> taken = List.copyOf(arrivals);
        arrivals.clear();
        return taken;
    }

    void receive(Port arm, Frame frame) {
        if (!present || frame.isControl()) {
            return;
        }
        if (station.isAddressed() && (frame.isTagged() || !frame.has(MatchField.ETH_DST, mac()))) {
            return;
        }
        packets++;
        Port out = arm.equals(arms.get(0)) ? Iterables.getLast(arms) : arms.get(0);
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

    private void route(Port out, Frame frame) {
        frame.get(MatchField.IPV4_DST)
                .map(neighbours::get)
                .ifPresent(next -> fabric.toSwitch(
                        out, frame.with(MatchField.ETH_SRC, mac()).with(MatchField.ETH_DST, next)));
    }
}
