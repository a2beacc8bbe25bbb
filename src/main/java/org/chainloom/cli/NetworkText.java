package org.chainloom.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.chainloom.api.Bottleneck;
import org.chainloom.api.FunctionView;
import org.chainloom.api.LinkView;
import org.chainloom.api.Optimization;
import org.chainloom.api.PlanSummary;
import org.chainloom.api.PortView;
import org.chainloom.api.ProbeState;
import org.chainloom.api.SubstrateView;
import org.chainloom.api.Trace;
import org.chainloom.api.TraceStep;
import org.chainloom.api.Usage;
import org.chainloom.codec.Addresses;
import org.chainloom.text.Table;
import org.chainloom.text.Words;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;

/** The substrate, plans and traces as lines of text. */
final class NetworkText {
    private NetworkText() {}

    static List<String> substrate(SubstrateView substrate) {
        List<String> lines = new ArrayList<>();
        lines.add(String.join(
                        ", ",
                        Amounts.count(substrate.devices().size(), "device"),
                        Amounts.count(substrate.links().size(), "directed link"),
                        Amounts.count(substrate.functions().size(), "function"),
                        Amounts.count(substrate.hosts().size(), "host"))
                + ". Amounts are in Mbit/s; OTHERS is what other applications have reserved.");
        for (Table table : List.of(links(substrate), ports(substrate), functions(substrate))) {
            lines.add("");
            lines.addAll(table.lines());
        }
        lines.add("");
        lines.add(drained(substrate.drained()));
        substrate.lastPlan().ifPresent(plan -> lines.addAll(plan("Last plan", plan)));
        substrate.warnings().forEach(warning -> lines.add("Warning: " + warning));
        return lines;
    }

    private static Table links(SubstrateView substrate) {
        Table table = new Table().row("LINK FROM", "TO", "CAPACITY", "LOAD", "OTHERS", "USED", "LATENCY");
        for (LinkView link : substrate.links()) {
            Usage usage = link.usage();
            table.row(
                    Addresses.write(link.hop().src()),
                    Addresses.write(link.hop().dst()),
                    Amounts.number(usage.capacity()),
                    Amounts.number(usage.load()),
                    Amounts.number(usage.reserved()),
                    Amounts.share(usage),
                    Amounts.latency(link.latency()));
        }
        return table;
    }

    private static Table ports(SubstrateView substrate) {
        Table table = new Table().row("ACCESS PORT", "CAPACITY", "LOAD IN", "USED", "LOAD OUT", "USED");
        for (PortView port : substrate.ports()) {
            table.row(
                    Addresses.write(port.port()),
                    Amounts.number(port.inbound().capacity()),
                    Amounts.number(port.inbound().load()),
                    Amounts.share(port.inbound()),
                    Amounts.number(port.outbound().load()),
                    Amounts.share(port.outbound()));
        }
        return table;
    }

    private static Table functions(SubstrateView substrate) {
        Table table = new Table().row("FUNCTION", "TYPE", "CAPACITY", "LOAD", "USED", "AT", "CONDITION");
        for (FunctionView function : substrate.functions()) {
            table.row(
                    function.instance().id(),
                    function.instance().type(),
                    Amounts.number(function.usage().capacity()),
                    Amounts.number(function.usage().load()),
                    Amounts.share(function.usage()),
                    function.in().map(in -> arms(in, function.out().orElse(in))).orElse(Amounts.NONE),
                    function.unavailable()
                            .orElse("available"
                                    + function.probeState()
                                            .map(NetworkText::probe)
                                            .orElse("")));
        }
        return table;
    }

    private static String probe(ProbeState state) {
        return state == ProbeState.UNANSWERED
                ? ", but its probe has never come back"
                : ", probe " + Words.keyword(state);
    }

    static String arms(ConnectPoint in, ConnectPoint out) {
        return Addresses.write(in) + (in.equals(out) ? "" : " > " + Addresses.write(out));
    }

    static String drained(Set<String> drained) {
        return drained.isEmpty() ? "Nothing is drained." : "Drained: " + String.join(", ", new TreeSet<>(drained));
    }

    static List<String> plan(String title, PlanSummary plan) {
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "%s: %d of %d admitted, %s %s, bound %s, by %s in %.3f s (%s).",
                title,
                plan.admitted(),
                plan.requests(),
                plan.objective(),
                Amounts.number(plan.value()),
                bound(plan.bound()),
                plan.algorithm(),
                plan.seconds(),
                plan.scope()));
        plan.warnings().forEach(warning -> lines.add("Warning: " + warning));
        return lines;
    }

    private static String bound(OptionalDouble bound) {
        return bound.isPresent() ? Amounts.number(bound.getAsDouble()) : "not known";
    }

    static List<String> bottlenecks(List<Bottleneck> bottlenecks) {
        if (bottlenecks.isEmpty()) {
            return List.of("No bottleneck: by the LP, no one link or function would earn more with more capacity.");
        }
        Table table = new Table().row("BOTTLENECK", "CAPACITY", "GAIN PER UNIT MORE");
        for (Bottleneck bottleneck : bottlenecks) {
            table.row(
                    bottleneck.resource(), Amounts.number(bottleneck.capacity()), Amounts.roughly(bottleneck.price()));
        }
        return table.lines();
    }

    static List<String> optimization(Optimization outcome) {
        List<String> lines = new Table()
                .row("Objective", outcome.objective())
                .row("Value", change(outcome.before(), outcome.after()))
                .row("Bound", bound(outcome.bound()))
                .row("Cost", change(outcome.costBefore(), outcome.costAfter()))
                .row("Moved", names(outcome.moved()))
                .row("Admitted", names(outcome.admitted()))
                .lines();
        if (outcome.dryRun()) {
            lines.add("Dry run: nothing has changed.");
        }
        return lines;
    }

    private static String change(double before, double after) {
        return Amounts.number(before) + " before, " + Amounts.number(after) + " after";
    }

    private static String names(List<String> names) {
        return names.isEmpty() ? "none" : names.size() + ": " + String.join(", ", names);
    }

    static List<String> traces(List<Trace> traces) {
        List<String> lines = new ArrayList<>();
        for (Trace trace : traces) {
            if (!lines.isEmpty()) {
                lines.add("");
            }
            lines.add((trace.reverse() ? "Reply " : "Packet ") + trace.packet());
            Table table = new Table().row("IN", "OUT", "TAG", "FUNCTION", "RULE");
            for (TraceStep step : trace.steps()) {
                table.row(
                        Addresses.write(step.in()),
                        step.out().map(PortNumber::toString).orElse(Amounts.NONE),
                        step.tag().isPresent() ? step.tag().getAsInt() : Amounts.NONE,
                        step.instance().orElse(Amounts.NONE),
                        step.rule().orElse("none matches"));
            }
            lines.addAll(table.lines());
            lines.add(trace.outcome()
                    + trace.departure().map(how -> ", not as planned: " + how).orElse(", as planned."));
        }
        return traces.isEmpty() ? List.of("There is no packet to follow.") : lines;
    }
}
