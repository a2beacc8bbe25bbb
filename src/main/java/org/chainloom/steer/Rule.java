package org.chainloom.steer;

import java.util.List;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.intent.Key;

/** A flow rule of a chain, and the part that it plays. */
public final class Rule extends SwitchEntry {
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
        super(new Key(Kind.RULE, flow.deviceId(), flow, 31 * flow.hashCode() + flow.priority()));
        this.role = role;
        this.port = port;
        this.flow = flow;
    }

    /** A rule that was read from a switch, which does not say what it is for. */
    public static Rule found(FlowRule flow) {
        return new Rule(
                drops(flow) ? Role.FENCE : Role.TRANSIT, new ConnectPoint(flow.deviceId(), PortNumber.ANY), flow);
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

    public boolean classifies() {
        return role == Role.ENTRY || role == Role.RETURN;
    }

    @Override
    public List<Key> needs() {
        return usedBy(flow.treatment());
    }

    @Override
    public boolean equals(Object other) {
        return other == this
                || (other instanceof Rule
                        && key().equals(((Rule) other).key())
                        && sameActions(flow, ((Rule) other).flow));
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }

    public static boolean isMeantToStay(FlowEntry entry) {
        return entry.state() != FlowEntry.FlowEntryState.PENDING_REMOVE
                && entry.state() != FlowEntry.FlowEntryState.REMOVED;
    }

    public static boolean drops(FlowRule rule) {
        return rule.treatment().allInstructions().stream()
                .allMatch(action -> action.type() == Instruction.Type.NOACTION);
    }

    /** Whether the other is this rule in every respect; ONOS's own comparison overlooks meters. */
    public static boolean same(FlowRule one, FlowRule other) {
        return one.equals(other) && sameActions(one, other);
    }

    private static boolean sameActions(FlowRule one, FlowRule other) {
        return one.treatment().equals(other.treatment())
                && one.treatment().meters().equals(other.treatment().meters());
    }
}
