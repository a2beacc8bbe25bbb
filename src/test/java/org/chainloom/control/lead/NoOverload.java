package org.chainloom.control.lead;

import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Rule;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * Holds the chains to the capacities. A chain loads its latest stored placement whose classifying rules are all on the
 * switches. One that a failure has broken is excused, as in docs/limits.md: its capacity is free at once, for repairs.
 */
final class NoOverload {
    /** What sums of shares may exceed a capacity by, in Mbit/s. */
    static final double ROUNDING = 1e-9;

    private final Simulation sim;
    private final DataPlane plane;
    private final Network whole;

    /** Since the last rest: each state of the network, the switches that failed a rule, the ports that others took. */
    private final List<Network> networks = new ArrayList<>();

    private final Set<DeviceId> troubled = new HashSet<>();
    private final Set<ConnectPoint> shrunk = new HashSet<>();
    private boolean recordsChanged;
    private boolean stale;

    /** Whether there would be an overload if all stored placements carried traffic. */
    private boolean tight;

    NoOverload(Simulation sim, DataPlane plane, Network whole) {
        this.sim = sim;
        this.plane = plane;
        this.whole = whole;
    }

    void recordChanged() {
        recordsChanged = true;
    }

    void ruleChanged() {
        stale = true;
    }

    void networkChanged() {
        networks.add(sim.network);
        shrunk.addAll(sim.plant.others.keySet());
    }

    void switchFailed(DeviceId device) {
        troubled.add(device);
    }

    void rest() {
        networks.clear();
        troubled.clear();
        shrunk.clear();
        networkChanged();
    }

    void check() {
        if (recordsChanged) {
            recordsChanged = false;
            stale = true;
            tight = overloaded(ChainRecord::placements).isPresent();
        }
        if (tight && stale) {
            stale = false;
            overloaded(this::carrying)
                    .flatMap(any -> overloaded(record ->
                            List.copyOf(Collections2.filter(carrying(record), placement -> !isBroken(placement)))))
                    .ifPresent(full -> {
                        throw new AssertionError(Dice.brief("overload: " + full));
                    });
        }
    }

    private List<Placement> carrying(ChainRecord record) {
        return Lists.reverse(record.placements()).stream()
                .filter(placement -> sim.compiler.recompile(placement).stream()
                        .filter(Rule::classifies)
                        .allMatch(plane::holds))
                .limit(1)
                .collect(Collectors.toList());
    }

    private boolean isBroken(Placement placement) {
        LiveMapping mapping = placement.mapping();
        return troubled.stream().anyMatch(mapping::crosses)
                || mapping.load().keySet().stream()
                        .flatMap(resource -> resource.port().stream())
                        .anyMatch(shrunk::contains)
                || networks.stream().anyMatch(network -> mapping.damage(network).isPresent());
    }

    private Optional<Map.Entry<Resource, Double>> overloaded(Function<ChainRecord, List<Placement>> placements) {
        Map<Resource, Double> load = new HashMap<>();
        for (ChainRecord record : sim.store.records().all()) {
            Map<Resource, Double> most = new HashMap<>();
            placements
                    .apply(record)
                    .forEach(placement -> placement
                            .mapping()
                            .load()
                            .forEach((resource, amount) -> most.merge(resource, amount, Math::max)));
            most.forEach((resource, amount) -> load.merge(resource, amount, Double::sum));
        }
        return load.entrySet().stream()
                .filter(one -> one.getValue() > whole.capacity(one.getKey()) + ROUNDING)
                .findFirst();
    }
}
