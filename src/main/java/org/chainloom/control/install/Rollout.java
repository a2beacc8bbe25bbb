package org.chainloom.control.install;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.steer.Rule;
import org.chainloom.steer.Rule.Role;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.FlowRule;

/**
 * Takes one chain's rules to a target, make-before-break. Each step waits for the switches to confirm the one before.
 *
 * <ol>
 *   <li>Prepare: add what no packet reaches yet.
 *   <li>Switch: add the rules that classify where traffic already arrives.
 *   <li>Cut: remove the old rules that classify there. From now on all new packets take the new way.
 *   <li>Drain: wait for the packets on the old way, and remove the rest.
 * </ol>
 *
 * <p>Installing is the case with no old rules, and removing the case with no new ones. A new target may come at
 * any step.
 */
public final class Rollout {
    /** Hears how a rollout goes, unless another has replaced it. */
    public interface Listener {
        void switched();

        void drained();

        /** Never called for a target that carries no traffic: removal goes on regardless. */
        void failed(Fault fault);
    }

    private final String owner;
    private final RuleTable table;
    private final Loop loop;
    private final Map<FlowRule, Rule> held = new HashMap<>();
    private int generation;

    public Rollout(String owner, RuleTable table, Loop loop) {
        this.owner = owner;
        this.table = table;
        this.loop = loop;
    }

    /** Takes over rules that an earlier leader installed. */
    public void adopt(Collection<Rule> rules) {
        for (Rule rule : rules) {
            held.put(rule.flow(), rule);
            table.assume(owner, rule.flow());
        }
    }

    /** The ports on which some of these rules would overwrite a held one that classifies differently. */
    public Set<ConnectPoint> overwrites(List<Rule> rules) {
        return rules.stream()
                .filter(rule -> classifies(rule) && held.containsKey(rule.flow()))
                .filter(rule -> !Rule.same(held.get(rule.flow()).flow(), rule.flow()))
                .map(Rule::port)
                .collect(Collectors.toSet());
    }

    /** Leaves the rules as they are, and returns a token that is good until this is called again. */
    public int halt() {
        return ++generation;
    }

    /**
     * Starts towards a target, unless the token is no longer good.
     *
     * @param pause whether the old way must be empty before the new one opens; the gates drop traffic meanwhile
     */
    public void start(int token, List<Rule> target, boolean pause, Duration drainTime, Listener listener) {
        if (token != generation) {
            return;
        }
        Transition whole = new Transition(target, drainTime, listener);
        if (!pause) {
            whole.prepare(listener::switched, listener::drained);
            return;
        }
        List<Rule> gates =
                target.stream().filter(rule -> rule.role() == Role.GATE).collect(Collectors.toList());
        new Transition(gates, drainTime, listener)
                .prepare(() -> {}, () -> whole.prepare(listener::switched, listener::drained));
    }

    private static boolean classifies(Rule rule) {
        return rule.role() == Role.ENTRY || rule.role() == Role.RETURN;
    }

    private static Set<ConnectPoint> classifiedPorts(Collection<Rule> rules) {
        return rules.stream().filter(Rollout::classifies).map(Rule::port).collect(Collectors.toSet());
    }

    /** The steps towards one target. */
    private final class Transition {
        private final int token = generation;
        private final Map<FlowRule, Rule> target = new HashMap<>();
        private final Set<ConnectPoint> ports;
        private final Duration drainTime;
        private final Listener listener;

        Transition(List<Rule> rules, Duration drainTime, Listener listener) {
            rules.forEach(rule -> target.put(rule.flow(), rule));
            this.ports = classifiedPorts(rules);
            this.drainTime = drainTime;
            this.listener = listener;
        }

        void prepare(Runnable switched, Runnable drained) {
            Set<ConnectPoint> live = classifiedPorts(held.values());
            // A gate of a higher priority than before would drop what the old entry rules are still carrying.
            boolean gatesWait = !ports.isEmpty() && held.values().stream().anyMatch(rule -> rule.role() == Role.ENTRY);
            step(
                    rule -> rule.role() == Role.GATE
                            ? !gatesWait
                            : rule.role() != Role.ENTRY && !(rule.role() == Role.RETURN && live.contains(rule.port())),
                    old -> false,
                    () -> step(Rollout::classifies, old -> old.role() == Role.GATE, () -> cut(switched, drained)));
        }

        private void cut(Runnable switched, Runnable drained) {
            step(
                    rule -> rule.role() == Role.GATE,
                    old -> old.role() == Role.ENTRY || (old.role() == Role.RETURN && ports.contains(old.port())),
                    () -> {
                        switched.run();
                        if (target.keySet().containsAll(held.keySet())) {
                            step(rule -> false, old -> false, drained);
                        } else {
                            loop.after(drainTime, () -> clear(drained));
                        }
                    });
        }

        /** A switch that keeps a rule nothing leads to harms no chain, and the audit goes on removing it. */
        private void clear(Runnable drained) {
            if (token == generation) {
                table.change(owner, List.of(), drop(old -> true), true, fault -> {
                    if (token == generation) {
                        drained.run();
                    }
                });
            }
        }

        /** Adds some of the target's rules and removes some of the others. */
        private void step(Predicate<Rule> adding, Predicate<Rule> removing, Runnable next) {
            if (token != generation) {
                return;
            }
            List<FlowRule> add = new ArrayList<>();
            target.values().stream().filter(adding).forEach(rule -> {
                held.put(rule.flow(), rule);
                add.add(rule.flow());
            });
            table.change(owner, add, drop(removing), ports.isEmpty(), fault -> {
                if (token != generation) {
                    return;
                }
                if (fault.isPresent() && !ports.isEmpty()) {
                    listener.failed(fault.get());
                } else {
                    next.run();
                }
            });
        }

        private List<FlowRule> drop(Predicate<Rule> removing) {
            List<FlowRule> old = held.values().stream()
                    .filter(rule -> !target.containsKey(rule.flow()) && removing.test(rule))
                    .map(Rule::flow)
                    .collect(Collectors.toList());
            old.forEach(held::remove);
            return old;
        }
    }
}
