package org.chainloom.control.plan;

import java.util.Collection;
import java.util.Map;
import org.onosproject.net.ConnectPoint;

/** The bandwidth that applications reserve on ports. Amounts are in Mbit/s. */
public interface Bandwidth {
    /** Keeps Chainloom's own reservations equal to its plan, in the background. Closing it releases nothing. */
    interface Reserver extends AutoCloseable {
        void reserve(Map<ConnectPoint, Double> loads);

        @Override
        void close();
    }

    /** What other applications held when each port was last checked. */
    Map<ConnectPoint, Double> foreign();

    /** Reads these ports again, and waits for that. */
    void check(Collection<ConnectPoint> ports);

    Reserver reserver();
}
