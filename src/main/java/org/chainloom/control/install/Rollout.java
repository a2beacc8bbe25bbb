package org.chainloom.control.install;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.steer.Rule;
import org.chainloom.steer.Rule.Role;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.FlowRule;

/**
 * Takes one chain's rules to a target, make-before-break. Each step waits for the switches to confirm the one before.
 *
 * <ol>
 *   <li>Prepare: add the transit rules, which no packet reaches yet, and then the rules behind new functions. So a rule
 *       that tags packets is never there without those that take the tag off, wherever a rollout is abandoned.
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

    /** Those held rules that an earlier leader may not have got to. */
    private final Set<FlowRule> doubtful = new HashSet<>(0);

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

    /** Takes over rules that an earlier leader was installing. */
    public void adoptUnfinished(Collection<Rule> rules) {
        rules.stream().map(Rule::flow).filter(flow -> !held.containsKey(flow)).forEach(doubtful::add);
        adopt(rules);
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

    public boolean isCurrent(int token) {
        return token == generation;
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
        List<Rule> gates = target.stream().filter(Rollout::isGate).collect(Collectors.toList());
        new Transition(gates, drainTime, listener)
                .prepare(() -> {}, () -> whole.prepare(listener::switched, listener::drained));
    }

    private static boolean isGate(Rule rule) {
        return rule.role() == Role.GATE;
    }

    /** On each port, the rules of the highest or of the lowest priority. */
    private static Set<Rule> outermost(Stream<Rule> among, BinaryOperator<Integer> outer) {
        Set<Rule> rules = among.collect(Collectors.toCollection(HashSet::new));
        Map<ConnectPoint, Integer> edge = new HashMap<>();
        rules.forEach(rule -> edge.merge(rule.port(), rule.flow().priority(), outer));
        rules.removeIf(rule -> rule.flow().priority() != edge.get(rule.port()));
        return rules;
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

        /** The ports whose shared rules the first step waits for. */
        private final Set<ConnectPoint> unguarded = new LinkedHashSet<>();

        private final Duration drainTime;
        private final Listener listener;

        Transition(List<Rule> rules, Duration drainTime, Listener listener) {
            rules.forEach(rule -> target.put(rule.flow(), rule));
            rules.forEach(rule -> unguarded.add(rule.port()));
            this.ports = classifiedPorts(rules);
            this.drainTime = drainTime;
            this.listener = listener;
        }

        void prepare(Runnable switched, Runnable drained) {
            Set<ConnectPoint> live = classifiedPorts(
                    Maps.filterKeys(held, flow -> !doubtful.contains(flow)).values());
            Predicate<Rule> unreached = rule -> rule.role() == Role.GATE
                    // A gate of a higher priority than before would drop what the old entry rules are still carrying.
                    ? ports.isEmpty() || !live.contains(rule.port())
                    : !classifies(rule);
            Predicate<Rule> early = rule -> rule.role() == Role.RETURN && !live.contains(rule.port());
            Runnable cutOver = () -> cut(switched, drained);
            Runnable swapGates =
                    () -> step(Rollout::isGate, none -> false, () -> step(none -> false, Rollout::isGate, cutOver));
            step(
                    unreached,
                    none -> false,
                    () -> step(early, none -> false, () -> open(early.negate().and(Rollout::classifies), swapGates)));
        }

        /** A port's rules go in from the top, lest one take the packets of a narrower branch that is not there yet. */
        private void open(Predicate<Rule> waiting, Runnable next) {
            Set<Rule> top = outermost(target.values().stream().filter(waiting), Math::max);
            if (top.isEmpty()) {
                next.run();
            } else {
                step(top::contains, none -> false, () -> open(waiting.and(rule -> !top.contains(rule)), next));
            }
        }

        /** For the same reason they go out from the bottom. */
        private void cut(Runnable switched, Runnable drained) {
            if (token != generation) {
                return;
            }
            Set<Rule> bottom = outermost(
                    held.values().stream()
                            .filter(old -> !target.containsKey(old.flow()))
                            .filter(old -> old.role() == Role.ENTRY || (classifies(old) && ports.contains(old.port()))),
                    Math::min);
            if (!bottom.isEmpty()) {
                step(none -> false, bottom::contains, () -> cut(switched, drained));
                return;
            }
            doubtful.clear();
            switched.run();
            if (target.keySet().containsAll(held.keySet())) {
                step(none -> false, none -> false, drained);
            } else {
                loop.after(drainTime, () -> clear(drained));
            }
        }

        /** A switch that keeps a rule nothing leads to harms no chain, and the audit goes on removing it. */
        private void clear(Runnable drained) {
            if (token == generation) {
                table.change(owner, List.of(), drop(old -> true), List.of(), true, fault -> {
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
            List<ConnectPoint> guarded = List.copyOf(unguarded);
            unguarded.clear();
            table.change(owner, add, drop(removing), guarded, ports.isEmpty(), fault -> {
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
