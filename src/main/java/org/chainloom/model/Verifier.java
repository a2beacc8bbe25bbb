package org.chainloom.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks plans from scratch, trusting nothing about how they were made. Each violation is a sentence. */
public final class Verifier {
    /** The relative error allowed in values, bounds and latencies. */
    public static final double TOLERANCE = 1e-6;

    private Verifier() {}

    /** Everything that is wrong with a plan, overloads included; empty if it may be installed. */
    public static List<String> violations(Plan plan) {
        List<String> found = violationsBesidesOverload(plan);
        if (found.isEmpty()) {
            found.addAll(overloads(plan));
        }
        return found;
    }

    /** As {@link #violations(Plan)}, for a method that may exceed capacities. */
    public static List<String> violationsBesidesOverload(Plan plan) {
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
        } else if (found.isEmpty()
                && beatsItsBound(plan, profit)
                && overloads(plan).isEmpty()) {
            found.add("the bound " + plan.bound().getAsDouble() + " is on the wrong side of the value " + plan.value());
        }
        return found;
    }

    /** Everything that is wrong with one mapping, capacity aside. */
    public static List<String> violations(Problem problem, Mapping mapping) {
        Substrate substrate = problem.substrate();
        Request request = mapping.request();
        List<String> found = new ArrayList<>();
        for (int node = 0; node < request.nodes().size(); node++) {
            if (Arrays.binarySearch(problem.hosts(request, node), mapping.host(node)) < 0) {
                found.add(request.id() + ": node " + request.nodes().get(node).id() + " may not be on "
                        + substrate.node(mapping.host(node)).id());
            }
        }
        for (int edge = 0; edge < request.edges().size(); edge++) {
            checkPath(substrate, mapping, edge, found);
        }
        for (Separation pair : request.constraints().apart()) {
            if (!pair.allows(substrate, mapping.host(pair.first()), mapping.host(pair.second()))) {
                found.add(request.id() + ": nodes "
                        + request.nodes().get(pair.first()).id() + " and "
                        + request.nodes().get(pair.second()).id() + " are not apart");
            }
        }
        request.constraints().maxLatency().ifPresent(limit -> {
            double latency = mapping.latency(substrate);
            if (latency > limit * (1 + TOLERANCE)) {
                found.add(request.id() + ": the latency is " + latency + " ms, above its limit of " + limit + " ms");
            }
        });
        return found;
    }

    private static void checkPath(Substrate substrate, Mapping mapping, int index, List<String> found) {
        RequestEdge edge = mapping.request().edges().get(index);
        String path = mapping.request().id() + ": path " + index;
        int start = mapping.host(edge.from());
        int here = start;
        Set<Integer> visited = new HashSet<>(Set.of(here));
        for (int arc : mapping.path(index)) {
            if (substrate.tail(arc) != here) {
                found.add(path + " takes " + substrate.describe(arc) + ", which does not leave "
                        + substrate.node(here).id());
                return;
            }
            if (here != start && !substrate.node(here).transit()) {
                found.add(path + " crosses " + substrate.node(here).id() + ", which carries no transit traffic");
            }
            if (!edge.mayUse(substrate.link(arc))) {
                found.add(path + " takes " + substrate.describe(arc) + ", which serves the other direction");
            }
            here = substrate.head(arc);
            if (!visited.add(here)) {
                found.add(path + " visits " + substrate.node(here).id() + " twice");
            }
            if (mapping.request().constraints().avoids(substrate.node(here))) {
                found.add(path + " visits " + substrate.node(here).id() + ", which it must avoid");
            }
        }
        if (here != mapping.host(edge.to())) {
            found.add(path + " ends at " + substrate.node(here).id() + ", not at "
                    + substrate.node(mapping.host(edge.to())).id());
        }
    }

    private static boolean beatsItsBound(Plan plan, boolean profit) {
        if (plan.bound().isEmpty()) {
            return false;
        }
        double excess = (plan.value() - plan.bound().getAsDouble()) * (profit ? 1 : -1);
        return !(excess <= TOLERANCE * Math.max(plan.value(), TOLERANCE));
    }

    private static List<String> overloads(Plan plan) {
        Substrate substrate = plan.problem().substrate();
        Loads loads = plan.loads();
        List<String> found = new ArrayList<>();
        for (int resource = 0; resource < substrate.resourceCount(); resource++) {
            // Twice the tolerance: this sum is taken in another order than the method's own.
            if (loads.load(resource) > substrate.capacity(resource) * (1 + 2 * Loads.TOLERANCE)) {
                found.add(substrate.describe(resource) + " carries " + loads.load(resource) + " of "
                        + substrate.capacity(resource));
            }
        }
        return found;
    }
}
