package org.chainloom.lab.provider;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.MplsLabel;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModMplsLabelInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanIdInstruction;
import org.onosproject.net.meter.MeterId;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPopMpls;
import org.projectfloodlight.openflow.protocol.action.OFActionPushVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.action.OFActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionMeter;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.protocol.oxm.OFOxms;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U32;

/** Turns treatments into OpenFlow instructions and back: output, groups, meters, MAC addresses and tags. */
final class Treatments {
    private static final int WHOLE_PACKET = 0xffff;

    private Treatments() {}

    static List<OFInstruction> write(OFFactory factory, TrafficTreatment treatment) {
        if (!treatment.deferred().isEmpty() || treatment.writeMetadata() != null) {
            throw new UnsupportedOperationException("The lab cannot defer actions or write metadata: " + treatment);
        }
        List<OFInstruction> instructions = new ArrayList<>();
        if (treatment.clearedDeferred()) {
            instructions.add(factory.instructions().clearActions());
        }
        List<OFAction> actions = actions(factory, treatment);
        if (!actions.isEmpty()) {
            instructions.add(factory.instructions().applyActions(actions));
        }
        if (treatment.tableTransition() != null) {
            instructions.add(factory.instructions()
                    .gotoTable(TableId.of(treatment.tableTransition().tableId())));
        }
        if (treatment.metered() != null) {
            instructions.add(
                    factory.instructions().meter(treatment.metered().meterId().id()));
        }
        return instructions;
    }

    static List<OFAction> actions(OFFactory factory, TrafficTreatment treatment) {
        List<Instruction> actions = treatment.immediate();
        return actions.stream().anyMatch(action -> action.type() == Instruction.Type.NOACTION)
                ? List.of()
                : actions.stream().map(action -> write(factory, action)).collect(Collectors.toList());
    }

    private static OFAction write(OFFactory factory, Instruction action) {
        if (action instanceof Instructions.OutputInstruction) {
            PortNumber port = ((Instructions.OutputInstruction) action).port();
            return factory.actions().output(OFPort.of((int) port.toLong()), WHOLE_PACKET);
        }
        if (action instanceof Instructions.GroupInstruction) {
            return factory.actions()
                    .group(OFGroup.of(
                            ((Instructions.GroupInstruction) action).groupId().id()));
        }
        if (action instanceof L2ModificationInstruction) {
            return rewrite(factory.actions(), factory.oxms(), (L2ModificationInstruction) action);
        }
        throw new UnsupportedOperationException("The lab cannot write the action " + action);
    }

    private static OFAction rewrite(OFActions actions, OFOxms fields, L2ModificationInstruction action) {
        switch (action.subtype()) {
            case ETH_SRC:
                return actions.setField(fields.ethSrc(
                        MacAddress.of(((ModEtherInstruction) action).mac().toLong())));
            case ETH_DST:
                return actions.setField(fields.ethDst(
                        MacAddress.of(((ModEtherInstruction) action).mac().toLong())));
            case VLAN_PUSH:
                return actions.pushVlan(ethType(((ModVlanHeaderInstruction) action).ethernetType()));
            case VLAN_ID:
                return actions.setField(fields.vlanVid(OFVlanVidMatch.ofVlan(
                        ((ModVlanIdInstruction) action).vlanId().toShort())));
            case VLAN_POP:
                return actions.popVlan();
            case MPLS_PUSH:
                return actions.pushMpls(ethType(((ModMplsHeaderInstruction) action).ethernetType()));
            case MPLS_LABEL:
                return actions.setField(fields.mplsLabel(
                        U32.of(((ModMplsLabelInstruction) action).label().toInt())));
            case MPLS_POP:
                return actions.popMpls(ethType(((ModMplsHeaderInstruction) action).ethernetType()));
            default:
                throw new UnsupportedOperationException("The lab cannot write the action " + action);
        }
    }

    private static EthType ethType(org.onlab.packet.EthType type) {
        return EthType.of(type.toShort() & 0xffff);
    }

    private static org.onlab.packet.EthType ethType(EthType type) {
        return new org.onlab.packet.EthType(type.getValue());
    }

    static TrafficTreatment read(List<OFInstruction> instructions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        for (OFInstruction instruction : instructions) {
            switch (instruction.getType()) {
                case APPLY_ACTIONS:
                    ((OFInstructionApplyActions) instruction).getActions().forEach(a -> treatment.add(read(a)));
                    break;
                case CLEAR_ACTIONS:
                    treatment.wipeDeferred();
                    break;
                case GOTO_TABLE:
                    treatment.transition((int)
                            ((OFInstructionGotoTable) instruction).getTableId().getValue());
                    break;
                case METER:
                    treatment.meter(MeterId.meterId(((OFInstructionMeter) instruction).getMeterId()));
                    break;
                default:
                    throw new UnsupportedOperationException("The lab cannot read the instruction " + instruction);
            }
        }
        return treatment.build();
    }

    static TrafficTreatment readActions(List<OFAction> actions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        actions.forEach(action -> treatment.add(read(action)));
        return treatment.build();
    }

    private static Instruction read(OFAction action) {
        switch (action.getType()) {
            case OUTPUT:
                return Instructions.createOutput(PortNumber.portNumber(
                        ((OFActionOutput) action).getPort().getPortNumber()));
            case GROUP:
                return Instructions.createGroup(
                        new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
            case PUSH_VLAN:
                return Instructions.pushVlan(ethType(((OFActionPushVlan) action).getEthertype()));
            case POP_VLAN:
                return Instructions.popVlan();
            case PUSH_MPLS:
                return Instructions.pushMpls();
            case POP_MPLS:
                return Instructions.popMpls(ethType(((OFActionPopMpls) action).getEthertype()));
            case SET_FIELD:
                return read(((OFActionSetField) action).getField());
            default:
                throw new UnsupportedOperationException("The lab cannot read the action " + action);
        }
    }

    private static Instruction read(OFOxm<?> field) {
        switch (field.getMatchField().id) {
            case ETH_SRC:
                return Instructions.modL2Src(
                        org.onlab.packet.MacAddress.valueOf(field.getValue().toString()));
            case ETH_DST:
                return Instructions.modL2Dst(
                        org.onlab.packet.MacAddress.valueOf(field.getValue().toString()));
            case VLAN_VID:
                return Instructions.modVlanId(VlanId.vlanId(((OFVlanVidMatch) field.getValue()).getVlan()));
            case MPLS_LABEL:
                return Instructions.modMplsLabel(MplsLabel.mplsLabel(((U32) field.getValue()).getRaw()));
            default:
                throw new UnsupportedOperationException("The lab cannot read the rewrite " + field);
        }
    }
}
