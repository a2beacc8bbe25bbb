package org.chainloom.lab.sim;

import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.topology.Link;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;
import org.chainloom.lab.topology.Topology;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.MacAddress;

/** The cables, and what is at their ends: moves frames between switches, hosts and functions. */
final class Fabric {
    private static final long ACCESS_MBPS = 10_000;
    private static final int MAX_HOPS = 1000;

    private final List<SimulatedSwitch> switches = new ArrayList<>();
    private final Map<Port, Port> peers = new HashMap<>();
    private final Map<Port, SimulatedStation> plugged = new HashMap<>();
    private final Map<String, SimulatedStation> stations = new TreeMap<>();
    private final Set<Port> cut = new HashSet<>();
    private final Deque<Runnable> inFlight = new ArrayDeque<>();
    private final Detours detours = new Detours();
    private boolean moving;

    Fabric(Topology topology) {
        for (int dpid = 1; dpid <= topology.switches().size(); dpid++) {
            switches.add(new SimulatedSwitch(dpid, this));
        }
        for (Link link : topology.links()) {
            peers.put(link.a(), link.b());
            peers.put(link.b(), link.a());
            owner(link.a()).ports().add(link.a().number(), link.bandwidth());
            owner(link.b()).ports().add(link.b().number(), link.bandwidth());
        }
        Map<IPv4Address, MacAddress> neighbours = topology.stations().stream()
                .filter(Station::isAddressed)
                .collect(Collectors.toMap(host -> IPv4Address.of(host.ipv4()), host -> MacAddress.of(host.mac())));
        for (Station station : topology.stations()) {
            SimulatedStation simulated = new SimulatedStation(station, neighbours, this);
            stations.put(station.name(), simulated);
            station.arms().forEach(arm -> plug(arm, simulated));
        }
    }

    List<SimulatedSwitch> switches() {
        return switches;
    }

    private SimulatedSwitch owner(Port port) {
        return switches.get(port.dpid() - 1);
    }

    private void plug(Port port, SimulatedStation station) {
        plugged.put(port, station);
        owner(port).ports().add(port.number(), ACCESS_MBPS);
    }

    /** Carries a frame that leaves a switch to the other end of the port's cable. */
    void fromSwitch(Port port, Frame frame) {
        if (peers.containsKey(port)) {
            toSwitch(peers.get(port), frame);
        } else if (plugged.containsKey(port)) {
            carry(() -> plugged.get(port).receive(port, frame));
        }
    }

    void toSwitch(Port port, Frame frame) {
        carry(() -> owner(port).receive(port.number(), frame));
    }

    /** Moves a frame and all that it causes; what still circles after many hops is lost, as if its queue were full. */
    private void carry(Runnable hop) {
        inFlight.add(hop);
        if (moving) {
            return;
        }
        moving = true;
        try {
            for (int hops = 0; hops < MAX_HOPS && !inFlight.isEmpty(); hops++) {
                inFlight.remove().run();
            }
        } finally {
            inFlight.clear();
            moving = false;
        }
    }

    SimulatedStation station(String name) {
        return stations.get(name);
    }

    Detours detours() {
        return detours;
    }

    Map<String, Long> counts() {
        return Maps.transformValues(
                Maps.filterValues(stations, SimulatedStation::isFunction), SimulatedStation::packets);
    }

    void setCable(Port port, boolean up) {
        if (up) {
            cut.remove(port);
        } else {
            cut.add(port);
        }
        refresh(port);
    }

    private void refresh(Port port) {
        List<Port> ends = peers.containsKey(port) ? List.of(port, peers.get(port)) : List.of(port);
        boolean up =
                ends.stream().allMatch(end -> !cut.contains(end) && owner(end).isUp());
        ends.forEach(end -> owner(end).ports().setUp(end.number(), up));
        if (!up && plugged.containsKey(port)) {
            plugged.get(port).loseCarrier();
        }
    }

    void changeSwitch(int dpid, String event) {
        SimulatedSwitch sw = switches.get(dpid - 1);
        sw.change(event);
        sw.ports().numbers().forEach(number -> refresh(new Port(dpid, number)));
    }

    void changeStation(String name, String event) {
        SimulatedStation station = stations.get(name);
        if ("up".equals(event) || "down".equals(event)) {
            station.setHung(false);
            station.arms().forEach(arm -> setCable(arm, "up".equals(event)));
        } else if ("hang".equals(event)) {
            station.setHung(true);
        } else {
            station.setPresent("return".equals(event));
        }
    }

    /** Undoes every cut, fault and move. */
    void mend() {
        // All leave before any returns, since one may have taken another's port.
        List<SimulatedStation> moved =
                stations.values().stream().filter(SimulatedStation::hasMoved).collect(Collectors.toList());
        moved.forEach(this::unplug);
        moved.forEach(station -> replug(station, station.home()));
        cut.clear();
        for (SimulatedSwitch sw : switches) {
            sw.change("heal");
            changeSwitch(sw.dpid(), "up");
        }
        for (SimulatedStation station : stations.values()) {
            boolean returns = moved.contains(station) || !station.isPresent();
            station.setPresent(true);
            station.setHung(false);
            if (returns) {
                station.announce();
            }
        }
    }

    private void unplug(SimulatedStation station) {
        Port from = station.arms().get(0);
        plugged.remove(from);
        station.loseCarrier();
        cut.remove(from);
        owner(from).ports().remove(from.number());
    }

    private void replug(SimulatedStation station, Port to) {
        station.moveTo(to);
        plug(to, station);
        refresh(to);
    }

    void move(String name, Port to) {
        SimulatedStation station = stations.get(name);
        Port from = station.arms().get(0);
        if (!from.equals(to)) {
            if (peers.containsKey(to) || plugged.containsKey(to)) {
                throw new LabException("Port " + to + " is in use: choose another");
            }
            unplug(station);
            replug(station, to);
        }
    }
}
