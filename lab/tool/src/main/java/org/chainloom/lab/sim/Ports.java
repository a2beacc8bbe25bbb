package org.chainloom.lab.sim;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatsEntry;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** A switch's ports. Every change is reported to its controllers. */
final class Ports {
    private static final long MAX_KBPS = 0xffffffffL;

    private final Map<Integer, OFPortDesc> ports = new TreeMap<>();
    private final Multiset<Integer> received = HashMultiset.create();
    private final Multiset<Integer> sent = HashMultiset.create();
    private final int dpid;
    private final Consumer<OFMessage> controllers;

    Ports(int dpid, Consumer<OFMessage> controllers) {
        this.dpid = dpid;
        this.controllers = controllers;
    }

    void add(int number, long megabits) {
        put(
                OFPortReason.ADD,
                Connection.OF
                        .buildPortDesc()
                        .setPortNo(OFPort.of(number))
                        .setName("s" + dpid + "-eth" + number)
                        .setHwAddr(MacAddress.of(0x0200_0000_0000L | ((long) dpid << 16) | number))
                        .setCurrSpeed(Math.min(MAX_KBPS, megabits * 1000))
                        .build());
    }

    void remove(int number) {
        report(OFPortReason.DELETE, ports.remove(number));
    }

    void setUp(int number, boolean up) {
        if (up != isUp(number)) {
            put(
                    OFPortReason.MODIFY,
                    ports.get(number)
                            .createBuilder()
                            .setState(up ? Set.of() : Set.of(OFPortState.LINK_DOWN))
                            .build());
        }
    }

    private void put(OFPortReason reason, OFPortDesc port) {
        ports.put(port.getPortNo().getPortNumber(), port);
        report(reason, port);
    }

    private void report(OFPortReason reason, OFPortDesc port) {
        controllers.accept(
                Connection.OF.buildPortStatus().setReason(reason).setDesc(port).build());
    }

    boolean isUp(int number) {
        return ports.containsKey(number) && ports.get(number).getState().isEmpty();
    }

    /** Counts a frame in, if the port is up. */
    boolean receive(int number) {
        return isUp(number) && received.add(number);
    }

    /** Counts a frame out, if the port is up. */
    boolean send(int number) {
        return isUp(number) && sent.add(number);
    }

    List<Integer> numbers() {
        return List.copyOf(ports.keySet());
    }

    List<OFPortDesc> descriptions() {
        return List.copyOf(ports.values());
    }

    List<OFPortStatsEntry> statistics() {
        return ports.keySet().stream()
                .map(number -> Connection.OF
                        .buildPortStatsEntry()
                        .setPortNo(OFPort.of(number))
                        .setRxPackets(U64.of(received.count(number)))
                        .setTxPackets(U64.of(sent.count(number)))
                        .build())
                .collect(Collectors.toList());
    }
}
