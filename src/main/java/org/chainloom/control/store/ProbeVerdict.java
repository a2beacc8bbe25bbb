package org.chainloom.control.store;

import java.util.Objects;
import org.chainloom.api.ProbeState;
import org.chainloom.codec.Trees;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;

/** What the leader has concluded from a function's probes. */
public final class ProbeVerdict {
    private final ProbeState state;
    private final boolean blind;
    private final String subject;

    public ProbeVerdict(ProbeState state, boolean blind, String subject) {
        this.state = state;
        this.blind = blind;
        this.subject = subject;
    }

    static ProbeVerdict read(String text) {
        Fields fields = Json.read(Records.checked(text)).someFields("state", "blind", "subject");
        return new ProbeVerdict(
                fields.required("state").keyword(ProbeState.class),
                fields.flag("blind"),
                fields.required("subject").verbatim());
    }

    String write() {
        return Trees.object()
                .put("version", 1)
                .put("state", state.name())
                .put("blind", blind)
                .put("subject", subject)
                .toString();
    }

    public ProbeState state() {
        return state;
    }

    /** Whether the way between ONOS and its switches has long been closed to probes, so that the state is old. */
    public boolean blind() {
        return blind;
    }

    /** The packet and the ports that were tested. That one came back says nothing of another. */
    public String subject() {
        return subject;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof ProbeVerdict)) {
            return false;
        }
        ProbeVerdict that = (ProbeVerdict) other;
        return state == that.state && blind == that.blind && subject.equals(that.subject);
    }

    @Override
    public int hashCode() {
        return Objects.hash(state, blind, subject);
    }
}
