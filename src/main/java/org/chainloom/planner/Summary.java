package org.chainloom.planner;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;
import org.chainloom.text.Table;

/** A plan for people to read: the outcome first, then who is in, who is out and why, and what is scarce. */
final class Summary {
    private static final int MAX_REQUESTS = 15;
    private static final int MAX_BOTTLENECKS = 5;

    private final Plan plan;
    private final Substrate substrate;
    private final Loads loads;
    private final int maxRequests;

    Summary(Plan plan, boolean all) {
        this.plan = plan;
        this.substrate = plan.problem().substrate();
        this.loads = plan.loads();
        this.maxRequests = all ? Integer.MAX_VALUE : MAX_REQUESTS;
    }

    void print(PrintWriter out) {
        out.println(outcome());
        if (plan.status() == Plan.Status.OK) {
            out.println(quality());
            out.println(load());
        }
        plan.guarantee().ifPresent(guarantee -> out.println("Guarantee: " + guarantee.statement()));
        out.println("Planned by " + plan.algorithm() + " in " + Figures.seconds(plan.totalSeconds()) + ".");
        print(out, embeddings(), maxRequests);
        Table rejections = new Table().row("REJECTED", "REASON");
        plan.rejections().forEach((request, rejection) -> rejections.row(request, rejection.sentence()));
        print(out, rejections, maxRequests);
        print(out, bottlenecks(), MAX_BOTTLENECKS);
    }

    /** Prints a blank line and then the table, cut off after so many rows; or nothing if it has only its headings. */
    private static void print(PrintWriter out, Table table, int maxRows) {
        int count = table.size() - 1;
        if (count > 0) {
            out.println();
            table.lines(1 + Math.min(count, maxRows)).forEach(out::println);
        }
        if (count > maxRows) {
            out.println("... and " + (count - maxRows) + " more; --all lists them");
        }
    }

    String outcome() {
        String requests = Figures.count(plan.problem().requests().size(), "request");
        switch (plan.status()) {
            case INFEASIBLE:
                return "No plan: it is proved that " + requests + " cannot all be embedded."
                        + " --objective profit finds the most valuable subset.";
            case NOT_FOUND:
                return "No plan for all " + requests + " was found, and no proof that there is none."
                        + " Try a longer --time-limit, or --objective profit.";
            default:
                return "Embedded " + plan.mappings().size() + " of " + requests + " for a "
                        + plan.problem().objective().keyword() + " of " + Figures.amount(plan.value()) + ".";
        }
    }

    String load() {
        return "Highest load: " + Figures.percent(loads.maxFunctionShare()) + " of a function, "
                + Figures.percent(loads.maxLinkShare()) + " of a link."
                + (overloads(plan) ? " This plan exceeds capacities." : "");
    }

    static boolean overloads(Plan plan) {
        return plan.loads().maxShare() > 1 + Verifier.TOLERANCE;
    }

    private String quality() {
        if (plan.bound().isEmpty()) {
            return "This method proves no bound.";
        }
        double gap = plan.gap().orElseThrow();
        if (!overloads(plan) && gap <= Verifier.TOLERANCE) {
            return "This is optimal.";
        }
        String bound = "No plan within capacities "
                + (plan.problem().objective() == Objective.PROFIT ? "earns more" : "costs less") + " than "
                + Figures.amount(plan.bound());
        return overloads(plan) ? bound + "." : bound + ", so the gap is at most " + Figures.measured(100 * gap) + "%.";
    }

    private Table embeddings() {
        Table table = new Table().row("EMBEDDED", "PROFIT", "COST", "LATENCY", "HOSTS");
        for (Mapping mapping : plan.mappings()) {
            Request request = mapping.request();
            StringJoiner hosts = new StringJoiner(" ");
            for (int node = 0; node < request.nodes().size(); node++) {
                hosts.add(request.nodes().get(node).id() + "@"
                        + substrate.node(mapping.host(node)).id());
            }
            table.row(
                    request.id(),
                    Figures.amount(request.profit()),
                    Figures.amount(mapping.cost(substrate)),
                    latency(mapping),
                    hosts.toString());
        }
        return table;
    }

    private String latency(Mapping mapping) {
        return Figures.latency(mapping, substrate)
                .map(latency -> Figures.measured(latency) + " ms")
                .orElse(Figures.NONE);
    }

    /** The resources of which one more unit would gain most, by the prices of the LP. */
    private Table bottlenecks() {
        Table table = new Table().row("BOTTLENECK", "LOAD", "CAPACITY", "PRICE");
        IntStream.range(0, substrate.resourceCount())
                .filter(resource -> plan.status() == Plan.Status.OK && plan.price(resource) > Verifier.TOLERANCE)
                .boxed()
                .sorted(Comparator.comparingDouble(resource -> -plan.price(resource)))
                .limit(MAX_BOTTLENECKS)
                .forEach(resource -> table.row(
                        substrate.describe(resource),
                        Figures.amount(loads.load(resource)),
                        Figures.amount(substrate.capacity(resource)),
                        Figures.measured(plan.price(resource))));
        return table;
    }
}
