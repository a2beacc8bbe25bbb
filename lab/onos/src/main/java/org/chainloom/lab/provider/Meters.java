package org.chainloom.lab.provider;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.DefaultMeterFeatures;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterCellId;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterOperations;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterProviderRegistry;
import org.onosproject.net.meter.MeterProviderService;
import org.onosproject.net.meter.MeterState;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterBandStats;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.OFMeterStats;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.errormsg.OFMeterModFailedErrorMsg;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;

/** Writes meters with drop bands. A meter becomes {@code ADDED} when a poll finds it in the switch. */
final class Meters extends SwitchProvider implements MeterProvider {
    private static final int POLL_SECONDS = 10;
    private static final long ALL_METERS = 0xffffffffL;

    /** Far above the numbers of flow batches, so that an error finds its own request. */
    private final AtomicLong xids = new AtomicLong(1L << 30);

    private final Cache<Long, MeterOperation> recent =
            CacheBuilder.newBuilder().expireAfterWrite(30, TimeUnit.SECONDS).build();
    private final MeterStore store;
    private final ApplicationId app;
    private MeterProviderService service;

    Meters(OpenFlowController controller, MeterStore store, ApplicationId app) {
        super(controller, POLL_SECONDS);
        this.store = store;
        this.app = app;
    }

    void start(MeterProviderRegistry registry, Lifetime lifetime) {
        service = registry.register(this);
        lifetime.atEnd(() -> registry.unregister(this));
        follow("meters", lifetime);
    }

    @Override
    public void switchAdded(Dpid dpid) {
        super.switchAdded(dpid);
        connected(deviceId(dpid))
                .map(OpenFlowSwitch::getMeterFeatures)
                .ifPresent(features -> service.pushMeterFeatures(
                        deviceId(dpid),
                        DefaultMeterFeatures.builder()
                                .forDevice(deviceId(dpid))
                                .withMaxMeters(features.getMaxMeter())
                                .withMaxBands(features.getMaxBands())
                                .withMaxColors(features.getMaxColor())
                                .withBandTypes(Sets.newHashSet(Band.Type.DROP))
                                .withUnits(Sets.newHashSet(Meter.Unit.KB_PER_SEC, Meter.Unit.PKTS_PER_SEC))
                                .hasBurst(true)
                                .hasStats(true)
                                .build()));
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        super.switchRemoved(dpid);
        service.deleteMeterFeatures(deviceId(dpid));
    }

    @Override
    public void performMeterOperation(DeviceId device, MeterOperations operations) {
        operations.operations().forEach(operation -> performMeterOperation(device, operation));
    }

    @Override
    public void performMeterOperation(DeviceId device, MeterOperation operation) {
        connected(device)
                .ifPresentOrElse(
                        sw -> send(sw, operation),
                        () -> service.meterOperationFailed(operation, MeterFailReason.UNKNOWN_DEVICE));
    }

    private void send(OpenFlowSwitch sw, MeterOperation operation) {
        Meter meter = operation.meter();
        long xid = xids.incrementAndGet();
        OFMeterMod.Builder mod =
                sw.factory().buildMeterMod().setXid(xid).setMeterId(((MeterId) meter.meterCellId()).id());
        if (operation.type() == MeterOperation.Type.REMOVE) {
            sw.sendMsg(mod.setCommand(OFMeterModCommand.DELETE).build());
            poll(sw);
            return;
        }
        Set<OFMeterFlags> flags =
                EnumSet.of(meter.unit() == Meter.Unit.PKTS_PER_SEC ? OFMeterFlags.PKTPS : OFMeterFlags.KBPS);
        if (meter.isBurst()) {
            flags.add(OFMeterFlags.BURST);
        }
        List<OFMeterBand> bands = new ArrayList<>();
        for (Band band : meter.bands()) {
            bands.add(sw.factory().meterBands().drop(band.rate(), band.burst() == null ? 0 : band.burst()));
        }
        boolean add = operation.type() == MeterOperation.Type.ADD;
        recent.put(xid, operation);
        mod.setCommand(add ? OFMeterModCommand.ADD : OFMeterModCommand.MODIFY).setFlags(flags);
        sw.sendMsg((mod.getVersion() == OFVersion.OF_13 ? mod.setMeters(bands) : mod.setBands(bands)).build());
    }

    @Override
    void poll(OpenFlowSwitch sw) {
        sw.sendMsg(sw.factory().buildMeterStatsRequest().setMeterId(ALL_METERS).build());
    }

    @Override
    public void handleMessage(Dpid dpid, OFMessage message) {
        if (message instanceof OFMeterStatsReply) {
            reconcile(
                    deviceId(dpid),
                    ((OFMeterStatsReply) message)
                            .getEntries().stream()
                                    .map(entry -> read(deviceId(dpid), entry))
                                    .collect(Collectors.toList()));
        } else if (message instanceof OFMeterModFailedErrorMsg) {
            MeterOperation operation = recent.getIfPresent(message.getXid());
            boolean exists = ((OFMeterModFailedErrorMsg) message).getCode() == OFMeterModFailedCode.METER_EXISTS;
            if (operation != null) {
                service.meterOperationFailed(
                        operation, exists ? MeterFailReason.EXISTING_METER : MeterFailReason.UNKNOWN);
            }
        }
    }

    /** Does the work of {@code pushMeterMetrics}, which in ONOS 2.5 calls a method that the store of 2.4 lacks. */
    private void reconcile(DeviceId device, List<Meter> found) {
        Map<MeterCellId, Meter> strays = new HashMap<>(Maps.uniqueIndex(found, Meter::meterCellId));
        for (Meter stored : store.getAllMeters(device)) {
            Meter held = strays.remove(stored.meterCellId());
            if (held != null) {
                update(held);
            } else if (stored.state() == MeterState.PENDING_REMOVE) {
                store.deleteMeterNow(stored);
            } else {
                performMeterOperation(device, new MeterOperation(stored, MeterOperation.Type.ADD));
            }
        }
        strays.values()
                .forEach(stray -> performMeterOperation(device, new MeterOperation(stray, MeterOperation.Type.REMOVE)));
    }

    /** The store's own method differs from the interface's in its return type. */
    private void update(Meter held) {
        try {
            store.getClass().getDeclaredMethod("updateMeterState", Meter.class).invoke(store, held);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot update meter " + held.meterCellId(), e);
        }
    }

    private Meter read(DeviceId device, OFMeterStats entry) {
        List<Band> bands = new ArrayList<>();
        for (OFMeterBandStats counts : entry.getBandStats()) {
            DefaultBand band =
                    (DefaultBand) DefaultBand.builder().ofType(Band.Type.DROP).build();
            band.setPackets(counts.getPacketBandCount().getValue());
            band.setBytes(counts.getByteBandCount().getValue());
            bands.add(band);
        }
        DefaultMeter meter = (DefaultMeter) DefaultMeter.builder()
                .forDevice(device)
                .withCellId(MeterId.meterId(entry.getMeterId()))
                .fromApp(app)
                .withBands(bands)
                .build();
        meter.setState(MeterState.ADDED);
        meter.setLife(entry.getDurationSec());
        meter.setReferenceCount(entry.getFlowCount());
        meter.setProcessedPackets(entry.getPacketInCount().getValue());
        meter.setProcessedBytes(entry.getByteInCount().getValue());
        return meter;
    }
}
