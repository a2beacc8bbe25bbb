package org.chainloom.control.lead;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.control.install.Loop;
import org.chainloom.control.lead.Tenant.Mark;
import org.chainloom.control.plan.Ledger;
import org.chainloom.network.Itinerary;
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
    private final Outlook outlook;
    private final Tenants tenants;
    private final Lifecycle lifecycle;
    private final Planning planning;
    private final Map<Tenant, String> broken = new LinkedHashMap<>();
    private final long started;
    private long lastChange;
    private boolean discovering = true;

    Repairs(Services services, Loop loop, Outlook outlook, Tenants tenants, Lifecycle lifecycle, Planning planning) {
        this.services = services;
        this.loop = loop;
        this.outlook = outlook;
        this.tenants = tenants;
        this.lifecycle = lifecycle;
        this.planning = planning;
        this.started = loop.now();
        this.lastChange = started;
    }

    void add(Tenant tenant, String cause) {
        tenant.marks().add(Mark.BROKEN);
        broken.putIfAbsent(tenant, cause);
        tenants.ledger().unload(tenant.name());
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
        List<Tenant> intact = new ArrayList<>();
        for (Tenant tenant : tenants.all()) {
            if (tenant.placement().isEmpty() || tenant.is(Mark.BROKEN)) {
                continue;
            }
            Itinerary itinerary = tenant.placement().get().itinerary();
            Optional<String> damage = itinerary.damage(network);
            if (damage.isEmpty()) {
                tenant.marks().remove(Mark.UNSEEN);
                intact.add(tenant);
            } else if (!discovering || !tenant.is(Mark.UNSEEN) || isCut(itinerary, network)) {
                tenant.marks().remove(Mark.UNSEEN);
                add(tenant, damage.get());
            }
        }
        if (!services.settings().overloads()) {
            displace(intact, network);
        }
        intact.stream()
                .filter(tenant -> tenant.is(Mark.INTERRUPTED) && !tenant.is(Mark.BROKEN))
                .forEach(lifecycle::resume);
    }

    private static boolean isCut(Itinerary itinerary, Network network) {
        return itinerary.load().keySet().stream()
                .flatMap(resource -> resource.port().stream())
                .anyMatch(network::isReportedDown);
    }

    /** Where capacity has shrunk, the least valuable chains make way until the rest fit. */
    private void displace(List<Tenant> intact, Network network) {
        Ledger ledger = tenants.ledger();
        List<Resource> full = ledger.bookings().loaded().stream()
                .filter(resource -> ledger.isOverloaded(resource, network))
                .collect(Collectors.toList());
        if (full.isEmpty()) {
            return;
        }
        intact.sort(Comparator.comparingDouble((Tenant tenant) -> tenant.chain().profit())
                .thenComparingLong(tenant -> -tenant.standing().submission().submitted()));
        for (Tenant tenant : intact) {
            Map<Resource, Double> load =
                    tenant.placement().orElseThrow().itinerary().load();
            full.stream()
                    .filter(resource -> load.containsKey(resource) && ledger.isOverloaded(resource, network))
                    .findFirst()
                    .ifPresent(resource -> add(tenant, resource + " has less capacity than it had"));
        }
    }

    /** Plans the broken chains together, and says whether there were any. */
    boolean step() {
        Map<Tenant, String> causes = new LinkedHashMap<>(broken);
        broken.clear();
        causes.keySet().removeIf(tenant -> !tenant.is(Mark.BROKEN));
        if (causes.isEmpty()) {
            return false;
        }
        planning.repair(
                causes.keySet().stream()
                        .map(tenant -> tenant.wish(tenant.chain()))
                        .collect(Collectors.toList()),
                planning.installing(lifecycle::park));
        LOG.info(
                "Planned {} chains again; the first because {}",
                causes.size(),
                causes.values().iterator().next());
        return true;
    }
}
