package org.chainloom.control.onos;

import io.atomix.core.Atomix;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.chainloom.api.ChainService;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.store.Futures;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.ResourceGroup;
import org.onosproject.net.resource.ContinuousResource;
import org.onosproject.net.resource.ResourceAllocation;
import org.onosproject.net.resource.ResourceConsumer;
import org.onosproject.net.resource.ResourceService;
import org.onosproject.net.resource.Resources;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Bandwidth in ONOS's resource service. That posts no event when something is allocated, so ports are read on demand.
 */
public final class OnosBandwidth implements Bandwidth, AutoCloseable {
    /** All chains reserve as one, since ONOS rewrites a port's whole list of allocations for each change. */
    static final ResourceConsumer CHAINS = ResourceGroup.of(ChainService.APP_NAME);

    static final double BITS_PER_MEGABIT = 1e6;
    private static final Logger LOG = LoggerFactory.getLogger(OnosBandwidth.class);
    private static final int READERS = 8;
    private static final Duration RECOVER_EVERY = Duration.ofSeconds(3);

    private final ResourceService resources;
    private final LeaderLease lease;
    private final ExecutorService readers = Threads.pool("bandwidth", READERS);
    private final Map<ConnectPoint, Double> foreign = new ConcurrentHashMap<>();
    private final Recovery recovery;
    /** It runs on every node, so that a change of leader does not start the wait for a lock again. */
    private final ThreadLoop recoverer = new ThreadLoop(
            "recovery",
            failure -> LOG.warn("Cannot look for abandoned transactions; trying again: {}", failure.toString()));

    public OnosBandwidth(ResourceService resources, Atomix atomix, LeaderLease lease, BooleanSupplier mayRecover) {
        this.resources = resources;
        this.lease = lease;
        this.recovery = new Recovery(new AtomixTransactions(atomix)::list, mayRecover);
        recoverer.execute(this::recover);
    }

    /** The nodes whose half-done transactions lock ports, and are being left alone. */
    public Set<String> lockHolders() {
        return recovery.lockHolders();
    }

    private void recover() {
        try {
            recovery.look(recoverer::now);
        } finally {
            recoverer.after(RECOVER_EVERY, this::recover);
        }
    }

    static ContinuousResource of(ConnectPoint port, double bits) {
        return Resources.continuous(port.deviceId(), port.port(), org.onlab.util.Bandwidth.class)
                .resource(bits);
    }

    static double bits(List<ResourceAllocation> allocations) {
        return allocations.stream()
                .mapToDouble(allocation -> ((ContinuousResource) allocation.resource()).value())
                .sum();
    }

    @Override
    public Map<ConnectPoint, Double> foreign() {
        return Map.copyOf(foreign);
    }

    @Override
    public void check(Collection<ConnectPoint> ports) {
        Futures.await(CompletableFuture.allOf(ports.stream()
                .map(port -> CompletableFuture.runAsync(() -> read(port), readers))
                .toArray(CompletableFuture<?>[]::new)));
    }

    /** Notes what others hold of a port, and returns what chains do. */
    List<ResourceAllocation> read(ConnectPoint port) {
        Map<Boolean, List<ResourceAllocation>> ours = resources
                .getResourceAllocations(of(port, 0).id())
                .stream()
                .collect(Collectors.partitioningBy(
                        allocation -> allocation.consumerId().equals(CHAINS.consumerId())));
        double others = bits(ours.get(false)) / BITS_PER_MEGABIT;
        foreign.compute(port, (same, before) -> others > 0 ? others : null);
        return ours.get(true);
    }

    @Override
    public Reserver reserver() {
        return new OnosReserver(resources, this, recovery, lease);
    }

    @Override
    public void close() {
        readers.shutdownNow();
        recoverer.halt();
    }
}
