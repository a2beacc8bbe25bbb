package org.chainloom.steer;

import org.onlab.packet.EthType;
import org.onlab.packet.MplsLabel;
import org.onlab.packet.VlanId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;

/** The kind of tag that a packet carries between the switches of a segment. */
public enum Encapsulation {
    VLAN(1, 4094),
    MPLS(16, 1_048_575);

    private final int minTag;
    private final int maxTag;

    Encapsulation(int minTag, int maxTag) {
        this.minTag = minTag;
        this.maxTag = maxTag;
    }

    public int minTag() {
        return minTag;
    }

    /** Many switches treat VLAN 1 as untagged. */
    public int defaultFirstTag() {
        return Math.max(2, minTag);
    }

    public int maxTag() {
        return maxTag;
    }

    TrafficSelector.Builder matchAny(TrafficSelector.Builder selector) {
        return this == VLAN
                ? selector.matchVlanId(VlanId.ANY)
                : selector.matchEthType(EthType.EtherType.MPLS_UNICAST.ethType().toShort());
    }

    TrafficSelector.Builder match(TrafficSelector.Builder selector, int tag) {
        return this == VLAN
                ? selector.matchVlanId(VlanId.vlanId((short) tag))
                : selector.matchEthType(EthType.EtherType.MPLS_UNICAST.ethType().toShort())
                        .matchMplsLabel(MplsLabel.mplsLabel(tag));
    }

    /** The new tag has yet to be {@link #set}. */
    void push(TrafficTreatment.Builder actions) {
        if (this == VLAN) {
            actions.pushVlan();
        } else {
            actions.pushMpls();
        }
    }

    void set(TrafficTreatment.Builder actions, int tag) {
        if (this == VLAN) {
            actions.setVlanId(VlanId.vlanId((short) tag));
        } else {
            actions.setMpls(MplsLabel.mplsLabel(tag));
        }
    }

    void pop(TrafficTreatment.Builder actions, int ethType) {
        if (this == VLAN) {
            actions.popVlan();
        } else {
            actions.popMpls(new EthType(ethType));
        }
    }
}
