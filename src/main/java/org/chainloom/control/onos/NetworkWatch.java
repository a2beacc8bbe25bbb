package org.chainloom.control.onos;

import com.google.common.cache.CacheBuilder;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.control.lead.Controller;
import org.chainloom.control.probe.ProbeReports;
import org.chainloom.network.Network;
import org.chainloom.network.NetworkReader;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkListener;
import org.onosproject.net.link.LinkService;

/** Keeps a snapshot of the network, which ONOS's events mark stale and the next reader takes afresh. */
public final class NetworkWatch {
    private static final long UNSTEADY_SECONDS = 2;

    private final NetworkReader reader;
    private final BooleanSupplier active;
    private final AtomicBoolean stale = new AtomicBoolean(true);

    /** The switches and ports that have gone or come so lately that ONOS may still be forgetting their hosts. */
    private final Set<Object> unsteady = Collections.newSetFromMap(CacheBuilder.newBuilder()
            .expireAfterWrite(UNSTEADY_SECONDS, TimeUnit.SECONDS)
            .<Object, Boolean>build()
            .asMap());

    private final ProbeReports probes;
    private final AtomicBoolean judged = new AtomicBoolean(true);
    private Network reported = Network.builder().build();
    private Set<String> failing = Set.of();
    private Network snapshot = reported;

    /**
     * Starts with no snapshot.
     *
     * @param active whether ONOS means the application to run
     */
    public NetworkWatch(NetworkReader reader, BooleanSupplier active, ProbeReports probes) {
        this.probes = probes;
        this.active = active;
        this.reader = reader;
    }

    /** The network without the functions whose probes fail. */
    public synchronized Network snapshot() {
        Network now = reported();
        if (judged.getAndSet(false)) {
            Set<String> out = probes.failing(now);
            if (!out.equals(failing)) {
                failing = out;
                Network.Builder rest = now.toBuilder();
                out.forEach(id -> rest.functionDown(id, ProbeReports.CAUSE));
                snapshot = rest.build();
            }
        }
        return snapshot;
    }

    /** The verdict of a probe has changed. */
    public void noticeVerdict() {
        judged.set(true);
    }

    /** The network as ONOS reports it. */
    public synchronized Network reported() {
        if (stale.getAndSet(false)) {
            try {
                Network now = reader.read().build();
                // The first node to deactivate takes the functions' config with it, while the leader may still run.
                boolean hidden =
                        now.instances().isEmpty() && !reported.instances().isEmpty() && !active.getAsBoolean();
                if (!hidden) {
                    reported = now;
                    snapshot = now;
                    failing = Set.of();
                    judged.set(true);
                }
            } catch (RuntimeException e) {
                stale.set(true);
                throw new ChainUnavailableException("ONOS could not describe the network (" + e + "); try again", e);
            }
        }
        return reported;
    }

    /**
     * Listens until the returned task is run. Nothing is done on ONOS's thread but to hand over.
     *
     * @param leader passes a message on to the controller, if this node has one
     */
    public Runnable listen(
            DeviceService devices,
            LinkService links,
            HostService hosts,
            NetworkConfigService config,
            MastershipService mastership,
            Consumer<Consumer<Controller>> leader) {
        Runnable changed = () -> {
            stale.set(true);
            leader.accept(Controller::poke);
        };
        DeviceListener onDevice = event -> {
            if (event.type() != DeviceEvent.Type.PORT_STATS_UPDATED) {
                changed.run();
            }
            if (event.type() == DeviceEvent.Type.DEVICE_AVAILABILITY_CHANGED) {
                unsteady.add(event.subject().id());
            } else if (event.type() == DeviceEvent.Type.PORT_UPDATED
                    && !event.port().isEnabled()) {
                unsteady.add(new ConnectPoint(event.subject().id(), event.port().number()));
            }
            boolean arrival = event.type() == DeviceEvent.Type.DEVICE_ADDED
                    || event.type() == DeviceEvent.Type.DEVICE_AVAILABILITY_CHANGED;
            if (arrival && devices.isAvailable(event.subject().id())) {
                leader.accept(controller -> controller.connected(event.subject().id()));
            }
        };
        MastershipListener onMaster = event -> {
            if (event.type() == MastershipEvent.Type.MASTER_CHANGED) {
                leader.accept(controller -> controller.remastered(event.subject()));
            }
        };
        LinkListener onLink = event -> {
            reader.notice(event);
            changed.run();
        };
        HostListener onHost = event -> {
            reader.notice(
                    event,
                    port -> unsteady.contains(port.deviceId())
                            || unsteady.contains(port)
                            || !devices.isAvailable(port.deviceId()));
            changed.run();
        };
        NetworkConfigListener onConfig = event -> changed.run();
        devices.addListener(onDevice);
        mastership.addListener(onMaster);
        links.addListener(onLink);
        hosts.addListener(onHost);
        config.addListener(onConfig);
        return () -> {
            devices.removeListener(onDevice);
            mastership.removeListener(onMaster);
            links.removeListener(onLink);
            hosts.removeListener(onHost);
            config.removeListener(onConfig);
        };
    }
}
