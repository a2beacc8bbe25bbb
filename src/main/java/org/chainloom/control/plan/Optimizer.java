package org.chainloom.control.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.Optimization;
import org.chainloom.api.PlanSummary;
import org.chainloom.model.Objective;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.chainloom.network.Resource;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Refusal;

/**
 * Plans every chain afresh, and then picks steps towards that plan, each of which fits when its turn comes: first the
 * moves that make room for waiting chains, most valuable first, and then those that save most cost.
 */
public final class Optimizer {
    /** How many chains deep a move may wait for other moves to make room for it. */
    private static final int DEPTH = 3;

    private static final double WORTHWHILE = 1e-6;

    private final Conditions conditions;
    private final Network network;
    private final Settings settings;
    private final Ledger ledger;
    private final Map<String, Placement> installed;
    private final Map<String, Placement> now;
    private final Map<String, LiveMapping> targets = new LinkedHashMap<>();
    private final List<LiveMapping> steps = new ArrayList<>();
    private OptionalDouble bound = OptionalDouble.empty();
    private int movesLeft;

    /**
     * Starts from what is installed.
     *
     * @param ledger holds just that, and is changed to hold the outcome
     */
    public Optimizer(Conditions conditions, Ledger ledger, Map<String, Placement> installed) {
        this.conditions = conditions;
        this.network = conditions.network();
        this.settings = conditions.settings();
        this.ledger = ledger;
        this.installed = Map.copyOf(installed);
        this.now = new HashMap<>(installed);
    }

    /** Returns the moves and admissions, in an order that overloads nothing. */
    public List<LiveMapping> run(List<Chain> chains, Solver solver, int maxMoves) {
        Round round = Round.ofAll(chains, conditions).solve(solver);
        bound = round.summary()
                .filter(plan -> plan.objective().equals(settings.objective().keyword()))
                .map(PlanSummary::bound)
                .orElse(OptionalDouble.empty());
        Set<String> embedded =
                round.liveMappings().stream().map(Optimizer::name).collect(Collectors.toSet());
        if (!embedded.containsAll(installed.keySet())) {
            round = Round.ofAll(chains, conditions).solve(solver, protectedProfits(chains));
        }
        round.liveMappings().forEach(target -> targets.put(name(target), target));
        targets.values()
                .removeIf(target -> installed.containsKey(name(target))
                        && (installed.get(name(target)).mapping().sameWay(target)
                                || installed
                                        .get(name(target))
                                        .mapping()
                                        .carried()
                                        .improvesOn(target.carried())));
        movesLeft = maxMoves;
        for (LiveMapping newcomer : List.copyOf(targets.values())) {
            if (!installed.containsKey(name(newcomer))) {
                attempt(newcomer, DEPTH);
            }
        }
        List<LiveMapping> savings = targets.values().stream()
                .filter(target -> installed.containsKey(name(target)) && saving(target) > WORTHWHILE)
                .sorted(Comparator.comparingDouble(target -> -saving(target)))
                .collect(Collectors.toList());
        for (int before = -1; before < steps.size(); ) {
            before = steps.size();
            savings.stream().filter(this::isOpen).forEach(target -> attempt(target, 0));
        }
        return List.copyOf(steps);
    }

    /** Makes each installed chain worth more than all waiting ones together, since none may be evicted. */
    private Map<String, Double> protectedProfits(List<Chain> chains) {
        double waiting = chains.stream()
                .filter(chain -> !installed.containsKey(chain.name()))
                .mapToDouble(Chain::profit)
                .sum();
        return installed.keySet().stream().collect(Collectors.toMap(name -> name, name -> waiting + 1));
    }

    private static String name(LiveMapping mapping) {
        return mapping.chain().name();
    }

    private double saving(LiveMapping target) {
        LiveMapping before = installed.get(name(target)).mapping();
        // Getting back the instances that a chain asks for is worth any cost.
        boolean wider =
                target.carried().stops() > before.carried().stops() && Shortfalls.lacksInstances(before.carried());
        return wider ? Double.MAX_VALUE : before.cost(network) - target.cost(network);
    }

    private boolean isOpen(LiveMapping target) {
        return Optional.ofNullable(now.get(name(target))).equals(Optional.ofNullable(installed.get(name(target))));
    }

    /** Takes a step, after the moves that it needs; or changes nothing. */
    private boolean attempt(LiveMapping target, int depth) {
        int mark = steps.size();
        for (LiveMapping other : depth == 0 ? List.<LiveMapping>of() : blockers(target)) {
            if (movesLeft > 0 && isOpen(other) && frees(other, ledger.shortages(target, network))) {
                attempt(other, depth - 1);
            }
        }
        boolean taken = isOpen(target) && take(target);
        while (!taken && steps.size() > mark) {
            undo(steps.remove(steps.size() - 1));
        }
        return taken;
    }

    private List<LiveMapping> blockers(LiveMapping target) {
        List<Resource> full = ledger.shortages(target, network);
        return full.isEmpty()
                ? List.of()
                : targets.values().stream()
                        .filter(other -> !name(other).equals(name(target))
                                && installed.containsKey(name(other))
                                && frees(other, full))
                        .sorted(Comparator.comparingInt(
                                other -> ledger.shortages(other, network).size()))
                        .limit(2L * DEPTH + full.size())
                        .collect(Collectors.toList());
    }

    private boolean frees(LiveMapping move, List<Resource> full) {
        Map<Resource, Double> before = installed.get(name(move)).mapping().load();
        return full.stream()
                .anyMatch(resource ->
                        before.getOrDefault(resource, 0.0) > move.load().getOrDefault(resource, 0.0));
    }

    private boolean take(LiveMapping target) {
        String name = name(target);
        boolean move = installed.containsKey(name);
        if ((move && movesLeft == 0) || !ledger.shortages(target, network).isEmpty()) {
            return false;
        }
        try {
            Placement placement =
                    ledger.tags().tag(target, settings.scheme(), network, Optional.ofNullable(installed.get(name)));
            if (ledger.overlap(name, placement.claims()).isPresent()) {
                return false;
            }
            ledger.set(name, ledger.holding(name).placed(placement));
            now.put(name, placement);
            steps.add(target);
            movesLeft -= move ? 1 : 0;
            return true;
        } catch (Refusal outOfTags) {
            return false;
        }
    }

    private void undo(LiveMapping move) {
        Placement before = installed.get(name(move));
        ledger.set(name(move), ledger.holding(name(move)).placed(before));
        now.put(name(move), before);
        movesLeft++;
    }

    /** The outcome, had just these steps been taken. */
    public Optimization outcome(List<LiveMapping> taken, boolean dryRun) {
        Map<String, LiveMapping> before = new HashMap<>();
        installed.forEach((name, placement) -> before.put(name, placement.mapping()));
        Map<String, LiveMapping> after = new HashMap<>(before);
        taken.forEach(step -> after.put(name(step), step));
        Map<Boolean, List<String>> moved =
                taken.stream().map(Optimizer::name).collect(Collectors.partitioningBy(installed::containsKey));
        boolean profit = settings.objective() == Objective.PROFIT;
        return new Optimization(
                settings.objective().keyword(),
                profit ? profit(before) : cost(before),
                profit ? profit(after) : cost(after),
                bound,
                cost(before),
                cost(after),
                moved.get(true),
                moved.get(false),
                dryRun);
    }

    private static double profit(Map<String, LiveMapping> plan) {
        return plan.values().stream()
                .mapToDouble(mapping -> mapping.chain().profit())
                .sum();
    }

    private double cost(Map<String, LiveMapping> plan) {
        return plan.values().stream()
                .mapToDouble(mapping -> mapping.cost(network))
                .sum();
    }
}
