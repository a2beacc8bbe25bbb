package org.chainloom.network;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.chainloom.api.FunctionInstance;

/** A declared function declared, and whether and where it can be used. */
public final class LiveInstance {
    private final FunctionInstance declared;
    private final Optional<Attachment> attachment;
    private final Optional<String> fault;

    public LiveInstance(FunctionInstance declared, Optional<Attachment> attachment, Optional<String> fault) {
        this.declared = declared;
        this.attachment = attachment;
        this.fault = fault;
    }

    public FunctionInstance declared() {
        return declared;
    }

    /** Empty while its host is unknown. */
    public Optional<Attachment> attachment() {
        return attachment;
    }

    /** Why it cannot carry traffic, as a clause; empty if it can. */
    public Optional<String> fault() {
        return fault;
    }

    public String id() {
        return declared.id();
    }

    /** Its type, in the letter case in which types are compared. */
    public String type() {
        return typeKey(declared.type());
    }

    public boolean usable() {
        return fault.isEmpty();
    }

    /** Whether an id from an operator names this instance or a device that it is plugged into. */
    public boolean namedBy(String id) {
        return id.equalsIgnoreCase(id())
                || attachment
                        .filter(at -> id.equalsIgnoreCase(at.in().deviceId().toString())
                                || id.equalsIgnoreCase(at.out().deviceId().toString()))
                        .isPresent();
    }

    public static String typeKey(String type) {
        return type.toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof LiveInstance)) {
            return false;
        }
        LiveInstance that = (LiveInstance) other;
        return declared.equals(that.declared) && attachment.equals(that.attachment) && fault.equals(that.fault);
    }

    @Override
    public int hashCode() {
        return Objects.hash(declared, attachment, fault);
    }
}
