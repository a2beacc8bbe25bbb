package org.chainloom.steer;

import java.util.Objects;
import org.chainloom.network.Network;

/** The operator's choices that shape rules. */
public final class Scheme {
    private final Encapsulation encapsulation;
    private final int firstTag;
    private final int lastTag;
    private final int basePriority;
    private final RuleLayout layout;

    public Scheme(Encapsulation encapsulation, int firstTag, int lastTag, int basePriority) {
        this(encapsulation, firstTag, lastTag, basePriority, RuleLayout.CURRENT);
    }

    public Scheme(Encapsulation encapsulation, int firstTag, int lastTag, int basePriority, RuleLayout layout) {
        this.encapsulation = encapsulation;
        this.firstTag = firstTag;
        this.lastTag = lastTag;
        this.basePriority = basePriority;
        this.layout = layout;
    }

    public Encapsulation encapsulation() {
        return encapsulation;
    }

    public int firstTag() {
        return firstTag;
    }

    public int lastTag() {
        return lastTag;
    }

    /** The lowest priority of any rule of a chain. */
    public int basePriority() {
        return basePriority;
    }

    public Scheme withBasePriority(int base) {
        return base == basePriority ? this : new Scheme(encapsulation, firstTag, lastTag, base, layout);
    }

    public RuleLayout layout() {
        return layout;
    }

    /** Whether every tag is left to chains, so that no other traffic on a link should have one. */
    boolean ownsAllTags(Network network) {
        return firstTag <= encapsulation.defaultFirstTag()
                && lastTag == encapsulation.maxTag()
                && !(encapsulation == Encapsulation.VLAN && network.hasTaggedHosts());
    }

    /** Whether a tag may be used. The frames of a VLAN that has hosts would be taken for those of a chain. */
    boolean offers(int tag, Network network) {
        return covers(tag) && !(encapsulation == Encapsulation.VLAN && network.hasHostIn(tag));
    }

    public boolean covers(int tag) {
        return tag >= firstTag && tag <= lastTag;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Scheme)) {
            return false;
        }
        Scheme that = (Scheme) other;
        return encapsulation.equals(that.encapsulation)
                && firstTag == that.firstTag
                && lastTag == that.lastTag
                && basePriority == that.basePriority
                && layout == that.layout;
    }

    @Override
    public int hashCode() {
        return Objects.hash(encapsulation, firstTag, lastTag, basePriority, layout);
    }
}
