package org.chainloom.steer;

import java.util.Objects;
import org.chainloom.network.Network;

/** The operator's choices that shape rules. */
public final class Scheme {
    private final Encapsulation encapsulation;
    private final int firstTag;
    private final int lastTag;
    private final int basePriority;

    public Scheme(Encapsulation encapsulation, int firstTag, int lastTag, int basePriority) {
        this.encapsulation = encapsulation;
        this.firstTag = firstTag;
        this.lastTag = lastTag;
        this.basePriority = basePriority;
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

    /** The lowest priority of any rule. */
    public int basePriority() {
        return basePriority;
    }

    /** Whether a tag may be used. The frames of a VLAN that has hosts would be taken for those of a chain. */
    boolean offers(int tag, Network network) {
        return tag >= firstTag && tag <= lastTag && !(encapsulation == Encapsulation.VLAN && network.hasHostIn(tag));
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
                && basePriority == that.basePriority;
    }

    @Override
    public int hashCode() {
        return Objects.hash(encapsulation, firstTag, lastTag, basePriority);
    }
}
