package org.chainloom.control.serve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.FunctionView;
import org.chainloom.api.LinkView;
import org.chainloom.api.PortView;
import org.chainloom.api.SubstrateView;
import org.chainloom.api.Usage;
import org.chainloom.control.plan.Bandwidth;
import org.chainloom.control.plan.Bookings;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Drains;
import org.chainloom.control.plan.Holding;
import org.chainloom.control.probe.ProbeReports;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.ChainStore;
import org.chainloom.network.Attachment;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.onosproject.net.ConnectPoint;

/** Describes the network with the load that the stored plan puts on it. */
public final class SubstrateViews {
    /** Reading every port's reservations is one request to the store for each, so it is not done for every view. */
    private static final Duration RESERVATIONS_HOLD = Duration.ofSeconds(2);

    private final ChainStore store;
    private final Supplier<Conditions> conditions;
    private final Bandwidth bandwidth;
    private final Supplier<List<String>> warnings;
    private final ProbeReports probes;
    private long readUntil = System.nanoTime();

    /** The warnings say what is wrong with the properties, or with the solver. */
    public SubstrateViews(
            ChainStore store,
            Supplier<Conditions> conditions,
            Bandwidth bandwidth,
            Supplier<List<String>> warnings,
            ProbeReports probes) {
        this.probes = probes;
        this.store = store;
        this.conditions = conditions;
        this.bandwidth = bandwidth;
        this.warnings = warnings;
    }

    /** The ports of all links, hosts and functions, and of these chains' ends. */
    static Set<ConnectPoint> portsOf(Network network, List<Chain> chains) {
        Set<ConnectPoint> ports = edgePorts(network, chains);
        network.links().keySet().forEach(hop -> ports.addAll(List.of(hop.src(), hop.dst())));
        return ports;
    }

    private static Set<ConnectPoint> edgePorts(Network network, List<Chain> chains) {
        Set<ConnectPoint> ports = new TreeSet<>(
                Comparator.comparing((ConnectPoint port) -> port.deviceId().toString())
                        .thenComparingLong(port -> port.port().toLong()));
        ports.addAll(network.hosts().values());
        network.instances()
                .forEach(instance -> instance.attachment()
                        .ifPresent(attachment -> ports.addAll(List.of(attachment.in(), attachment.out()))));
        chains.forEach(chain ->
                chain.nodes().forEach(node -> node.at().flatMap(network::locate).ifPresent(ports::add)));
        ports.removeIf(port -> !network.isUp(port));
        return ports;
    }

    SubstrateView view() {
        Bookings bookings = new Bookings();
        List<Chain> chains = new ArrayList<>();
        for (ChainRecord record : store.records().all()) {
            record.placement().ifPresent(placement -> {
                chains.add(placement.chain());
                bookings.add(Holding.NOTHING.placed(placement), 1);
            });
        }
        Network network = withReservations(store.withLostHosts(conditions.get().network()), chains);
        Function<Resource, Usage> usage =
                resource -> new Usage(network.capacity(resource), bookings.load(resource), network.reserved(resource));
        Set<String> drained = store.drained();
        Drains drains = new Drains(network, drained);
        List<LinkView> links = new ArrayList<>();
        network.links().forEach((hop, link) -> {
            Usage out = usage.apply(Resource.outbound(hop.src()));
            double reserved = Math.max(out.reserved(), network.reserved(Resource.inbound(hop.dst())));
            links.add(new LinkView(hop, link.latency(), new Usage(out.capacity(), out.load(), reserved)));
        });
        Set<ConnectPoint> ports = edgePorts(network, chains);
        List<String> faults = new ArrayList<>(network.warnings());
        faults.addAll(warnings.get());
        faults.addAll(probes.warnings(network));
        return new SubstrateView(
                List.copyOf(network.devices()),
                links,
                ports.stream()
                        .map(port -> new PortView(
                                port, usage.apply(Resource.inbound(port)), usage.apply(Resource.outbound(port))))
                        .collect(Collectors.toList()),
                network.instances().stream()
                        .map(instance -> new FunctionView(
                                instance.declared(),
                                instance.attachment().map(Attachment::in),
                                instance.attachment().map(Attachment::out),
                                instance.fault()
                                        .or(() -> Optional.of("it is drained").filter(text -> drains.covers(instance))),
                                usage.apply(Resource.function(instance.id())),
                                probes.state(instance)))
                        .collect(Collectors.toList()),
                network.hosts(),
                drained,
                store.lastPlan(),
                faults);
    }

    private synchronized Network withReservations(Network network, List<Chain> chains) {
        long started = System.nanoTime();
        if (started - readUntil >= 0) {
            bandwidth.check(portsOf(network, chains));
            readUntil = System.nanoTime() + RESERVATIONS_HOLD.toNanos();
        }
        return network.toBuilder().reserved(bandwidth.foreign()).build();
    }
}
