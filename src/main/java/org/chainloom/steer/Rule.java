package org.chainloom.steer;

import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.instructions.Instruction;

/** A flow rule of a chain, and the part that it plays. */
public final class Rule {
    /** What a rule is for; this decides when it may be added and removed. */
    public enum Role {
        /** Drops a chain's traffic at one of its ends, unless an entry rule above it takes the packet. */
        GATE,
        /** Classifies traffic from an end. */
        ENTRY,
        /** Forwards by tag, or pops the tag at the last switch. */
        TRANSIT,
        /** Classifies traffic that comes back from a function. */
        RETURN,
        /** Drops what belongs to no chain, or to one of several. Chains share it. */
        FENCE
    }

    private final Role role;
    private final ConnectPoint port;
    private final FlowRule flow;

    public Rule(Role role, ConnectPoint port, FlowRule flow) {
        this.role = role;
        this.port = port;
        this.flow = flow;
    }

    public Role role() {
        return role;
    }

    /** The port whose traffic it matches. */
    public ConnectPoint port() {
        return port;
    }

    public FlowRule flow() {
        return flow;
    }

    public static boolean drops(FlowRule rule) {
        return rule.treatment().allInstructions().stream()
                .allMatch(action -> action.type() == Instruction.Type.NOACTION);
    }

    /** Whether the other is this rule in every respect; ONOS's own comparison overlooks meters. */
    public static boolean same(FlowRule one, FlowRule other) {
        return one.equals(other)
                && one.treatment().equals(other.treatment())
                && one.treatment().meters().equals(other.treatment().meters());
    }
}
