package org.chainloom.network;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.chainloom.api.FunctionInstance;

/** A declared function instance, and whether and where it can be used. */
public final class Site {
    private final FunctionInstance instance;
    private final Optional<Berth> berth;
    private final Optional<String> fault;

    public Site(FunctionInstance instance, Optional<Berth> berth, Optional<String> fault) {
        this.instance = instance;
        this.berth = berth;
        this.fault = fault;
    }

    public FunctionInstance instance() {
        return instance;
    }

    /** Empty while its host is unknown. */
    public Optional<Berth> berth() {
        return berth;
    }

    /** Why it cannot carry traffic, as a clause; empty if it can. */
    public Optional<String> fault() {
        return fault;
    }

    public String id() {
        return instance.id();
    }

    /** Its type, in the letter case in which types are compared. */
    public String type() {
        return typeKey(instance.type());
    }

    public boolean usable() {
        return fault.isEmpty();
    }

    /** Whether an id from an operator names this instance or a device that it is plugged into. */
    public boolean namedBy(String id) {
        return id.equalsIgnoreCase(id())
                || berth.filter(at -> id.equalsIgnoreCase(at.in().deviceId().toString())
                                || id.equalsIgnoreCase(at.out().deviceId().toString()))
                        .isPresent();
    }

    public static String typeKey(String type) {
        return type.toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Site)) {
            return false;
        }
        Site that = (Site) other;
        return instance.equals(that.instance) && berth.equals(that.berth) && fault.equals(that.fault);
    }

    @Override
    public int hashCode() {
        return Objects.hash(instance, berth, fault);
    }
}
