package org.chainloom.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Checks plans from scratch, trusting nothing about how they were made. Each violation is a sentence.
 *
 * <p>It reads the model's plain data and works out the rest by code of its own, which no method calls. That repeats
 * rules such as {@link Problem#allows} on purpose: a fault in one copy shows as a violation instead of a bad plan.
 */
public final class Verifier {
    /** The relative error allowed in values, bounds and latencies. */
    public static final double TOLERANCE = 1e-6;

    private Verifier() {}

    /** Everything that is wrong with a plan, overloads included; empty if it may be installed. */
    public static List<String> violations(Plan plan) {
        return check(plan, false);
    }

    /** As {@link #violations(Plan)}, for a method that may exceed capacities. */
    public static List<String> violationsBesidesOverload(Plan plan) {
        return check(plan, true);
    }

    /** Everything that is wrong with one mapping, capacity aside. */
    public static List<String> violations(Problem problem, Mapping mapping) {
        return MappingVerifier.violations(problem.substrate(), mapping);
    }

    private static List<String> check(Plan plan, boolean mayOverload) {
        List<String> found = new ArrayList<>();
        plan.mappings().forEach(mapping -> found.addAll(violations(plan.problem(), mapping)));
        plan.rejections().forEach((request, rejection) -> {
            if (rejection.sentence().isBlank()) {
                found.add(request + " is rejected without a reason");
            }
        });
        boolean profit = plan.problem().objective() == Objective.PROFIT;
        if (plan.status() != Plan.Status.OK) {
            if (profit || !plan.mappings().isEmpty()) {
                found.add("the status is " + plan.status() + ", but there is a plan");
            }
        } else if (!profit && !plan.rejections().isEmpty()) {
            found.add("the cost objective embeds every request, but "
                    + plan.rejections().size() + " are rejected");
        } else if (found.isEmpty()) {
            found.addAll(checkTotals(plan, profit, mayOverload));
        }
        return found;
    }

    /** For a plan whose mappings are valid. A bound says nothing of a plan that overloads. */
    private static List<String> checkTotals(Plan plan, boolean profit, boolean mayOverload) {
        LoadVerifier loads = new LoadVerifier(plan.problem().substrate(), plan.mappings());
        double value = profit
                ? plan.mappings().stream()
                        .mapToDouble(mapping -> mapping.request().profit())
                        .sum()
                : loads.cost();
        double stated = plan.value();
        if (stated != value && !(Math.abs(stated - value) <= noise(value))) {
            return List.of("the value is " + stated + ", but the mappings give " + value);
        }
        List<String> overloads = loads.overloads();
        if (!overloads.isEmpty()) {
            return mayOverload ? List.of() : overloads;
        }
        if (plan.bound().isPresent()) {
            double bound = plan.bound().getAsDouble();
            if (!((profit ? value - bound : bound - value) <= noise(value))) {
                return List.of("the bound " + bound + " is on the wrong side of the value " + stated);
            }
        }
        return List.of();
    }

    private static double noise(double value) {
        return TOLERANCE * Math.max(value, TOLERANCE);
    }

    /** The direction of a link that leaves the node with this id, in an operator's words. */
    static String name(SubstrateLink link, String from) {
        String to = from.equals(link.from()) ? link.to() : link.from();
        return "link " + link.id() + (link.directed() ? "" : " from " + from + " to " + to);
    }
}
