package org.chainloom.lab.sim;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.chainloom.lab.topology.Port;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketInReason;
import org.projectfloodlight.openflow.protocol.OFPacketOut;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPopMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionMeter;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;

/** A switch's datapath, and the faults that it has been told to have. */
final class SimulatedSwitch {
    private final int dpid;
    private final Fabric fabric;
    private final Set<Connection> connections = new LinkedHashSet<>();
    private final FlowTable table = new FlowTable();
    private final Set<Long> meters = new TreeSet<>();
    private final Ports ports;
    private final GroupTable groups;
    private OptionalInt room = OptionalInt.empty();
    private boolean up = true;
    private boolean connected = true;
    private boolean meterless;
    private boolean refusing;
    private boolean silent;

    SimulatedSwitch(int dpid, Fabric fabric) {
        this.dpid = dpid;
        this.fabric = fabric;
        this.ports = new Ports(dpid, status -> connections.forEach(connection -> connection.tell(status)));
        this.groups = new GroupTable(table, ports);
    }

    int dpid() {
        return dpid;
    }

    Ports ports() {
        return ports;
    }

    FlowTable table() {
        return table;
    }

    GroupTable groups() {
        return groups;
    }

    /** Returns the ids of its meters, which are kept and reported but police nothing. */
    Set<Long> meters() {
        return meters;
    }

    Set<Connection> connections() {
        return connections;
    }

    boolean isUp() {
        return up;
    }

    /** Tells whether it can reach its controllers. */
    boolean isConnected() {
        return connected;
    }

    boolean isMeterless() {
        return meterless;
    }

    boolean refuses(OFFlowMod mod) {
        return refusing
                || (room.isPresent()
                        && mod instanceof OFFlowAdd
                        && !table.holds(mod)
                        && table.size() >= room.getAsInt());
    }

    boolean isSilent() {
        return silent;
    }

    void change(String event) {
        if ("up".equals(event) || "down".equals(event)) {
            up = "up".equals(event);
            connected = up;
        } else if ("disconnect".equals(event)) {
            connected = false;
        } else {
            refusing = "refuse".equals(event);
            silent = "silent".equals(event);
            meterless = "meterless".equals(event);
            room = "full".equals(event) ? OptionalInt.of(table.size()) : OptionalInt.empty();
        }
        if ("restart".equals(event)) {
            table.removeIf(rule -> true);
            meters.clear();
            groups.clear();
        }
        if (meterless) {
            List.copyOf(meters).forEach(this::deleteMeter);
        }
        if (!connected || "restart".equals(event)) {
            List.copyOf(connections).forEach(Connection::close);
        }
    }

    /** Deleting a meter deletes the rules that use it. */
    void deleteMeter(long id) {
        meters.remove(id);
        table.removeIf(rule -> meterIds(rule.instructions()).anyMatch(used -> used == id));
    }

    static Stream<Long> meterIds(List<OFInstruction> instructions) {
        return Streams.stream(Iterables.filter(instructions, OFInstructionMeter.class))
                .map(OFInstructionMeter::getMeterId);
    }

    void packetOut(OFPacketOut out) {
        apply(
                out.getActions(),
                out.getInPort().getPortNumber(),
                fabric.detours().fromController(out.getData()));
    }

    void tellControllers(OFMessage message) {
        connections.forEach(connection -> connection.tell(message));
    }

    void receive(int port, Frame frame) {
        if (ports.receive(port)) {
            process(0, port, frame);
        }
    }

    private void process(int tableId, int inPort, Frame frame) {
        List<OFInstruction> instructions = table.hit(tableId, frame.with(MatchField.IN_PORT, OFPort.of(inPort)))
                .map(FlowTable.Rule::instructions)
                .orElse(List.of());
        Frame current = frame;
        for (OFInstructionApplyActions apply : Iterables.filter(instructions, OFInstructionApplyActions.class)) {
            current = apply(apply.getActions(), inPort, current);
        }
        for (OFInstructionGotoTable next : Iterables.filter(instructions, OFInstructionGotoTable.class)) {
            process(next.getTableId().getValue(), inPort, current);
        }
    }

    private Frame apply(List<OFAction> actions, int inPort, Frame frame) {
        Frame current = frame;
        for (OFAction action : actions) {
            if (action instanceof OFActionOutput) {
                output(((OFActionOutput) action).getPort(), inPort, current);
            } else if (action instanceof OFActionGroup) {
                for (OFBucket bucket : groups.hit(((OFActionGroup) action).getGroup(), current)) {
                    apply(bucket.getActions(), inPort, current);
                }
            } else {
                current = rewrite(action, current);
            }
        }
        return current;
    }

    private static Frame rewrite(OFAction action, Frame frame) {
        switch (action.getType()) {
            case PUSH_VLAN:
                return frame.pushVlan();
            case PUSH_MPLS:
                return frame.pushMpls();
            case POP_VLAN:
                return frame.pop();
            case POP_MPLS:
                return frame.pop().with(MatchField.ETH_TYPE, ((OFActionPopMpls) action).getEthertype());
            case SET_FIELD:
                return frame.with(((OFActionSetField) action).getField());
            default:
                throw new UnsupportedOperationException("A simulated switch cannot " + action);
        }
    }

    /** As OpenFlow has it, a frame goes back out of its own port only if the action says IN_PORT. */
    private void output(OFPort port, int inPort, Frame frame) {
        if (port.equals(OFPort.CONTROLLER)) {
            byte[] bytes = fabric.detours().toController(frame);
            tellControllers(Connection.OF
                    .buildPacketIn()
                    .setBufferId(OFBufferId.NO_BUFFER)
                    .setReason(OFPacketInReason.ACTION)
                    .setTableId(TableId.ZERO)
                    .setMatch(Connection.OF
                            .buildMatch()
                            .setExact(MatchField.IN_PORT, OFPort.of(inPort))
                            .build())
                    .setTotalLen(bytes.length)
                    .setData(bytes)
                    .build());
        } else if (port.equals(OFPort.TABLE)) {
            process(0, inPort, frame);
        } else if (port.equals(OFPort.FLOOD) || port.equals(OFPort.ALL)) {
            ports.numbers().forEach(number -> output(OFPort.of(number), inPort, frame));
        } else if (port.getPortNumber() != inPort) {
            int number = port.equals(OFPort.IN_PORT) ? inPort : port.getPortNumber();
            if (ports.send(number)) {
                fabric.fromSwitch(new Port(dpid, number), frame);
            }
        }
    }
}
