package org.chainloom.control.install;

import com.google.common.collect.Collections2;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.control.plan.SwitchFault;
import org.chainloom.steer.Rule;
import org.chainloom.steer.Rule.Role;
import org.chainloom.steer.SwitchEntry;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * Takes one chain's entries to a target, make-before-break. Each step waits for the switches to confirm the one before.
 *
 * <ol>
 *   <li>Prepare: add the fences and transit rules, which no packet reaches yet, and then the rules behind new
 *       functions. So a rule that tags packets is never there without those that take the tag off, wherever a rollout
 *     is abandoned.
 *   <li>Switch: add the rules that classify where traffic already arrives.
 *   <li>Cut: remove the old rules that classify there. From now on all new packets take the new way.
 *   <li>Clear: wait for the packets on the old way, and remove the rest.
 * </ol>
 *
 * <p>Installing is the case with no old rules, and removing the case with no new ones. A new target may come at any
 * step.
 */
final class Rollout {
    /** Hears how a rollout goes, unless it is halted. */
    interface Listener {
        void switched();

        void cleared();

        /** Never called for a target that carries no traffic: removal goes on regardless. */
        void failed(SwitchFault fault);
    }

    private final String owner;
    private final Function<DeviceId, SwitchTable> tables;
    private final SharedEntries shared;
    private final Loop loop;
    private final Map<SwitchEntry.Key, SwitchEntry> held = new LinkedHashMap<>();

    /** Those held entries that an earlier leader may not have got to. */
    private final Set<SwitchEntry.Key> doubtful = new HashSet<>(0);

    /** The gates of the target. They may change while it is being reached. */
    private Map<SwitchEntry.Key, Rule> gates = Map.of();

    /** Rules that classified and have been let go, but may still be waiting their turn to be removed. */
    private final List<Rule> leaving = new ArrayList<>(0);

    private int attempt;

    Rollout(String owner, Function<DeviceId, SwitchTable> tables, SharedEntries shared, Loop loop) {
        this.owner = owner;
        this.tables = tables;
        this.shared = shared;
        this.loop = loop;
    }

    /** Takes over entries that an earlier leader has installed, or was installing. */
    void adopt(Collection<? extends SwitchEntry> entries, boolean installed) {
        for (SwitchEntry entry : entries) {
            if (installed) {
                held.put(entry.key(), entry);
                tables.apply(entry.device()).assume(owner, entry);
            } else if (adoptUnsure(entry)) {
                doubtful.add(entry.key());
            }
        }
    }

    /** Takes over entries that an earlier leader was removing. */
    void adoptRetiring(Collection<? extends SwitchEntry> entries) {
        entries.forEach(this::adoptUnsure);
    }

    /** Says whether the entry's key is new. */
    private boolean adoptUnsure(SwitchEntry entry) {
        tables.apply(entry.device()).assumeUnsure(owner, entry);
        return held.put(entry.key(), entry) == null;
    }

    void adoptGates(List<Rule> rules) {
        gates = byKey(rules);
        adopt(rules, true);
    }

    List<Rule> gates() {
        return List.copyOf(gates.values());
    }

    /** Leaves the entries as they are. */
    void halt() {
        attempt++;
    }

    /**
     * Starts towards a target.
     *
     * @param pause whether the old way must be empty before the new one opens; the gates drop traffic meanwhile
     */
    void start(List<Rule> gateRules, List<SwitchEntry> entries, boolean pause, Duration drainTime, Listener listener) {
        halt();
        gates = byKey(gateRules);
        Transition whole = new Transition(entries, drainTime, listener);
        if (pause) {
            List<SwitchEntry> meters = entries.stream()
                    .filter(entry -> entry.kind() == SwitchEntry.Kind.METER)
                    .collect(Collectors.toList());
            new Transition(meters, drainTime, listener)
                    .prepare(() -> {}, () -> whole.prepare(listener::switched, listener::cleared));
        } else {
            whole.prepare(listener::switched, listener::cleared);
        }
    }

    /** Exchanges gates for those of the same chain on other ports, whatever else is under way. */
    void regate(List<Rule> gateRules) {
        Map<SwitchEntry.Key, Rule> before = gates;
        gates = byKey(gateRules);
        rules(gateRules, gate -> !before.containsKey(gate.key())).forEach(gate -> add(gate, Confirmation.unheard()));
        rules(before.values(), old -> !gates.containsKey(old.key()))
                .forEach(old -> removeGate(old, Confirmation.unheard()));
    }

    private void add(SwitchEntry entry, Confirmation confirmation) {
        held.put(entry.key(), entry);
        tables.apply(entry.device()).add(owner, entry, confirmation);
    }

    private void remove(SwitchEntry entry, Confirmation confirmation) {
        held.remove(entry.key());
        leaving.addAll(rules(List.of(entry), Rule::classifies));
        tables.apply(entry.device()).remove(owner, entry, confirmation);
    }

    /**
     * An old gate goes once the new ones on its port are there. If the switch does not take them, it is left for an
     * audit. The confirmation waits only for a removal that can be made now.
     */
    private void removeGate(Rule old, Confirmation confirmation) {
        SwitchTable table = tables.apply(old.device());
        List<Rule> awaited = rules(gates.values(), gate -> gate.port().equals(old.port()) && !table.isConfirmed(gate));
        if (awaited.isEmpty()) {
            remove(old, confirmation);
            return;
        }
        held.remove(old.key());
        Confirmation replaced = new Confirmation(
                fault -> {
                    if (!gates.containsKey(old.key())) {
                        fault.ifPresentOrElse(
                                any -> table.disown(owner, old), () -> removeGate(old, Confirmation.unheard()));
                    }
                },
                true);
        awaited.forEach(gate -> add(gate, replaced));
        replaced.close();
    }

    private static <T extends SwitchEntry> Map<SwitchEntry.Key, T> byKey(List<T> entries) {
        Map<SwitchEntry.Key, T> all = new LinkedHashMap<>();
        entries.forEach(entry -> all.put(entry.key(), entry));
        return all;
    }

    private static List<Rule> rules(Collection<? extends SwitchEntry> entries, Predicate<Rule> test) {
        List<Rule> found = new ArrayList<>();
        for (SwitchEntry entry : entries) {
            if (entry instanceof Rule && test.test((Rule) entry)) {
                found.add((Rule) entry);
            }
        }
        return found;
    }

    private static Set<ConnectPoint> ports(List<Rule> rules) {
        return rules.stream().map(Rule::port).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** On each port, the rules of the highest or of the lowest priority. */
    private static List<Rule> outermost(List<Rule> among, BinaryOperator<Integer> outer) {
        Map<ConnectPoint, Integer> edge = new HashMap<>();
        among.forEach(rule -> edge.merge(rule.port(), rule.flow().priority(), outer));
        return rules(among, rule -> rule.flow().priority() == edge.get(rule.port()));
    }

    /** The steps towards one target. */
    private final class Transition {
        private final int own = attempt;
        private final Map<SwitchEntry.Key, SwitchEntry> target;

        /** Where the target classifies; nowhere if it carries no traffic. */
        private final Set<ConnectPoint> ports;

        private final Duration drainTime;
        private final Listener listener;

        Transition(List<SwitchEntry> entries, Duration drainTime, Listener listener) {
            this.target = byKey(entries);
            this.ports = ports(rules(entries, Rule::classifies));
            this.drainTime = drainTime;
            this.listener = listener;
        }

        private boolean isOld(SwitchEntry entry) {
            return !target.containsKey(entry.key()) && !gates.containsKey(entry.key());
        }

        void prepare(Runnable switched, Runnable cleared) {
            Set<ConnectPoint> live =
                    ports(rules(held.values(), rule -> rule.classifies() && !doubtful.contains(rule.key())));
            List<Rule> early =
                    rules(target.values(), rule -> rule.role() == Role.RETURN && !live.contains(rule.port()));
            List<Rule> late = rules(
                    target.values(),
                    rule -> rule.role() == Role.ENTRY || (rule.role() == Role.RETURN && live.contains(rule.port())));
            step(
                    first -> {
                        ports(rules(target.values(), any -> true)).forEach(port -> shared.await(port, first));
                        rules(late, rule -> rule.role() == Role.ENTRY)
                                .forEach(entry -> tables.apply(entry.device()).awaitGatesAbove(entry, first));
                        // A gate of a higher priority than before would drop what the old entry rules are still
                        // carrying.
                        shut(gate -> ports.isEmpty() || !live.contains(gate.port()), first);
                        target.values().stream()
                                .filter(entry -> !(entry instanceof Rule && ((Rule) entry).classifies()))
                                .forEach(entry -> add(
                                        entry,
                                        entry.kind() == SwitchEntry.Kind.METER ? Confirmation.unheard() : first));
                    },
                    () -> step(
                            second -> early.forEach(rule -> add(rule, second)),
                            () -> open(late, () -> swapGates(() -> cut(switched, cleared)))));
        }

        /** A chain does not wait for a gate on a port that its host has left, whose switch may be away. */
        private void shut(Predicate<Rule> now, Confirmation confirmation) {
            rules(gates.values(), now)
                    .forEach(gate -> add(
                            gate,
                            ports.isEmpty() || ports.contains(gate.port()) ? confirmation : Confirmation.unheard()));
        }

        /** A port's rules go in from the top, lest one take the packets of a narrower branch that is not there yet. */
        private void open(List<Rule> waiting, Runnable next) {
            Set<Rule> top = new LinkedHashSet<>(outermost(waiting, Math::max));
            if (top.isEmpty()) {
                next.run();
            } else {
                step(
                        change -> top.forEach(rule -> add(rule, change)),
                        () -> open(rules(waiting, rule -> !top.contains(rule)), next));
            }
        }

        private void swapGates(Runnable next) {
            step(
                    change -> shut(any -> true, change),
                    () -> step(
                            change -> rules(held.values(), rule -> rule.role() == Role.GATE && isOld(rule))
                                    .forEach(old -> removeGate(old, change)),
                            next));
        }

        /** For the same reason that they go in from the top, they go out from the bottom. */
        private void cut(Runnable switched, Runnable cleared) {
            if (!leaving.isEmpty()) {
                // These may be those of a rollout that was halted.
                step(change -> leaving.forEach(old -> tables.apply(old.device()).awaitChange(old, change)), () -> {
                    leaving.clear();
                    cut(switched, cleared);
                });
                return;
            }
            List<Rule> bottom = outermost(
                    rules(
                            held.values(),
                            old -> isOld(old)
                                    && (old.role() == Role.ENTRY || (old.classifies() && ports.contains(old.port())))),
                    Math::min);
            if (!bottom.isEmpty()) {
                step(change -> bottom.forEach(old -> remove(old, change)), () -> cut(switched, cleared));
                return;
            }
            doubtful.clear();
            switched.run();
            if (held.values().stream().anyMatch(this::isOld)) {
                loop.after(drainTime, () -> clear(cleared));
            } else {
                cleared.run();
            }
        }

        /**
         * The old rules behind functions go before those that they lead to, since they may take other chains' fragments
         * along. A switch that keeps a rule harms no chain for long: the audit goes on removing it.
         */
        private void clear(Runnable cleared) {
            step(
                    true,
                    first -> rules(held.values(), old -> old.classifies() && isOld(old))
                            .forEach(old -> remove(old, first)),
                    () -> step(
                            true,
                            rest -> List.copyOf(Collections2.filter(held.values(), this::isOld))
                                    .forEach(old -> remove(old, rest)),
                            cleared));
        }

        private void step(Consumer<Confirmation> change, Runnable next) {
            step(ports.isEmpty(), change, next);
        }

        /** Makes a change, and goes on when the switches have answered: at once, if there is nothing to send. */
        private void step(boolean regardless, Consumer<Confirmation> change, Runnable next) {
            if (own != attempt) {
                return;
            }
            Confirmation confirmation = new Confirmation(
                    fault -> {
                        if (own == attempt) {
                            fault.filter(any -> !regardless).ifPresentOrElse(listener::failed, next);
                        }
                    },
                    regardless);
            change.accept(confirmation);
            confirmation.close();
        }
    }
}
