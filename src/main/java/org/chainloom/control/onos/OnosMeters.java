package org.chainloom.control.onos;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.chainloom.control.install.HeldEntry;
import org.chainloom.steer.MeterEntry;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.DefaultMeterRequest;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterRequest;
import org.onosproject.net.meter.MeterService;
import org.onosproject.net.meter.MeterState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Meters in ONOS's meter service. */
final class OnosMeters implements OnosSwitches.Polled {
    private static final Logger LOG = LoggerFactory.getLogger(OnosMeters.class);

    /** A burst may last a tenth of a second, and always holds some full frames, so that TCP can fill the rate. */
    private static final long BURSTS_PER_SECOND = 10;

    private static final long MIN_BURST_KBITS = 128;

    private final ApplicationId app;
    private final MeterService meters;

    OnosMeters(ApplicationId app, MeterService meters) {
        this.app = app;
        this.meters = meters;
    }

    OptionalLong create(DeviceId device, long kbps) {
        Band drop = DefaultBand.builder()
                .ofType(Band.Type.DROP)
                .withRate(kbps)
                .burstSize(Math.max(MIN_BURST_KBITS, kbps / BURSTS_PER_SECOND))
                .build();
        try {
            return OptionalLong.of(
                    id(meters.submit(request(device, List.of(drop)).add())).id());
        } catch (RuntimeException e) {
            // This is how ONOS says that a switch has no meters, or none left.
            LOG.debug("Device {} gives no meter", device, e);
            return OptionalLong.empty();
        }
    }

    @Override
    public void add(SwitchEntry entry) {
        // ONOS has sent it when it gave it its number, and sends it again for as long as the switch does not list it.
    }

    @Override
    public HeldEntry.State state(SwitchEntry entry) {
        return find(entry).map(OnosMeters::state).orElse(HeldEntry.State.ABANDONED);
    }

    private static HeldEntry.State state(Meter meter) {
        if (meter.state() == MeterState.ADDED) {
            return HeldEntry.State.LISTED;
        }
        return meter.state() == MeterState.PENDING_ADD ? HeldEntry.State.PENDING : HeldEntry.State.ABANDONED;
    }

    @Override
    public List<HeldEntry> held(DeviceId device) {
        return meters.getMeters(device).stream()
                .filter(meter -> app.equals(meter.appId()) && meter.state() != MeterState.PENDING_REMOVE)
                .map(meter -> new HeldEntry(new MeterEntry(device, id(meter).id()), state(meter)))
                .collect(Collectors.toList());
    }

    private Optional<Meter> find(SwitchEntry entry) {
        return Optional.ofNullable(meters.getMeter(entry.device(), MeterId.meterId(((MeterEntry) entry).number())))
                .filter(meter -> app.equals(meter.appId()));
    }

    @Override
    public void remove(SwitchEntry entry) {
        find(entry)
                .ifPresent(meter ->
                        meters.withdraw(request(entry.device(), meter.bands()).remove(), id(meter)));
    }

    /** ONOS numbers the meters that it allocates itself. */
    private static MeterId id(Meter meter) {
        return (MeterId) meter.meterCellId();
    }

    private MeterRequest.Builder request(DeviceId device, Collection<Band> bands) {
        return DefaultMeterRequest.builder()
                .fromApp(app)
                .forDevice(device)
                .withUnit(Meter.Unit.KB_PER_SEC)
                .burst()
                .withBands(bands);
    }
}
