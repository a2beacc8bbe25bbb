package org.chainloom.control.onos;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.store.Futures;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.resource.ContinuousResource;
import org.onosproject.net.resource.DiscreteResource;
import org.onosproject.net.resource.ResourceAllocation;
import org.onosproject.net.resource.ResourceService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the chains' allocations in ONOS's resource service into line with their loads. */
final class OnosReserver implements Bandwidth.Reserver {
    private static final Logger LOG = LoggerFactory.getLogger(OnosReserver.class);
    private static final Duration SWEEP_EVERY = Duration.ofSeconds(2);
    private static final Duration FINISH_WITHIN = Duration.ofSeconds(20);
    /** Every so many sweeps, nothing that is remembered of ONOS's state is trusted. */
    private static final int SWEEPS_PER_REVIEW = 15;
    /** ONOS registers a port's bandwidth some time after the port comes up, so the first refusals mean little. */
    private static final int QUICK_TRIES = 3;

    private static final int PORTS_AT_ONCE = 100;

    /** A port's allocations are merged into one when it has this many. */
    private static final int MAX_PARTS = 16;

    private final ResourceService resources;
    private final OnosBandwidth bandwidth;
    private final Recovery recovery;
    private final LeaderLease lease;
    private final ThreadLoop thread = new ThreadLoop("reservations", this::fail);
    private final AtomicBoolean queued = new AtomicBoolean();

    /** What ONOS holds for chains, if that is known. */
    private Optional<Map<ConnectPoint, List<ResourceAllocation>>> held = Optional.empty();

    /** The amounts that ONOS would not allocate, in bit/s, so that they are not asked for at every change. */
    private final Map<ConnectPoint, Double> refused = new HashMap<>();

    private final Multiset<ConnectPoint> refusals = HashMultiset.create();
    private int sweeps;
    private int recovered;
    private volatile Optional<Map<ConnectPoint, Double>> wanted = Optional.empty();

    OnosReserver(ResourceService resources, OnosBandwidth bandwidth, Recovery recovery, LeaderLease lease) {
        this.resources = resources;
        this.lease = lease;
        this.bandwidth = bandwidth;
        this.recovery = recovery;
        thread.after(SWEEP_EVERY, this::sweep);
    }

    @Override
    public void reserve(Map<ConnectPoint, Double> loads) {
        wanted = Optional.of(loads);
        if (!queued.getAndSet(true)) {
            thread.execute(this::settle);
        }
    }

    /** Finishes first, since an application that is uninstalled has no successor to give bandwidth back. */
    @Override
    public void close() {
        try {
            thread.execute(() -> held = Optional.empty());
            Futures.await(CompletableFuture.runAsync(this::settle, thread), FINISH_WITHIN);
        } catch (ChainUnavailableException e) {
            LOG.warn("Reservations are left for the next leader to correct", e);
        } finally {
            thread.close();
        }
    }

    private void fail(Throwable failure) {
        LOG.warn("Bandwidth could not be reserved; trying again", failure);
        held = Optional.empty();
    }

    /** Notices what others have given back, and makes up for what failed. */
    private void sweep() {
        thread.after(SWEEP_EVERY, this::sweep);
        Map<ConnectPoint, Double> before = bandwidth.foreign();
        bandwidth.check(before.keySet());
        boolean review = ++sweeps % SWEEPS_PER_REVIEW == 0 || recovered != recovery.count();
        if (review) {
            recovered = recovery.count();
            held = Optional.empty();
        }
        boolean changed = review || !bandwidth.foreign().equals(before);
        refused.keySet().removeIf(port -> changed || refusals.count(port) < QUICK_TRIES);
        settle();
    }

    private void settle() {
        queued.set(false);
        Optional<Map<ConnectPoint, Double>> loads = wanted;
        if (loads.isEmpty() || lease.term().isEmpty()) {
            return;
        }
        if (held.isEmpty()) {
            held = Optional.of(resources.getResourceAllocations(OnosBandwidth.CHAINS).stream()
                    .collect(Collectors.groupingBy(
                            allocation -> port(allocation.resource().parent().orElseThrow()))));
        }
        Map<ConnectPoint, Double> targets = new HashMap<>();
        for (ConnectPoint port : Sets.union(loads.get().keySet(), held.get().keySet())) {
            double bits = Math.rint(loads.get().getOrDefault(port, 0.0) * OnosBandwidth.BITS_PER_MEGABIT);
            if (bits != OnosBandwidth.bits(parts(port)) && bits != refused.getOrDefault(port, -1.0)) {
                targets.put(port, bits);
            }
        }
        refusals.retainAll(loads.get().keySet());
        for (List<ConnectPoint> ports : Iterables.partition(targets.keySet(), PORTS_AT_ONCE)) {
            release(ports, targets);
            allocate(ports, targets);
        }
    }

    private static ConnectPoint port(DiscreteResource port) {
        return new ConnectPoint(
                port.parent().orElseThrow().valueAs(DeviceId.class).orElseThrow(),
                port.valueAs(PortNumber.class).orElseThrow());
    }

    private List<ResourceAllocation> parts(ConnectPoint port) {
        return held.orElseThrow().getOrDefault(port, List.of());
    }

    /** Gives back a port's latest parts until no more than its target is left. */
    private void release(List<ConnectPoint> ports, Map<ConnectPoint, Double> targets) {
        List<ResourceAllocation> surplus = new ArrayList<>();
        for (ConnectPoint port : ports) {
            List<ResourceAllocation> kept = new ArrayList<>(parts(port));
            int most = kept.size() >= MAX_PARTS ? 0 : kept.size();
            while (kept.size() > most || OnosBandwidth.bits(kept) > targets.get(port)) {
                surplus.add(kept.remove(kept.size() - 1));
            }
            held.orElseThrow().compute(port, (same, before) -> kept.isEmpty() ? null : kept);
            refused.remove(port);
        }
        if (!surplus.isEmpty() && !resources.release(surplus)) {
            throw new IllegalStateException("ONOS did not release " + surplus.size() + " allocations");
        }
    }

    /** ONOS takes all of a list or none of it. */
    private void allocate(List<ConnectPoint> ports, Map<ConnectPoint, Double> targets) {
        Map<ConnectPoint, ContinuousResource> more = new LinkedHashMap<>();
        for (ConnectPoint port : ports) {
            double missing = targets.get(port) - OnosBandwidth.bits(parts(port));
            if (missing > 0) {
                more.put(port, OnosBandwidth.of(port, missing));
            }
        }
        if (more.isEmpty()
                || !resources
                        .allocate(OnosBandwidth.CHAINS, List.copyOf(more.values()))
                        .isEmpty()) {
            more.forEach((port, part) -> held.orElseThrow()
                    .computeIfAbsent(port, first -> new ArrayList<>())
                    .add(new ResourceAllocation(part, OnosBandwidth.CHAINS)));
            refusals.removeAll(ports);
        } else if (more.size() > 1) {
            more.keySet().forEach(port -> allocate(List.of(port), targets));
        } else {
            // If another application took it meanwhile, the controller hears of that and makes way.
            ConnectPoint port = more.keySet().iterator().next();
            held.orElseThrow().put(port, new ArrayList<>(bandwidth.read(port)));
            refused.put(port, targets.get(port));
            refusals.add(port);
            if (refusals.count(port) == QUICK_TRIES) {
                LOG.warn(
                        "ONOS would not reserve {} Mbit/s on port {}; check its speed or its bandwidthCapacity config",
                        targets.get(port) / OnosBandwidth.BITS_PER_MEGABIT,
                        port);
            }
        }
    }
}
