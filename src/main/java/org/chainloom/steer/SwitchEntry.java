package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;

/** Something that a switch holds: a rule, a group or a meter. Two are equal if a switch would act alike on them. */
public abstract class SwitchEntry {
    /** The kinds, each of which may depend on those before it. */
    public enum Kind {
        METER,
        GROUP,
        RULE
    }

    /** What a switch knows an entry by. An entry replaces the one that has its key. */
    public static final class Key {
        private final Kind kind;
        private final DeviceId device;
        private final Object id;
        private final int hash;

        Key(Kind kind, DeviceId device, Object id, int idHash) {
            this.kind = kind;
            this.device = device;
            this.id = id;
            this.hash = idHash;
        }

        static Key numbered(Kind kind, DeviceId device, long number) {
            return new Key(kind, device, number, Objects.hash(device, number));
        }

        public Kind kind() {
            return kind;
        }

        @Override
        public boolean equals(Object other) {
            if (other == this || !(other instanceof Key)) {
                return other == this;
            }
            Key that = (Key) other;
            return hash == that.hash && kind == that.kind && device.equals(that.device) && id.equals(that.id);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private final Key key;

    SwitchEntry(Key key) {
        this.key = key;
    }

    public final Key key() {
        return key;
    }

    public final Kind kind() {
        return key.kind;
    }

    public final DeviceId device() {
        return key.device;
    }

    /** What must be on the switch before this is, and must stay for as long. */
    public abstract List<Key> needs();

    /** The meters and groups that some actions use. */
    final List<Key> usedBy(TrafficTreatment actions) {
        List<Key> used = new ArrayList<>(0);
        actions.meters()
                .forEach(meter -> used.add(
                        Key.numbered(Kind.METER, device(), meter.meterId().id())));
        for (Instruction action : actions.immediate()) {
            if (action instanceof Instructions.GroupInstruction) {
                used.add(Key.numbered(
                        Kind.GROUP,
                        device(),
                        ((Instructions.GroupInstruction) action).groupId().id()));
            }
        }
        return used;
    }
}
