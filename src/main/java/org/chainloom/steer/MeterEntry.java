package org.chainloom.steer;

import java.util.List;
import org.onosproject.net.DeviceId;
import org.onosproject.net.intent.Key;

/** A meter. ONOS gives it its number together with its rate, which never changes. */
public final class MeterEntry extends SwitchEntry {
    private final long number;

    public MeterEntry(DeviceId device, long number) {
        super(Key.numbered(Kind.METER, device, number));
        this.number = number;
    }

    public long number() {
        return number;
    }

    @Override
    public List<Key> needs() {
        return List.of();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof MeterEntry && key().equals(((MeterEntry) other).key());
    }

    @Override
    public int hashCode() {
        return key().hashCode();
    }
}
