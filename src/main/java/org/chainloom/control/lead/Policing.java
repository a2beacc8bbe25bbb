package org.chainloom.control.lead;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.chainloom.control.install.Loop;
import org.chainloom.control.lead.ManagedChain.Caveat;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * Gives meters to the chains that ask for them. A switch refuses a rule whose meter it lacks, and ONOS learns of a
 * meter only by polling, so a chain is installed without one and moves onto it when it is there.
 */
final class Policing {
    private static final double KBPS_PER_MBPS = 1000;
    private static final int ORDERS_AT_ONCE = 20;
    private static final long IDLE_MILLIS = 10_000;
    private static final long WATCH_MILLIS = 1000;
    private static final String AWAITED = "it is not policed until its meter is in place";

    /** A meter that has been asked for. */
    private static final class Order {
        private final OptionalLong number;
        private final long placed;

        Order(OptionalLong number, long placed) {
            this.number = number;
            this.placed = placed;
        }
    }

    private final Meters meters;
    private final Loop loop;
    private final ManagedChains managedChains;
    private final Lifecycle lifecycle;

    /** By chain, port and rate. */
    private Map<List<Object>, Order> orders = new HashMap<>();

    private long due;
    private boolean hasMeters;

    Policing(Meters meters, Loop loop, ManagedChains managedChains, Lifecycle lifecycle) {
        this.meters = meters;
        this.loop = loop;
        this.managedChains = managedChains;
        this.lifecycle = lifecycle;
        this.due = loop.now();
    }

    /** The next placement with those meters of the old one that still suit it, unless it has its own. */
    static Placement inherit(Placement old, Placement next) {
        Map<ConnectPoint, Double> rates = next.rates();
        Map<ConnectPoint, Policer> kept = Maps.filterEntries(
                old.policers(),
                meter -> rates.containsKey(meter.getKey())
                        && kbps(rates.get(meter.getKey())) == meter.getValue().kbps());
        return kept.isEmpty() || !next.policers().isEmpty() ? next : next.policedBy(kept);
    }

    /** Notes whether a chain that has just been installed still lacks a meter. */
    static void expect(ManagedChain managed) {
        Placement placement = managed.placement().orElseThrow();
        if (placement.policers().keySet().containsAll(placement.rates().keySet())) {
            managed.caveats().remove(Caveat.UNPOLICED);
        } else {
            managed.caveats().putIfAbsent(Caveat.UNPOLICED, AWAITED);
        }
    }

    private static long kbps(double mbps) {
        return Math.max(1, (long) Math.ceil(mbps * KBPS_PER_MBPS));
    }

    /** A chain with meters, or the request for them, has changed. */
    void hurry() {
        due = loop.now();
    }

    /** A chain has given up a placement, and perhaps a meter with it. */
    void freed() {
        due = hasMeters ? loop.now() : due;
    }

    void step() {
        if (loop.now() < due) {
            return;
        }
        due = loop.now() + IDLE_MILLIS;
        Sweep sweep = new Sweep();
        managedChains.all().forEach(sweep::visit);
        orders = sweep.open;
        hasMeters = !sweep.used.isEmpty();
        due = hasMeters ? Math.min(due, loop.now() + WATCH_MILLIS) : due;
        sweep.held.keySet().stream()
                .filter(meter -> !sweep.used.contains(meter))
                .forEach(meter -> meters.remove(meter.getKey(), meter.getValue()));
    }

    /** One look at every chain and every meter. */
    private final class Sweep {
        private final Map<Map.Entry<DeviceId, Long>, Boolean> held = meters.all();
        private final Set<Map.Entry<DeviceId, Long>> used = new HashSet<>();
        private final Map<List<Object>, Order> open = new HashMap<>();
        private int ordered;

        void visit(ManagedChain managed) {
            for (Placement placement : managed.record().placements()) {
                placement.policers().forEach((port, meter) -> used.add(Map.entry(port.deviceId(), meter.meterId())));
            }
            if (!managed.chain().police() || !managed.isSteady()) {
                return;
            }
            Placement placement = managed.placement().orElseThrow();
            Map<ConnectPoint, Policer> policers = new HashMap<>(placement.policers());
            if (policers.entrySet()
                    .removeIf(meter -> !held.getOrDefault(
                            Map.entry(
                                    meter.getKey().deviceId(), meter.getValue().meterId()),
                            false))) {
                lifecycle.police(managed, policers);
                return;
            }
            Optional<String> caveat = Optional.empty();
            for (Map.Entry<ConnectPoint, Double> rate : placement.rates().entrySet()) {
                if (!policers.containsKey(rate.getKey())) {
                    Optional<String> lack = provide(managed.name(), rate.getKey(), kbps(rate.getValue()), policers);
                    caveat = caveat.or(() -> lack);
                }
            }
            if (policers.size() > placement.policers().size()
                    && managed.suspects().causes().isEmpty()) {
                lifecycle.police(managed, policers);
            } else if (caveat.isPresent()) {
                lifecycle.remark(managed, Caveat.UNPOLICED, caveat);
            }
        }

        /** Adds a port's meter to the others if it is in place, or says why it is not. */
        private Optional<String> provide(
                String chain, ConnectPoint port, long kbps, Map<ConnectPoint, Policer> policers) {
            List<Object> key = List.of(chain, port, kbps);
            Order order = orders.get(key);
            boolean pending = order != null
                    && order.number.isPresent()
                    && held.containsKey(Map.entry(port.deviceId(), order.number.getAsLong()));
            if (order == null || (!pending && loop.now() >= order.placed + IDLE_MILLIS)) {
                if (ordered++ >= ORDERS_AT_ONCE) {
                    hurry();
                    return Optional.of(AWAITED);
                }
                order = new Order(meters.create(port.deviceId(), kbps), loop.now());
                pending = order.number.isPresent();
            }
            open.put(key, order);
            if (!pending) {
                return Optional.of("it is not policed, because device " + port.deviceId() + " has no meter to give");
            }
            Map.Entry<DeviceId, Long> meter = Map.entry(port.deviceId(), order.number.getAsLong());
            used.add(meter);
            if (held.getOrDefault(meter, false)) {
                policers.put(port, new Policer(meter.getValue(), kbps));
                return Optional.empty();
            }
            hurry();
            return Optional.of(AWAITED);
        }
    }
}
