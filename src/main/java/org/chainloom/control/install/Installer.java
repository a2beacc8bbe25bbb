package org.chainloom.control.install;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.chainloom.control.plan.Conditions;
import org.chainloom.control.plan.Settings;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.steer.Footprint;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Handover;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Policer;
import org.chainloom.steer.Rule;
import org.chainloom.steer.RuleCompiler;
import org.chainloom.steer.SharedRules;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Compiles what the stored records say, moves the switches to that, and reports back. For the loop alone. */
public final class Installer {
    /** Hears how installing goes. */
    public interface Listener {
        /** A chain's new rules carry its traffic, or its gates drop it. */
        void switched(String chain, long generation);

        /** Nothing is left of a chain's earlier placements. */
        void cleared(String chain, long generation);

        /** A switch has not taken, or has lost, something that a chain needs to be carried. */
        void failed(String chain, SwitchFault fault);

        /** A meter that a chain lacks is in place, or cannot be had. This is repeated while it is so. */
        void metered(String chain, ConnectPoint port, Optional<Policer> meter);
    }

    private final Switches switches;
    private final RuleCompiler compiler;
    private final Loop loop;
    private final Listener listener;
    private final SharedRules sharedRules;
    private final SharedEntries shared;
    private final MeterOrders meters;
    private final Auditor auditor;
    private final Map<DeviceId, SwitchTable> tables = new LinkedHashMap<>();
    private final Map<String, Rollout> rollouts = new HashMap<>();
    private final Map<String, Footprint> footprints = new HashMap<>();

    /** The chains of which a decision is on its way to the store. */
    private final Set<String> halted = new HashSet<>();

    /** The chains that were taken over in mid-change, so that it is not known which of their rules are in place. */
    private final Set<String> uncertain = new HashSet<>();

    private Optional<Conditions> conditions = Optional.empty();
    private boolean adopted;

    /**
     * Starts with nothing wanted. Call {@link #follow} and then {@link #adopt} before anything else.
     *
     * @param reader where to wait for ONOS, which may have to ask another node
     * @param leading asked before an audit corrects anything
     */
    public Installer(
            Switches switches,
            RuleCompiler compiler,
            Loop loop,
            Executor reader,
            BooleanSupplier leading,
            Listener listener) {
        this.switches = switches;
        this.compiler = compiler;
        this.loop = loop;
        this.listener = listener;
        sharedRules = new SharedRules(compiler);
        shared = new SharedEntries(this::table, all -> tables.values().forEach(table -> table.awaitDrops(all)), loop);
        meters = new MeterOrders(switches, loop, reader, this::table, listener);
        auditor = new Auditor(
                switches,
                loop,
                reader,
                this::table,
                (table, held) -> removeLast(table, table.endAudit(held, uncertain::contains, leading)));
    }

    private SwitchTable table(DeviceId device) {
        return tables.computeIfAbsent(
                device,
                first ->
                        new SwitchTable(device, switches, loop, () -> settings().ruleTimeout(), this::lost));
    }

    /**
     * Removes stray rules that drop once all gates and fences are in place, or else leaves them to the next audit. Of
     * other switches, those that are failing are not waited for.
     */
    private void removeLast(SwitchTable own, List<SwitchEntry> strays) {
        Set<DeviceId> devices = conditions.orElseThrow().network().devices();
        if (strays.isEmpty()
                || !halted.isEmpty()
                || !devices.stream().map(this::table).allMatch(SwitchTable::isAudited)) {
            return;
        }
        Confirmation shut = new Confirmation(
                fault -> strays.stream().filter(any -> fault.isEmpty()).forEach(own::removeStray), false);
        tables.values().stream()
                .filter(table -> table.equals(own) || !table.isDoubted())
                .forEach(table -> table.awaitDrops(shut));
        shut.close();
    }

    private Settings settings() {
        return conditions.orElseThrow().settings();
    }

    private Rollout rollout(String chain) {
        return rollouts.computeIfAbsent(chain, first -> new Rollout(chain, this::table, shared, loop));
    }

    /** Fences the functions that are declared now, and stops waiting for switches that have gone. */
    public void follow(Conditions now) {
        conditions = Optional.of(now);
        sharedRules.put(now.network(), now.settings().scheme());
        if (adopted) {
            sharedRules.takeChanges().forEach(shared::set);
        }
        List.copyOf(tables.values()).forEach(SwitchTable::checkReachable);
    }

    /**
     * Takes over what earlier leaders have installed, without touching a switch.
     *
     * @param finished whether a chain's rules were all in place when its record was written
     */
    public void adopt(Map<String, Footprint> chains, Predicate<String> finished) {
        chains.forEach((name, footprint) -> {
            footprint.retiring().forEach(old -> rollout(name).adoptRetiring(compiler.entries(old)));
            footprint
                    .carrying()
                    .ifPresent(placement -> rollout(name).adopt(compiler.entries(placement), finished.test(name)));
            rollout(name).adoptGates(gates(footprint));
            footprints.put(name, footprint);
            sharedRules.put(name, footprint);
            orderMeters(name, footprint);
            if (!finished.test(name)) {
                uncertain.add(name);
            }
        });
        sharedRules.takeChanges().forEach(shared::assume);
        adopted = true;
    }

    /** Leaves a chain's rules as they are until {@link #install} or {@link #forget} is called. */
    public void halt(String chain) {
        halted.add(chain);
        rollout(chain).halt();
    }

    /** Moves the switches to a chain's stored footprint. Within one generation, only its gates can have changed. */
    public void install(String chain, long generation, Footprint footprint) {
        Optional<Gates> gatesBefore =
                footprints.getOrDefault(chain, Footprint.NONE).gates();
        share(chain, footprint);
        if (!halted.remove(chain)) {
            if (!footprint.gates().equals(gatesBefore)) {
                rollout(chain).regate(gates(footprint));
            }
            return;
        }
        boolean pause = footprint
                .carrying()
                .filter(next -> footprint.retiring().stream().anyMatch(old -> !Handover.isSafe(old, next)))
                .isPresent();
        List<SwitchEntry> entries = footprint.carrying().map(compiler::entries).orElse(List.of());
        List<Rule> gates =
                footprint.gates().equals(gatesBefore) ? rollout(chain).gates() : gates(footprint);
        rollout(chain).start(gates, entries, pause, settings().drainTime(), new Rollout.Listener() {
            @Override
            public void switched() {
                listener.switched(chain, generation);
            }

            @Override
            public void cleared() {
                uncertain.remove(chain);
                Footprint now = footprints.get(chain);
                share(chain, new Footprint(now.gates(), now.carrying(), List.of()));
                listener.cleared(chain, generation);
            }

            @Override
            public void failed(SwitchFault fault) {
                listener.failed(chain, fault);
            }
        });
        orderMeters(chain, footprint);
    }

    /** A chain that has nothing left on the switches is gone. */
    public void forget(String chain) {
        share(chain, Footprint.NONE);
        halted.remove(chain);
        rollouts.remove(chain);
        footprints.remove(chain);
    }

    private List<Rule> gates(Footprint footprint) {
        return footprint.gates().map(compiler::gates).orElse(List.of());
    }

    private void share(String chain, Footprint footprint) {
        footprints.put(chain, footprint);
        sharedRules.put(chain, footprint);
        sharedRules.takeChanges().forEach(shared::set);
    }

    private void orderMeters(String chain, Footprint footprint) {
        Map<ConnectPoint, Long> rates =
                footprint.carrying().map(Placement::unpoliced).orElse(Map.of());
        meters.set(chain, rates);
        rates.keySet().forEach(port -> auditor.watch(port.deviceId()));
    }

    /** A gate that cannot be kept where a host used to be is no reason to move its chain. */
    private void lost(String owner, SwitchFault fault) {
        meters.lost(owner, fault.device());
        footprints
                .getOrDefault(owner, Footprint.NONE)
                .carrying()
                .filter(placement -> placement.mapping().crosses(fault.device()))
                .ifPresent(placement -> listener.failed(owner, fault));
    }

    /** A switch has connected, perhaps with an empty table, perhaps with rules that have since been withdrawn. */
    public void connected(DeviceId device) {
        table(device).refill(uncertain::contains);
        auditor.hurry(device);
    }

    /** A switch has another master. */
    public void remastered(DeviceId device) {
        table(device).resend();
        auditor.hurry(device);
    }

    /** To be called a few times a second. */
    public void tick() {
        meters.tick();
        auditor.tick(conditions.orElseThrow().network().devices());
    }
}
