package org.chainloom.lab.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a class's tests in a lab that it shares with the other classes of its kind. A constructor or method may take a
 * {@link TestLab}. Every test starts with the whole network up, the app active with its default settings, no chains
 * and forwarding off.
 */
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(LabExtension.class)
public @interface InLab {
    Kind value();

    /** The labs, in the order in which they run. Each has the topology {@code full}. */
    enum Kind {
        /** One ONOS node and Open vSwitch: real packets. */
        OVS,
        /** One ONOS node and simulated switches. */
        SIM,
        /** Three ONOS nodes and simulated switches. */
        CLUSTER
    }
}
