package org.chainloom.control.lead;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.control.install.Loop;
import org.chainloom.control.lead.ManagedChain.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the chains that the network no longer carries, and plans those alone again. */
final class Repairs {
    private static final Logger LOG = LoggerFactory.getLogger(Repairs.class);

    /** Discovery is taken to be complete when the network has not changed for this long. */
    private static final long QUIET_MILLIS = 15_000;

    private static final long MAX_GRACE_MILLIS = 90_000;

    private final Services services;
    private final Loop loop;
    private final StableNetwork outlook;
    private final ManagedChains managedChains;
    private final Lifecycle lifecycle;
    private final Planning planning;
    private final Map<ManagedChain, String> broken = new LinkedHashMap<>();
    private final long started;
    private long lastChange;
    private boolean discovering = true;

    Repairs(
            Services services,
            Loop loop,
            StableNetwork outlook,
            ManagedChains managedChains,
            Lifecycle lifecycle,
            Planning planning) {
        this.services = services;
        this.loop = loop;
        this.outlook = outlook;
        this.managedChains = managedChains;
        this.lifecycle = lifecycle;
        this.planning = planning;
        this.started = loop.now();
        this.lastChange = started;
    }

    void add(ManagedChain managed, String cause) {
        managed.marks().add(Mark.BROKEN);
        broken.putIfAbsent(managed, cause);
        managedChains.ledger().unload(managed.name());
    }

    /** Stops giving inherited chains the benefit of the doubt, if the time has come, and says whether it did. */
    boolean endGrace() {
        boolean quiet = loop.now() >= lastChange + QUIET_MILLIS
                && !outlook.network().devices().isEmpty();
        boolean ends = discovering && (quiet || loop.now() >= started + MAX_GRACE_MILLIS);
        discovering &= !ends;
        return ends;
    }

    /** Checks every placement against the network. */
    void survey() {
        lastChange = loop.now();
        Network network = outlook.network();
        List<ManagedChain> intact = new ArrayList<>();
        for (ManagedChain managed : managedChains.all()) {
            if (managed.placement().isEmpty() || managed.is(Mark.BROKEN)) {
                continue;
            }
            LiveMapping mapping = managed.placement().get().mapping();
            Optional<String> damage = mapping.damage(network);
            if (damage.isEmpty()) {
                managed.marks().remove(Mark.UNSEEN);
                intact.add(managed);
            } else if (!discovering || !managed.is(Mark.UNSEEN) || isCut(mapping, network)) {
                managed.marks().remove(Mark.UNSEEN);
                add(managed, damage.get());
            }
        }
        if (!services.settings().overloads()) {
            displace(intact, network);
        }
        intact.stream()
                .filter(managed -> managed.is(Mark.INTERRUPTED) && !managed.is(Mark.BROKEN))
                .forEach(lifecycle::resume);
    }

    private static boolean isCut(LiveMapping mapping, Network network) {
        return mapping.load().keySet().stream()
                .flatMap(resource -> resource.port().stream())
                .anyMatch(network::isReportedDown);
    }

    /** Where capacity has shrunk, the least valuable chains make way until the rest fit. */
    private void displace(List<ManagedChain> intact, Network network) {
        Ledger ledger = managedChains.ledger();
        List<Resource> full = ledger.bookings().loaded().stream()
                .filter(resource -> ledger.isOverloaded(resource, network))
                .collect(Collectors.toList());
        if (full.isEmpty()) {
            return;
        }
        intact.sort(Comparator.comparingDouble(
                        (ManagedChain managed) -> managed.chain().profit())
                .thenComparingLong(managed -> -managed.record().submission().submitted()));
        for (ManagedChain managed : intact) {
            Map<Resource, Double> load =
                    managed.placement().orElseThrow().mapping().load();
            full.stream()
                    .filter(resource -> load.containsKey(resource) && ledger.isOverloaded(resource, network))
                    .findFirst()
                    .ifPresent(resource -> add(managed, resource + " has less capacity than it had"));
        }
    }

    /** Plans the broken chains together, and says whether there were any. */
    boolean step() {
        Map<ManagedChain, String> causes = new LinkedHashMap<>(broken);
        broken.clear();
        causes.keySet().removeIf(managed -> !managed.is(Mark.BROKEN));
        if (causes.isEmpty()) {
            return false;
        }
        planning.repair(
                causes.keySet().stream()
                        .map(managed -> managed.request(managed.chain()))
                        .collect(Collectors.toList()),
                planning.installing(lifecycle::park));
        LOG.info(
                "Planned {} chains again; the first because {}",
                causes.size(),
                causes.values().iterator().next());
        return true;
    }
}
