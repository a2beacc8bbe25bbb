package org.chainloom.lab.harness;

import com.fasterxml.jackson.databind.JsonNode;
import org.chainloom.lab.Lab;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.topology.Port;

/** Breaks and mends the network. A switch is {@code s2} or its device id. No method waits for ONOS to notice. */
public final class Faults {
    private final Lab lab;

    Faults(Lab lab) {
        this.lab = lab;
    }

    public void link(String a, String b, boolean up) {
        Io.run(() -> lab.network().setLink(a, b, up));
    }

    /** Cuts or mends one of {@link Chains#links}. */
    public void link(JsonNode link, boolean up) {
        link(Chains.device(link.path("src")), Chains.device(link.path("dst")), up);
    }

    public void change(String sw, SwitchEvent event) {
        Io.run(() -> lab.network().changeSwitch(sw, event));
    }

    /** Takes the ports of a function or host down or up. */
    public void function(String id, boolean up) {
        Io.run(() -> lab.network().setStation(id, up));
    }

    /** Has a function stop passing packets, with its ports up. */
    public void hang(String function) {
        Io.run(() -> lab.network().hang(function));
    }

    /** Makes a host or routed function vanish from ONOS with its port up, or return. */
    public void present(String host, boolean present) {
        Io.run(() -> lab.setPresent(host, present));
    }

    /** Moves a host or routed function to a free port, such as {@code s3/15}. */
    public void move(String host, String port) {
        Io.run(() -> lab.network().move(host, Port.parse(port)));
    }

    /** Undoes them all. */
    public void mend() {
        Io.run(lab.network()::mend);
    }
}
