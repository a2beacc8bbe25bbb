package org.chainloom.control.decide;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Reason;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * Gives meters to the chains that ask for them. A switch refuses a rule whose meter it lacks, and ONOS learns of a
 * meter only by polling, so a chain is installed without one and moves onto it when it is there.
 */
final class Policing {
    /** What has come of asking for a port's meter. */
    static final class Offer {
        private final ConnectPoint port;
        private final Optional<Policer> meter;

        Offer(ConnectPoint port, Optional<Policer> meter) {
            this.port = port;
            this.meter = meter;
        }
    }

    private Policing() {}

    static Optional<Reason> awaited(Placement placement) {
        return placement.unpoliced().isEmpty()
                ? Optional.empty()
                : Optional.of(new Reason(Reason.Code.UNPOLICED, "it is not policed until its meter is in place"));
    }

    /** An offer that comes at a bad time is made again. */
    static void offer(ManagedChain chain, Offer offer, Lifecycle lifecycle) {
        Optional<Long> rate =
                chain.placement().map(placement -> placement.unpoliced().get(offer.port));
        if (!chain.isSteady() || rate.isEmpty()) {
            return;
        }
        DeviceId device = offer.port.deviceId();
        if (offer.meter.isEmpty()) {
            Reason lack = new Reason(
                    Reason.Code.UNPOLICED,
                    device,
                    "it is not policed, because device " + device + " has no meter to give");
            lifecycle.remark(chain, caveat -> caveat.code() == Reason.Code.UNPOLICED, Optional.of(lack));
        } else if (offer.meter.get().kbps() == rate.get()) {
            Map<ConnectPoint, Policer> meters =
                    new HashMap<>(chain.placement().get().policers());
            meters.put(offer.port, offer.meter.get());
            lifecycle.police(
                    lifecycle.because(chain, Reason.Code.METER_READY, "its meter on device " + device + " is in place"),
                    meters);
        }
    }
}
