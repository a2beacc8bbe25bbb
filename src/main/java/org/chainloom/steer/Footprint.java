package org.chainloom.steer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** All that one chain may have on the switches. */
public final class Footprint {
    public static final Footprint NONE = new Footprint(Optional.empty(), Optional.empty(), List.of());

    private final Optional<Gates> gates;
    private final Optional<Placement> carrying;
    private final List<Placement> retiring;

    public Footprint(Optional<Gates> gates, Optional<Placement> carrying, List<Placement> retiring) {
        this.gates = gates;
        this.carrying = carrying;
        this.retiring = List.copyOf(retiring);
    }

    public Optional<Gates> gates() {
        return gates;
    }

    /** The placement in force. */
    public Optional<Placement> carrying() {
        return carrying;
    }

    /** Earlier placements whose rules may still be there. */
    public List<Placement> retiring() {
        return retiring;
    }

    /** The retiring placements, and then the one in force. */
    public List<Placement> placements() {
        List<Placement> all = new ArrayList<>(retiring);
        carrying.ifPresent(all::add);
        return all;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Footprint)) {
            return false;
        }
        Footprint that = (Footprint) other;
        return carrying.equals(that.carrying) && retiring.equals(that.retiring) && gates.equals(that.gates);
    }

    @Override
    public int hashCode() {
        return Objects.hash(gates, carrying, retiring);
    }
}
